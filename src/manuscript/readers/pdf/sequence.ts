/** Turns the regions of all pages into blocks. A table that runs over a page becomes one. */
import { groupBy } from '../../../support/collections.js';
import { attachCaptions, type Block, captionIn, type TableBlock, tableBlock } from '../assembly.js';
import { checkTableSize, type GridRow } from '../grid.js';
import { isData, type Line } from './baselines.js';
import type { Region } from './regions.js';
import { CONTINUED, cellsOf, continues, type Part, partOf, ROW_END, standsAlone, underHeader } from './table-parts.js';

function textOf(lines: readonly Line[]): string {
  const text = lines.map((line) => line.text).join('\n');
  return text.replace(/(?<=\p{Ll}{2})-\n(?=\p{Ll})/gu, '').replaceAll('\n', ' ');
}

function withRows({ location, number, caption }: TableBlock, parts: readonly Part[]): TableBlock {
  const rows = (): GridRow[] => {
    checkTableSize(parts.flatMap(({ lines }) => lines).length, 'rows', location.file);
    checkTableSize(parts[0].tracks.length, 'columns', location.file);
    return cellsOf(parts).map((cells, i) => ({ line: i + 1, cells }));
  };
  return tableBlock(location, rows, { number, caption });
}

/** What is left of running heads and feet: short paragraphs at the ends of a page that come back at the same height. */
function withoutRepeatedEnds(regions: readonly Region[]): Region[] {
  const atEnd = ({ panel }: Region, i: number): boolean =>
    [i - 2, i + 2].some((at) => regions[at]?.panel.page !== panel.page);
  const ends = regions.filter(
    (region, i) => region.kind === 'paragraph' && region.lines.length <= 2 && atEnd(region, i),
  );
  const groups = groupBy(ends, ({ lines }) => [Math.round(lines[0].y), textOf(lines).replace(/\d+/g, '')]);
  const repeated = new Set(groups.filter(({ length }) => length > 1).flat());
  return regions.filter((region) => !repeated.has(region));
}

export function blocksOf(regions: readonly Region[], file: string): Block[] {
  const blocks: Block[] = [];
  const partsOf = new Map<Block, Part[]>();
  let lastNumber: string | undefined;
  for (const region of withoutRepeatedEnds(regions)) {
    const location = { file, page: region.panel.page };
    const text = textOf(region.lines);
    const open = partsOf.get(blocks[blocks.length - 1]);
    if (region.kind === 'table') {
      const part = partOf(region);
      const isHeader = open?.length === 1 && !open[0].lines.some(isData) && open[0].panel.page + 1 === part.panel.page;
      if (isHeader && open[0].lines.length < 6 && part.lines.some(isData)) open[0] = underHeader(open[0], part);
      else if (open && continues(open, part)) open.push(part);
      else partsOf.set(blocks[blocks.push({ kind: 'table', location, rows: [] }) - 1], [part]);
    } else if (region.kind === 'caption') {
      const caption = captionIn(text);
      if (!open || caption?.number !== lastNumber) blocks.push({ kind: 'caption', location, ...caption });
      lastNumber = caption?.number;
    } else if (!(CONTINUED.test(text) && text.length <= 60) && !(open && ROW_END.test(text)))
      blocks.push({ kind: 'paragraph', text });
  }
  const asText = (parts: readonly Part[]): Block => ({
    kind: 'paragraph',
    text: textOf(parts.flatMap(({ lines }) => lines)),
  });
  const sifted = blocks.map((block, i) => {
    const parts = partsOf.get(block);
    return parts && !standsAlone(parts) && [i - 1, i + 1].every((at) => blocks[at]?.kind !== 'caption')
      ? asText(parts)
      : block;
  });
  attachCaptions(sifted);
  return sifted.map((block) => {
    const parts = partsOf.get(block);
    if (!parts || block.kind !== 'table') return block;
    return block.number !== undefined || standsAlone(parts) ? withRows(block, parts) : asText(parts);
  });
}

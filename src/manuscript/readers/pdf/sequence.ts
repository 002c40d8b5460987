/** Turns the regions of all pages into blocks. A table that runs over a page becomes one. */
import { attachCaptions, type Block, captionIn, type TableBlock, tableBlock } from '../assembly.js';
import { checkTableSize } from '../grid.js';
import { isData, isNumeric, type Line } from './baselines.js';
import { bodyRows } from './body.js';
import { covers, type Extent, extentOf, overlapOf } from './geometry.js';
import { headerRows } from './header.js';
import { type Region, rulesBetween } from './regions.js';
import { spanOf, tracksOf } from './tracks.js';

/** The part of a table that stands in one panel. */
interface Part {
  region: Region;
  tracks: Extent[];
  header: string[][];
  body: string[][];
}

const CONTINUED = /^\W*(?:table \S+ ?\W*)?(?:continued|continues|cont\.|cont'd|contd)/i;

function textOf(lines: readonly Line[]): string {
  return lines
    .map(({ text }) => text)
    .join('\n')
    .replace(/(?<=\p{Ll}{2})-\n(?=\p{Ll})/gu, '')
    .replaceAll('\n', ' ');
}

/** How many lines are headings: those above the first row, and a row of steps that each head several columns. */
function headerLength(lines: readonly Line[]): number {
  const first = lines.findIndex(isData);
  if (first < 0) return lines.length > 1 ? 1 : 0;
  const next = lines.findIndex((line, i) => i > first && isData(line));
  const below = lines.slice(first + 1, Math.max(next, 0));
  if (below.some(({ numbers, cells }) => numbers === 0 && cells.length > lines[first].cells.length)) return next;
  // The first row of a convergence table may hold a single number beside its label.
  const sparse = lines.findIndex(
    ({ numbers, cells }, i) =>
      i > 0 && numbers > 0 && cells.length > 1 && cells.some(({ text }) => /^-?\d*\.\d/.test(text)),
  );
  const start = sparse > 0 ? Math.min(first, sparse) : first;
  const label = lines[start - 1];
  const labelled =
    start > 1 &&
    label.cells.length === 1 &&
    lines[start - 2].cells.length > 1 &&
    label.y - lines[start - 2].y > label.size &&
    (/=|\p{L}{3}.* /u.test(label.text) || label.left <= lines[start].left + label.size);
  return labelled ? start - 1 : start;
}

function partOf(region: Region): Part {
  const { panel } = region;
  const lines = region.lines.filter(({ text }) => !CONTINUED.test(text));
  const length = headerLength(lines);
  const body = lines.slice(length);
  const rows = body.filter((line) => line.numbers > 0 || line.cells.length === 1 || !body.some(isData));
  const tracks = tracksOf(rows.some(({ cells }) => cells.length > 1) ? rows : lines);
  // A column may have a heading and nothing below it.
  const lowest = lines[length - 1]?.cells ?? [];
  const empty = lowest.filter((cell) => tracks.every((track) => overlapOf(track, cell) <= 0));
  if (lowest.length - empty.length === tracks.length) tracks.push(...empty.map(({ left, right }) => ({ left, right })));
  tracks.sort((a, b) => a.left - b.left);
  if (tracks.length === 0) return { region, tracks, header: [], body: [] };
  return {
    region,
    tracks,
    header: headerRows(lines.slice(0, length), tracks, panel),
    body: bodyRows(body, tracks, panel),
  };
}

/** The rows that `next` adds to `first`, if it is the same table on another page or in the next column. */
function continuation(first: Part, last: Part, next: Part): string[][] | undefined {
  const [from, to] = [last.region, next.region];
  const turned = to.panel.page === from.panel.page + 1;
  const nextColumn =
    to.panel.page === from.panel.page && to.lines[0].y < from.lines[0].y - 1 && next.header.length === 0;
  if (!turned && !nextColumn) return undefined;
  const names = (part: Part): string => part.header.at(-1)?.join('').replaceAll(' ', '') ?? '';
  if (next.header.length > 0 && names(next) !== names(first)) return undefined;
  const rows = next.header.length > 1 && String(next.header) !== String(first.header) ? undefined : next.body;
  if (next.tracks.length === first.tracks.length) return rows;
  // A column that is blank on this page leaves no track.
  const columns = next.tracks.map((track) => spanOf(first.tracks, track)[0]);
  if (
    new Set(columns).size < columns.length ||
    next.tracks.some((track, i) => overlapOf(track, first.tracks[columns[i]]) <= 0)
  )
    return undefined;
  return rows?.map((cells) => first.tracks.map((_, column) => cells[columns.indexOf(column)] ?? ''));
}

/** Without a caption, numbers in rows may also be a matrix, the axes of a figure or a list of contents. */
function standsAlone({ region: { lines, panel }, header, body }: Part): boolean {
  const [extent, top, bottom] = [extentOf(lines), lines[0].y, lines[lines.length - 1].y];
  const drawn = panel.strokes.filter(({ x, y }) => covers(extent, x) && y > top && y < bottom);
  const ruled = rulesBetween(panel.rules, top - 2 * lines[0].size, bottom + 2 * lines[0].size, extent).length > 1;
  const rows = body.filter((cells) => cells.filter(isNumeric).length > 1);
  const named = (header.at(-1) ?? []).filter((text) => /\p{L}/u.test(text)).length > 1;
  const measured = rows.filter((cells) => cells.slice(1).some((text) => /\d[.,]\d|\d[eE]-/.test(text))).length > 1;
  return drawn.length < 4 && rows.length > 1 && (ruled ? named || measured : measured && (named || rows[0].length > 2));
}

export function blocksOf(regions: readonly Region[], file: string): Block[] {
  const blocks: Block[] = [];
  const parts = new Map<Block, Part[]>();
  const numberOf = (at: number): string | undefined =>
    blocks.slice(0, at).findLast((block) => block.kind === 'caption')?.number;
  for (const region of regions) {
    const location = { file, page: region.panel.page };
    const text = textOf(region.lines);
    if (region.kind === 'table') {
      const part = partOf(region);
      const open = parts.get(blocks[blocks.length - 1]);
      const added = open && continuation(open[0], open[open.length - 1], part);
      if (added) {
        open[0].body.push(...added);
        open.push(part);
      } else {
        blocks.push({ kind: 'table', location, rows: [] });
        parts.set(blocks[blocks.length - 1], [part]);
      }
    } else if (region.kind === 'caption') {
      const caption = captionIn(text);
      const repeated = parts.has(blocks[blocks.length - 1]) && caption?.number === numberOf(-1);
      if (!repeated) blocks.push({ kind: 'caption', location, ...caption });
    } else if (!CONTINUED.test(text) || text.length > 60) blocks.push({ kind: 'paragraph', text });
  }
  const isFigure = (block: Block): boolean => {
    const [part] = parts.get(block) ?? [];
    const at = blocks.indexOf(block);
    return part && !standsAlone(part) && ![at - 1, at + 1].some((i) => blocks[i]?.kind === 'caption');
  };
  const asText = (block: Block): Block => ({
    kind: 'paragraph',
    text: textOf(parts.get(block)?.[0].region.lines ?? []),
  });
  const sifted = blocks.map((block) => (parts.has(block) && isFigure(block) ? asText(block) : block));
  attachCaptions(sifted);
  return sifted.map((block) => {
    const [part] = parts.get(block) ?? [];
    if (!part || block.kind !== 'table') return block;
    return (block.number ?? standsAlone(part)) ? withRows(block, part) : asText(block);
  });
}

function withRows({ location, number, caption }: TableBlock, { header, body, tracks }: Part): TableBlock {
  const rows = () => {
    checkTableSize(header.length + body.length, 'rows', location.file);
    checkTableSize(tracks.length, 'columns', location.file);
    return [...header, ...body].map((cells, i) => ({ line: i + 1, cells }));
  };
  return tableBlock(location, rows, { number, caption });
}

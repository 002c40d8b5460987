/** Paragraphs, captions and tables in reading order become a document: each table gets its caption and its context. */
import { InputError } from '../../support/errors.js';
import type { Document, DocumentTable, Location } from '../document.js';
import type { GridRow } from './grid.js';
import { checkLimit } from './limits.js';

export interface Caption {
  number?: string;
  caption?: string;
}

export type TableBlock = { kind: 'table' } & Omit<DocumentTable, 'nearbyText'>;
type CaptionBlock = { kind: 'caption'; location: Location } & Caption;
export type Block = { kind: 'paragraph'; text: string } | CaptionBlock | TableBlock;

const LABEL =
  /^(?:T ?(?:able|ABLE|A B L E|ab\.|AB\.|abelle|ableau|abla|abela|ablo|abella)|Таблица|表) ?((?:[A-Z]\.?)?\d+(?:[.-]\d+)*[a-z]?|[IVXL]+)(?![\p{L}\d])\s*([.:|-]*)\s*(.*)$/su;
const SUBCAPTION = /^\(?[a-h]\) ?\S.{0,150}$|^\([a-h]\)$/;
const NEIGHBOURS = 2;

/** The parts of "Table 3: Errors", or undefined for other text, such as "Table 3 shows". */
export function captionIn(text: string): Caption | undefined {
  const [, number, mark, caption] = LABEL.exec(text) ?? [];
  if (number === undefined || (mark === '' && /^(?:\p{Ll}{2}(?!ntinued)|[,;)])/u.test(caption))) return undefined;
  return { number, caption: caption || undefined };
}

export function textBlock(text: string, location: Location): Block {
  const caption = captionIn(text);
  return caption ? { kind: 'caption', location, ...caption } : { kind: 'paragraph', text };
}

/** A table whose rows are refused stays in the document, with the cause. */
export function tableBlock(location: Location, rows: () => GridRow[], caption: Caption = {}): TableBlock {
  try {
    const found = rows();
    if (found.length === 0) throw new InputError('its cells are all empty');
    return { kind: 'table', location, ...caption, rows: found, spansKnown: true };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      kind: 'table',
      location,
      ...caption,
      rows: [],
      unreadable: error.message.replace(`${location.file}: `, ''),
    };
  }
}

/** Counts the cells of a file's tables as they are made: a few bytes of spans can ask for a million. */
export function cellCounter(file: string): (table: TableBlock) => TableBlock {
  let cells = 0;
  return (table) => {
    cells += table.rows.length * (table.rows[0]?.cells.length ?? 0);
    checkLimit(cells, 'cells', 'cells in all tables', file);
    return table;
  };
}

/** Stretches of captions and of tables without one that no paragraph parts. */
function chainsOf(blocks: readonly Block[]): (CaptionBlock | TableBlock)[][] {
  const chains: (CaptionBlock | TableBlock)[][] = [[]];
  for (const block of blocks) {
    if (block.kind === 'paragraph' && SUBCAPTION.test(block.text)) continue;
    if (block.kind === 'paragraph' || (block.kind === 'table' && (block.number ?? block.caption))) chains.push([]);
    else chains.at(-1)?.push(block);
  }
  return chains.filter((chain) => chain.length > 0);
}

/** Captions stand above their tables or below; where a chain allows both, the document's habit decides. */
export function attachCaptions(blocks: readonly Block[]): void {
  const chains = chainsOf(blocks);
  const side = (chain: readonly Block[]): number =>
    Number(chain.at(-1)?.kind === 'caption') - Number(chain[0].kind === 'caption');
  const habit = chains.reduce((sum, chain) => sum + side(chain), 0);
  for (const chain of chains) {
    let current: Caption | undefined;
    for (const block of (side(chain) || habit) > 0 ? chain.toReversed() : chain) {
      if (block.kind === 'caption') current = { number: block.number, caption: block.caption };
      else Object.assign(block, current);
    }
  }
}

function nearbyText(blocks: readonly Block[], at: number, referring: readonly string[]): string {
  const texts = (part: readonly Block[]): string[] =>
    part.flatMap((block) => (block.kind === 'paragraph' ? [block.text] : []));
  const before = texts(blocks.slice(Math.max(0, at - 8), at)).slice(-NEIGHBOURS);
  return [...new Set([...before, ...referring, ...texts(blocks.slice(at, at + 8)).slice(0, 1)])].join('\n\n');
}

/** The paragraphs that name each table's number, as in "Tables 2 and 3" or "Tables 2-4". */
function referencesIn(paragraphs: readonly string[]): Map<string, string[]> {
  const references = new Map<string, string[]>();
  for (const text of paragraphs) {
    for (const [, list] of text.matchAll(
      /\b[Tt]ab(?:les?|s?\.) ?((?:\(?(?:[A-Z]\.?)?[\dIVX][\d.IVX]*\)?(?:, and |, ?| and | ?-+ ?)?){1,9})/g,
    )) {
      const listed = list.replace(/(\d{1,2}) ?-+ ?(\d{1,2})/g, (range, from, to) =>
        [range, ...Array.from({ length: to - from }, (_, i) => Number(from) + i)].join(),
      );
      for (const number of listed.match(/(?:[A-Z]\.?)?\d+(?:\.\d+)*|[IVX]+/g) ?? []) {
        if (!references.has(number)) references.set(number, []);
        references.get(number)?.push(text);
      }
    }
  }
  return references;
}

export function documentOf(file: string, all: readonly Block[], title?: string, notices: string[] = []): Document {
  const blocks = all.filter((block) => block.kind !== 'paragraph' || block.text !== '');
  attachCaptions(blocks);
  const paragraphs = blocks.flatMap((block) => (block.kind === 'paragraph' ? [block.text] : []));
  const references = referencesIn(paragraphs);
  const found = new Set(blocks.map((block) => (block.kind === 'table' ? block.number : undefined)));
  const tables = blocks.flatMap((block, at): DocumentTable[] => {
    if (block.kind === 'paragraph' || (block.kind === 'caption' && (!block.number || found.has(block.number))))
      return [];
    found.add(block.number);
    const { kind, ...table } = block;
    const context = nearbyText(blocks, at, references.get(block.number?.replace(/(?<=\d)[a-z]$/, '') ?? '') ?? []);
    const unreadable =
      kind === 'caption' ? 'no rows of text stand by this caption; the table may be a picture' : undefined;
    return [{ rows: [], ...(unreadable && { unreadable }), ...table, nearbyText: context }];
  });
  return { file, title: title || undefined, text: paragraphs.join('\n\n'), tables, notices };
}

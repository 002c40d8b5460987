/** Plain text: CSV and its kin, a program's log, or a whole paper. */
import { InputError } from '../../../support/errors.js';
import { plainParagraph } from '../../../support/plain-text.js';
import type { Document, ReadOptions } from '../../document.js';
import { type Caption, type Block as DocumentBlock, documentOf } from '../assembly.js';
import { checkTableSize, type Grid } from '../grid.js';
import { type Block, blocksIn, standsOut } from './blocks.js';
import { withRowsUnbroken } from './broken-rows.js';
import { captionOn, type Extent, pairUp } from './captions.js';
import { delimitedGrid } from './delimited.js';
import { classified, type Line, SPACE } from './lines.js';
import { withCellsInRows } from './one-cell-lines.js';
import { namesItsNumbers, recordGrids } from './records.js';
import { spacedGrid } from './spaced.js';

const DELIMITERS = { semicolon: ';', tab: '\t', bar: '|', comma: ',', space: SPACE } as const;
const TEXT_LIMITS = { lineLength: 20_000, lines: 100_000, tables: 1000 } as const;
/** A caption goes on for at most so many lines. */
const MOST_CAPTION_LINES = 5;

type Found = Extent & { grid: Grid & { unreadable?: string } };
type Paragraph = Extent & { text: string };

function blockGrid({ lines, separator }: Block, file: string): Found {
  const [first, last] = [lines[0].number, lines[lines.length - 1].number];
  const kept = lines.filter(({ kind }) => kind !== 'blank' && kind !== 'rule');
  try {
    checkTableSize(kept.length, 'rows', file);
    return { first, last, grid: separator === SPACE ? spacedGrid(kept, file) : delimitedGrid(kept, separator, file) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { first, last, grid: { rows: [], unreadable: error.message } };
  }
}

function tablesIn(lines: readonly Line[], file: string): Found[] {
  const records = recordGrids(lines);
  const blocks = blocksIn(lines).filter((block) => {
    const rows = block.lines.filter(({ kind }) => kind === 'values');
    const isRecord = (row: Line): boolean =>
      records.some(({ first, last }) => first <= row.number && row.number <= last) && namesItsNumbers(row);
    return !rows.every(isRecord);
  });
  const plain = blocks.filter(standsOut);
  const chosen = plain.length + records.length > 0 || lines.some(({ kind }) => kind === 'prose') ? plain : blocks;
  const free = records.filter(
    ({ first }) => !chosen.some(({ lines: own }) => own[0].number <= first && first <= own[own.length - 1].number),
  );
  return [...chosen.map((block) => blockGrid(block, file)), ...free].sort((a, b) => a.first - b.first);
}

/** The text outside the tables. A caption opens a paragraph, and takes the next one if it has no words of its own. */
function paragraphsIn(lines: readonly Line[], tables: readonly Extent[]): (Paragraph & { caption?: Caption })[] {
  const taken = new Set(tables.flatMap(({ first, last }) => lines.slice(first - 1, last)));
  const paragraphs: ReturnType<typeof paragraphsIn> = [];
  for (const line of lines) {
    if (taken.has(line) || line.kind === 'blank' || line.kind === 'rule') continue;
    const [{ number }, last] = [line, paragraphs.at(-1)];
    const text = plainParagraph(line.text);
    const caption = line.kind === 'caption' ? captionOn(line.text) : undefined;
    const gap = last?.caption && !last.caption.caption && !taken.has(lines[number - 2]) ? 2 : 1;
    const goesOn = last && number - last.last <= gap && !(last.caption && number - last.first > MOST_CAPTION_LINES);
    if (caption || !goesOn || /^[-*] |^\[\w+\] |^\d+\. /.test(text))
      paragraphs.push({ first: number, last: number, text, caption });
    else {
      Object.assign(last, { last: number, text: `${last.text} ${text}` });
      if (last.caption) last.caption.caption = `${last.caption.caption ?? ''} ${text}`.trim();
    }
  }
  return paragraphs;
}

function linesOf(text: string, file: string, { delimiter }: ReadOptions): Line[] {
  const source = text.trimEnd().split(/\r*\n/);
  const { lineLength, lines } = TEXT_LIMITS;
  const long = source.findIndex((line) => line.length > lineLength);
  if (long >= 0) throw new InputError(`${file}, line ${long + 1}: over the limit of ${lineLength} characters a line`);
  if (source.length > lines)
    throw new InputError(`${file}: the file has ${source.length} lines; the limit is ${lines}`);
  // Excel's own way to name the separator.
  const declared = /^"?sep=([,;\t|])"?$/.exec(source[0])?.[1];
  if (declared) source[0] = '';
  return classified(withCellsInRows(withRowsUnbroken(source)), delimiter ? DELIMITERS[delimiter] : declared);
}

export function readText(text: string, file: string, options: ReadOptions = {}): Document {
  const lines = linesOf(text, file, options);
  const found = tablesIn(lines, file);
  const paragraphs = paragraphsIn(lines, found);
  const captions = paragraphs.filter(({ caption }) => caption);
  if (Math.max(found.length, captions.length) > TEXT_LIMITS.tables) {
    throw new InputError(`${file}: the file has more tables than the limit of ${TEXT_LIMITS.tables}`);
  }
  // A stray number or a line of a formula hardly parts a table from its caption; another table does.
  const weights = new Float64Array(lines.length + 2);
  for (const { first, text: words } of paragraphs) weights[first] = words.length > 30 ? 1 : 0.15;
  for (const { first } of found) weights[first] = 4;
  for (let i = 1; i < weights.length; i++) weights[i] += weights[i - 1];
  const paired = pairUp(found, captions, (from, to) => weights[to - 1] - weights[from]);
  const blocks = [
    ...found.map(({ first, grid }, i): [number, DocumentBlock] => [
      first,
      { kind: 'table', location: { file, line: first }, ...grid, ...paired[i]?.caption },
    ]),
    ...paragraphs.flatMap((one): [number, DocumentBlock][] => {
      if (paired.includes(one)) return [];
      const { first, caption, text: words } = one;
      return [
        [
          first,
          caption
            ? { kind: 'caption', location: { file, line: first }, ...caption }
            : { kind: 'paragraph', text: words },
        ],
      ];
    }),
  ];
  return documentOf(
    file,
    blocks.sort(([a], [b]) => a - b).map(([, block]) => block),
  );
}

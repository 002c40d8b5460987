/** Finds the runs of lines that are tables. */
import { COMMENT } from '../../../support/plain-text.js';
import { namesTwoColumns } from '../../roles/hints.js';
import { holdsNumber } from '../grid.js';
import { cellsOf, type Line, SPACE, separatorOf } from './lines.js';

export interface Block {
  /** The title and the header, and then the body. */
  lines: Line[];
  separator: string;
}

/** So many lines without values may stand above a table, or between two of its rows. */
const MOST_ABOVE = 8;
const MOST_BETWEEN = 6;

const isWords = ({ kind }: Line): boolean => kind === 'label' || kind === 'comment';
const squeezed = ({ text }: Line): string => text.replace(/\s+/g, '');
const filledCells = ({ text }: Line, separator: string): string[] =>
  cellsOf(text.replace(COMMENT, ''), separator).filter(Boolean);

function isHeader(line: Line, separator: string): boolean {
  return isWords(line) && namesTwoColumns(filledCells(line, separator));
}

/** The lines from `start` to `end` that belong above the row at `end`. */
function headOf(lines: readonly Line[], start: number, end: number, separator: string): Line[] {
  let [top, words] = [end, 0];
  for (let i = end - 1; i >= start && words < MOST_ABOVE; i--) {
    const line = lines[i];
    const isWide = separator !== SPACE && line.text.includes(separator);
    // A header's cells may read like a sentence.
    if (line.kind === 'caption' || (line.kind === 'prose' && (words > 0 || !isWide))) break;
    if (line.kind === 'blank' && words > 0 && !isWide && lines.slice(top, end).some(({ kind }) => kind !== 'comment')) {
      const headed = lines.slice(top, end).some((below) => filledCells(below, separator).length > 1 && isWords(below));
      if (headed) break;
    }
    if (line.kind !== 'blank') top = i;
    if (line.kind !== 'blank' && line.kind !== 'rule') words++;
  }
  return lines.slice(top, end);
}

/** Whether the row after this gap belongs to the table before it. */
function continues(block: Block, gap: readonly Line[], row: Line): boolean {
  const { separator, lines } = block;
  const words = gap.filter(isWords);
  const isCell = (line: Line): boolean => separator !== SPACE && line.text.includes(separator);
  if (gap.some((line) => line.kind === 'caption' || (line.kind === 'prose' && !isCell(line)))) return false;
  const apart = gap.some((line) => line.kind === 'blank' && !isCell(line));
  if (apart && !row.separators.includes(separator)) return false;
  if (words.filter((line) => !isCell(line) && line.kind !== 'comment').length > MOST_BETWEEN) return false;
  const headers = words.filter((line) => isHeader(line, separator) || (apart && isCell(line)));
  if (headers.length === 0) return true;
  if (separator !== SPACE && !apart) return words.every(isCell);
  // The same header again, and no title: the table runs over a page.
  const known = new Set(lines.slice(0, 2 * MOST_ABOVE).map(squeezed));
  return words.every((line) => (headers.includes(line) ? known.has(squeezed(line)) : /^\s*\d+\s*$/.test(line.text)));
}

/** The lines right under the last row that are rows too, though few of their cells are values. */
function tailOf(lines: readonly Line[], start: number, end: number, separator: string): Line[] {
  const isRow = (line: Line): boolean =>
    line.kind === 'label' && /\d/.test(line.text) && (separator === SPACE || line.text.includes(separator));
  let last = start;
  for (let i = start; i < end && (lines[i].kind === 'rule' || isRow(lines[i])); i++) last = i + 1;
  return lines.slice(start, last);
}

export function blocksIn(lines: readonly Line[]): Block[] {
  const blocks: Block[] = [];
  const rows = lines.filter(({ kind }) => kind === 'values');
  let done = 0;
  for (const [i, row] of rows.entries()) {
    const at = row.number - 1;
    const block = blocks.at(-1);
    if (block && continues(block, lines.slice(done, at), row)) block.lines.push(...lines.slice(done, at + 1));
    else {
      const run = rows.slice(i, i + 50).filter(({ number }, k) => number - row.number <= 2 * k);
      const separator = separatorOf(run);
      const head = headOf(lines, done, at, separator);
      block?.lines.push(...tailOf(lines, done, at - head.length, block.separator));
      blocks.push({ lines: [...head, row], separator });
    }
    done = at + 1;
  }
  const last = blocks.at(-1);
  last?.lines.push(...tailOf(lines, done, lines.length, last.separator));
  return blocks;
}

/** In running text, a line of numbers or two are a formula, a reference or an axis. */
export function standsOut({ lines, separator }: Block): boolean {
  const rows = lines.filter(({ kind }) => kind === 'values');
  const numbers = ({ text }: Line): number => cellsOf(text, separator).filter(holdsNumber).length;
  if (!rows.some((row) => numbers(row) > 1) && rows.length < 3 && separator === SPACE) return false;
  if (rows.length === 1 && separator === SPACE && !/\d[.,]\d\d|\de/i.test(rows[0].text)) return false;
  if (lines.some((line) => isHeader(line, separator))) return true;
  if (separator === '\t' || separator === '|') return rows.length > 1 || lines.length > 1;
  const decimals = rows.filter(({ text }) => /\d[.,]\d/.test(text) && !/[=$]|\p{L}{4}.*\p{L}{4}.*\p{L}{4}/u.test(text));
  const width = cellsOf(rows[rows.length - 1].text, separator).length;
  const isHeaded = lines.some((line) => isWords(line) && cellsOf(line.text, separator).length === width);
  return decimals.length > (isHeaded ? 1 : 2);
}

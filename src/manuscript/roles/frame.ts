/** Separates a grid into its title, its header and its rows of results. */

import { InputError } from '../../support/errors.js';
import { type Grid, type GridRow, holdsValues, isValue } from '../readers/grid.js';
import { keyNamed, readHeading } from './headings.js';
import type { Reader } from './options.js';

export interface BodyRow extends GridRow {
  /** The text of the last line above that stands alone across the table, such as "h = 0.1". */
  section: string;
}

export interface Frame {
  title: string;
  /** The line of the header, or else of the first row. */
  line: number;
  /** For each column, its cells in the header rows. */
  headings: string[][];
  body: BodyRow[];
}

const filled = ({ cells }: GridRow): string[] => cells.filter((cell) => cell !== '');
const standsAlone = (row: GridRow): boolean => new Set(filled(row)).size === 1 && !isValue(filled(row)[0]);
const kindOf = (cell: string): string => readHeading([cell], 'point').kind;
const isResult = (cell: string): boolean => ['error', 'invariant', 'order'].includes(kindOf(cell));
const isHeader = ({ cells }: GridRow): boolean =>
  cells.filter((cell) => cell !== '' && kindOf(cell) !== 'unknown').length > 0;
const isCaption = (row: GridRow): boolean => /^tab(?:le|elle|leau|la|\.)? ?[\dIVX]/i.test(filled(row)[0]);

export function frameOf(grid: Grid, reader: Reader): Frame {
  const rows = upright(withoutEmptyColumns(grid.rows.filter((row) => filled(row).length > 0)), reader);
  const isData = (row: GridRow): boolean => !row.comment && !isCaption(row) && holdsValues(row.cells);
  const named = rows.findIndex(
    (row) => !isData(row) && !row.comment && filled(row).length > 1 && row.cells.some(isResult),
  );
  // Above a header, lines such as "h, 0.1" describe the run.
  const preamble = named > 0 && rows.slice(0, named).every((row) => !isData(row) || filled(row).length === 2);
  const first = rows.findIndex((row, i) => isData(row) && (!preamble || i > named));
  if (first < 0) throw new InputError(`${reader.file}: there is no row of numbers under the header`);
  const above = rows.slice(0, first);
  const isWide = (row: GridRow): boolean => !standsAlone(row) && !isCaption(row);
  let last = above.findLastIndex(
    (row) => !row.comment && isWide(row) && (isHeader(row) || row.cells.length === rows[first].cells.length),
  );
  if (last < 0) last = above.findLastIndex((row) => isWide(row) && isHeader(row));
  let top = last;
  while (top > 0 && continuesUpward(above[top - 1], above[top])) top--;
  const header = last < 0 ? [] : above.slice(top, last + 1);
  const width = Math.max(...(last < 0 ? [rows[first]] : header).map(({ cells }) => cells.length));
  return {
    title: above
      .slice(0, Math.max(top, 0))
      .map((row) => [...new Set(filled(row))].join(', '))
      .join(' '),
    line: (header.at(-1) ?? rows[first]).line,
    headings: headingsOf(header, width, grid.spansKnown),
    body: bodyOf(rows.slice(last < 0 ? first : last + 1), header, width, reader),
  };
}

function withoutEmptyColumns(rows: readonly GridRow[]): GridRow[] {
  const used = new Set(rows.flatMap(({ cells }) => cells.flatMap((cell, i) => (cell === '' ? [] : [i]))));
  return rows.map((row) => ({ ...row, cells: row.cells.filter((_, i) => used.has(i)) }));
}

/** Turns a table that has a row for each quantity. */
function upright(rows: GridRow[], reader: Reader): GridRow[] {
  const lying = rows.filter((row) => !row.comment && !standsAlone(row) && !isCaption(row));
  const names = lying.map(({ cells }) => cells[0]);
  if (!names.slice(1).some(isResult) || lying.some(({ cells }) => cells.slice(1).some(isResult))) return rows;
  if (lying.some(({ cells }) => cells.length !== lying[0].cells.length)) return rows;
  reader.notices.push('The table has a row for each quantity, so its rows are read as columns.');
  return lying[0].cells.map((_, i) => ({ line: lying[0].line, cells: lying.map(({ cells }) => cells[i]) }));
}

/** A header row leaves the first heading to one of its rows, or repeats it; a title does not. */
function continuesUpward(upper: GridRow, lower: GridRow): boolean {
  if (upper.comment !== lower.comment || isCaption(upper) || upper.cells.length > lower.cells.length + 1) return false;
  const [own, below] = [upper.cells[0], lower.cells[0]];
  if (standsAlone(upper) && own !== '') return false;
  return (
    own === '' ||
    below === '' ||
    own === below ||
    (keyNamed(own) !== undefined && upper.cells.length === lower.cells.length)
  );
}

function headingsOf(header: readonly GridRow[], width: number, spansKnown = false): string[][] {
  const rows = header.map(({ cells }) => Array.from({ length: width }, (_, i) => cells[i] ?? ''));
  for (const [level, cells] of rows.slice(0, spansKnown ? 0 : -1).entries()) {
    const below = rows[level + 1];
    // A merged cell is saved as its text and then blanks.
    for (let i = 1; i < width; i++)
      if (cells[i] === '' && below[i] !== '' && below[i - 1] !== '') cells[i] = cells[i - 1];
  }
  return Array.from({ length: width }, (_, i) => [...new Set(rows.map((cells) => cells[i]))].filter(Boolean));
}

function bodyOf(rows: readonly GridRow[], header: readonly GridRow[], width: number, reader: Reader): BodyRow[] {
  const body: BodyRow[] = [];
  const lastData = rows.findLastIndex(
    (row) => !row.comment && holdsValues(row.cells) && row.cells.length >= Math.min(width, 3) - 1,
  );
  let section = '';
  for (const [i, row] of rows.entries()) {
    const { line, cells } = row;
    const place = `${reader.file}, line ${line}`;
    if (row.comment || header.some((other) => filled(other).join() === filled(row).join())) continue;
    if (filled(row).every((cell) => /^[-=_+: ]+$/.test(cell))) continue;
    if (i > lastData && !cells.some(isValue)) {
      reader.notices.push(`Line ${line}, below the table, is not read: "${filled(row).join(', ')}".`);
    } else if (/^(?:total|sum|mean|average)\b/i.test(filled(row)[0])) {
      reader.notices.push(`Line ${line} sums up the others and is not read.`);
    } else if (standsAlone(row) || filled(row).every((cell) => cell.includes('='))) {
      section = [...new Set(filled(row))].join(', ');
    } else if (!cells.some(isValue) && cells.some(isResult)) {
      throw new InputError(`${place}: a second, different header. Put each table in a file of its own.`);
    } else if (cells.slice(width).some((cell) => cell !== '')) {
      throw new InputError(
        `${place}: ${cells.length} cells under ${width} headings. Check for a missing heading or a decimal comma ` +
          'outside quotation marks, or name the separator with --delimiter.',
      );
    } else body.push({ line, section, cells: padded(cells, header, width, place) });
  }
  return body;
}

/** A short row may leave out orders and times at its end. Any other gap could be anywhere in it. */
function padded(cells: readonly string[], header: readonly GridRow[], width: number, place: string): string[] {
  const missing = header.at(-1)?.cells.slice(cells.length) ?? [];
  if (
    missing.some((name) => ['error', 'invariant'].includes(kindOf(name))) ||
    (header.length === 0 && cells.length < width)
  ) {
    throw new InputError(`${place}: ${cells.length} cells under ${width} headings. Put a dash in each empty cell.`);
  }
  return Array.from({ length: width }, (_, i) => cells[i] ?? '');
}

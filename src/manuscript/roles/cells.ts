/** Reads the numbers of a table, each with the digits that it was printed with. */

import { InputError } from '../../support/errors.js';
import { canonicalNumber, type DecimalMark, isNone, isNumeral, provenMark } from '../../support/numerals.js';
import type { Grid } from '../readers/grid.js';
import { type FileColumn, isMeasured } from './columns.js';
import type { BodyRow, Frame } from './frame.js';
import { keyNamed } from './headings.js';
import type { Reader } from './options.js';

const BLOW_UP = /^(?:[+-]?(?:inf(?:inity)?|∞)|div(?:\.|erge[sd]|ent)?|blows?[ -]?up|unstable|fail(?:s|ed)?|overflow)$/i;
const PAIR = /^\(? ?([^,;()]+?) ?[,;] ?([^,;()]+?) ?\)?$/;
const WITH_ORDER = /^(.*\d) ?\((-?\d+[.,]\d+|-+)\)$/;

/**
 * The mark for numbers such as 1,234, which do not show their own: that of the file's other numbers. Where those
 * show none, or both, the user must say what such a comma means.
 */
export function decimalMarkOf({ rows }: Grid, file: string): DecimalMark {
  const cells = rows.flatMap(({ line, cells, comment }) => (comment ? [] : cells.map((text) => ({ line, text }))));
  const numerals = cells
    .filter(({ text }) => isNumeral(text))
    .map((cell) => ({ ...cell, mark: provenMark(cell.text) }));
  const [point, comma] = ['point', 'comma'].map((wanted) => numerals.some(({ mark }) => mark === wanted));
  const doubtful = numerals.find(({ text, mark }) => mark === undefined && text.includes(','));
  if (doubtful && point === comma) {
    throw new InputError(
      `${file}, line ${doubtful.line}: the comma of "${doubtful.text}" may be a decimal mark or may group thousands. ` +
        'Give --decimal comma or --decimal point.',
    );
  }
  return comma && !point ? 'comma' : 'point';
}

/** The two columns that one of the file holds. */
interface Split {
  headings: string[][];
  cells(text: string): string[];
}

/** An error with its order in brackets after it. */
function orderSplit(parts: readonly string[], cells: readonly string[]): Split | undefined {
  if (!cells.some((cell) => /\d\)$/.test(cell) && WITH_ORDER.test(cell))) return undefined;
  const bare = parts.map((part) => part.replace(/ ?\((?:order|rate|eoc)\)$/i, ''));
  return { headings: [bare, [...bare, 'order']], cells: (text) => WITH_ORDER.exec(text)?.slice(1) ?? [text, ''] };
}

/** "(h, τ)" over cells such as "(0.2, 0.1)", or over one value that both have. */
function pairSplit(parts: readonly string[]): Split | undefined {
  const names = PAIR.exec(parts.join(' '))?.slice(1);
  if (!names?.every(keyNamed)) return undefined;
  // "0,1" is one number, with a decimal comma.
  const cells = (text: string): string[] => (!isNumeral(text) && PAIR.exec(text)?.slice(1)) || [text, text];
  return { headings: names.map((name) => [name]), cells };
}

/** Gives each of two values that share a cell a column of its own. */
export function withCellsApart(frame: Frame): Frame {
  const cellsOf = (column: number): string[] => frame.body.map(({ cells }) => cells[column]);
  const splits = frame.headings.map((parts, i) => pairSplit(parts) ?? orderSplit(parts, cellsOf(i)));
  return {
    ...frame,
    headings: frame.headings.flatMap((parts, i) => splits[i]?.headings ?? [parts]),
    body: frame.body.map((row) => ({ ...row, cells: row.cells.flatMap((cell, i) => splits[i]?.cells(cell) ?? cell) })),
  };
}

export function printedCell({ line, cells }: BodyRow, column: FileColumn, reader: Reader): string | null {
  const text = column.kind === 'cpu-time' ? cells[column.index].replace(/(?<=\d) ?s(?:ec)?$/, '') : cells[column.index];
  const number = canonicalNumber(text, provenMark(text) ?? reader.decimal);
  const place = `${reader.file}, line ${line}, column ${column.name}`;
  const grouping = reader.decimal === 'point' ? /^[^.]*,[^.]*$/ : /^[^,]*\.[^,]*$/;
  // An error or an invariant in the thousands is less likely than a slip of the mark.
  if (number !== undefined && isMeasured(column) && !provenMark(text) && grouping.test(text)) {
    throw new InputError(
      `${place}: "${text}" does not have the decimal ${reader.decimal} of the other numbers. Use one mark throughout.`,
    );
  }
  if (number !== undefined) return number;
  if (isNone(text)) return null;
  if (BLOW_UP.test(text) || column.kind === 'unknown' || column.kind === 'cpu-time') {
    reader.notices.push(`Line ${line}, column ${column.name}: "${text}" is not a number and is left out.`);
    return null;
  }
  const remedy = /\(\d+\)$/.test(text)
    ? 'Digits in brackets may be an exponent or an uncertainty: give an exponent its sign, as in 1.3(+5).'
    : `Put a dash for "none", or leave the column out with --column ${column.index + 1}=ignore.`;
  throw new InputError(`${place}: "${text}" is not a number. ${remedy}`);
}

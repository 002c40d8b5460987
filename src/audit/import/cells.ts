/** Reads the numbers of a table, each with the digits that it was printed with. */
import { canonicalNumber, type DecimalMark, isNone, isNumeral, provenMark } from '../../io/numerals.js';
import type { Grid } from '../../io/tables/grid.js';
import { InputError } from '../../support/errors.js';
import { type FileColumn, isMeasured } from './columns.js';
import type { BodyRow, Frame } from './frame.js';
import type { Reader } from './options.js';

const BLOW_UP = /^(?:[+-]?(?:inf(?:inity)?|∞)|div(?:\.|erge[sd]|ent)?|blows?[ -]?up|unstable|fail(?:s|ed)?|overflow)$/i;
/** An error with its order in brackets. */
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

/** Gives the orders that stand in brackets after their errors a column of their own. */
export function withOrdersApart(frame: Frame): Frame {
  const split = frame.headings.map((_, i) =>
    frame.body.some(({ cells }) => /\d\)$/.test(cells[i]) && WITH_ORDER.test(cells[i])),
  );
  const bare = (part: string): string => part.replace(/ ?\((?:order|rate|eoc)\)$/i, '');
  return {
    ...frame,
    headings: frame.headings.flatMap((parts, i) =>
      split[i] ? [parts.map(bare), [...parts.map(bare), 'order']] : [parts],
    ),
    body: frame.body.map((row) => ({
      ...row,
      cells: row.cells.flatMap((cell, i) => (split[i] ? (WITH_ORDER.exec(cell)?.slice(1) ?? [cell, '']) : [cell])),
    })),
  };
}

export function printedCell({ line, cells }: BodyRow, column: FileColumn, reader: Reader): string | null {
  const text = cells[column.index];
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

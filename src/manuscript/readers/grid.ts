import { InputError } from '../../support/errors.js';
import { bareNumeral, errorAndOrder, GRID_SIZE, parameterValue } from '../../support/numerals.js';

/** A line of a table, split into cells of plain text. */
export interface GridRow {
  /** From 1: the line of the file, or the row of the sheet. */
  line: number;
  cells: string[];
  /** Behind # or %. NumPy puts the header there. */
  comment?: boolean;
}

export interface Grid {
  /** The name of a sheet. */
  name?: string;
  rows: GridRow[];
  /** Whether a heading that spans columns is repeated in each. If not, blanks to its right may belong to it. */
  spansKnown?: boolean;
  /** Set where the bytes did not show their encoding. */
  assumedEncoding?: string;
}

/** A line of plain text. Its number counts from 1. */
export interface SourceLine {
  number: number;
  text: string;
}

export const TABLE_LIMITS = { megabytes: 10, rows: 5000, columns: 200 } as const;

export function checkTableSize(count: number, unit: 'rows' | 'columns', file: string): void {
  if (count > TABLE_LIMITS[unit]) {
    throw new InputError(`${file}: the table has ${count} ${unit}; the limit is ${TABLE_LIMITS[unit]}`);
  }
}

export function isValue(cell: string): boolean {
  return parameterValue(cell, 'point') !== undefined;
}

/** A value, also one with its unit or its order, or the size of a grid. */
export function holdsNumber(cell: string): boolean {
  return /\d/.test(cell) && (isValue(bareNumeral(errorAndOrder(cell)?.[0] ?? cell)) || GRID_SIZE.test(cell));
}

/** Whether these cells are a row of results, and not a title or a header. */
export function holdsValues(cells: readonly string[]): boolean {
  const values = cells.filter(holdsNumber).length;
  const words = cells.filter((cell) => /[\p{L}\p{N}]/u.test(cell) && !/^(?:nan|n\/?a)$/i.test(cell)).length - values;
  return values >= 2 ? words <= values + 1 : values === 1 && words <= 1 && cells.length > 1;
}

/** A table, or a part of one, stood upright: a column for each quantity and a row for each run. */
import { isNone } from '../../../support/numerals.js';
import type { Place } from '../../fixture.js';
import { holdsNumber } from '../../readers/grid.js';
import { readHeading } from '../headings.js';

export interface Cell {
  text: string;
  /** Its place in the grid, wherever the reading moves it. */
  origin?: Place;
  /** It stands in a row whose cells could not be given to the columns. */
  lost?: true;
}

export interface CellRow {
  line: number;
  cells: Cell[];
  comment?: boolean;
}

export interface BodyRow extends CellRow {
  /** The text of the last line above that stands alone across the table, such as "h = 0.1". */
  section: string;
}

export interface Panel {
  /** The line of the header, or else of the first row. */
  line: number;
  /** For each column, its cells in the header rows. */
  headings: string[][];
  /** What messages and --column call each column, from 1, if not its position here. */
  positions?: number[];
  body: BodyRow[];
}

/** One way to read a grid. */
export interface Layout {
  title: string;
  panels: Panel[];
  notices: string[];
}

export const EMPTY: Cell = { text: '' };

export const textsOf = ({ cells }: CellRow): string[] => cells.map(({ text }) => text);
export const filledTexts = (row: CellRow): string[] => textsOf(row).filter(Boolean);
export const kindOf = (...parts: string[]): string => readHeading(parts, 'point').kind;
export const namesResult = (text: string): boolean =>
  !holdsNumber(text) && ['error', 'invariant', 'order'].includes(kindOf(text));
export const isBlank = ({ text }: Cell): boolean => isNone(text);

export function standsAlone(row: CellRow): boolean {
  const texts = filledTexts(row);
  return new Set(texts).size === 1 && !holdsNumber(texts[0]);
}

export function isCaption(row: CellRow): boolean {
  return /^tab(?:le|elle|leau|la|\.)? ?[\dIVX]/i.test(filledTexts(row)[0]);
}

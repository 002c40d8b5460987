import type { Case } from '../../equations/case.js';
import type { DecimalMark } from '../../support/numerals.js';
import type { ReadOptions } from '../document.js';

export interface TableOptions extends ReadOptions {
  /** Which of several tables: its number in the document, its position from 1, or the name of a sheet. */
  table?: string;
  case?: Case;
  scheme?: string;
  decimal?: DecimalMark;
  /** Headings that replace the file's, by a column's position from 1 or by its heading. */
  column?: Record<string, string>;
  against?: 'h' | 'dt';
  /** The factor by which each row refines the step, in a table that prints none. */
  ratio?: number;
  /** The label of the table's own method. */
  own?: string;
  /** Formulas for I1, I2 and I3. */
  integrand?: Record<string, string>;
}

/** What every step of the reading shares. */
export interface Reader extends TableOptions {
  decimal: DecimalMark;
  /** The caption, and the title above the header. */
  caption: string;
  /** Whether the text around the table speaks of two or three dimensions. */
  manyDimensions: boolean;
  notices: string[];
}

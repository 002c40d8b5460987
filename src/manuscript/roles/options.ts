import type { Case } from '../../equations/case.js';
import type { DecimalMark } from '../../support/numerals.js';
import type { GridOptions } from '../readers/read.js';

export interface TableOptions extends GridOptions {
  case?: Case;
  scheme?: string;
  decimal?: DecimalMark;
  /** Headings that replace the file's, by a column's position from 1 or by its heading. */
  column?: Record<string, string>;
  against?: 'h' | 'dt';
  /** The label of the table's own method. */
  own?: string;
  /** Formulas for I1, I2 and I3. */
  integrand?: Record<string, string>;
}

/** What every step of the reading shares. */
export interface Reader extends TableOptions {
  file: string;
  decimal: DecimalMark;
  notices: string[];
}

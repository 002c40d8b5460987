import type { Role } from '../header.js';
import type { Matrix } from '../matrix.js';

/** Which numbers of a matrix are x, t and u. */
export interface Layout {
  matrix: Matrix;
  /** One for each column. */
  roles: Role[];
  /** The columns' headings, if it has them. */
  names?: readonly string[];
  /** The nodes, where they are no column. */
  nodes?: Float64Array;
  /** The layout in words. */
  says: string;
}

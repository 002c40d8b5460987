import { Breakdown } from '../../support/errors.js';
import { portableLu } from './portable.js';
import { simdLu } from './simd.js';

/** LU factors with partial pivoting, for any number of matrices of one size in turn. */
export interface DenseLu {
  readonly size: number;
  /**
   * Factors a row-major matrix and leaves it as it is. Throws a Breakdown if a pivot is zero or not finite. As in
   * LAPACK, a matrix that is only ill-conditioned is factored.
   */
  factor(matrix: Float64Array): void;
  /** Overwrites b with the solution of A x = b, for the matrix that was factored last. */
  solve(b: Float64Array): void;
}

export function denseLu(size: number): DenseLu {
  const elimination = simdLu(size) ?? portableLu(size);
  let factored = false;
  return {
    size,
    factor(matrix) {
      if (matrix.length !== size * size)
        throw new RangeError(`${matrix.length} numbers are no ${size} × ${size} matrix.`);
      const column = elimination.factor(matrix);
      factored = column === 0;
      if (!factored) throw new Breakdown(`the matrix is singular at column ${column}`);
    },
    solve(b) {
      if (!factored) throw new Error('No matrix has been factored.');
      if (b.length !== size) throw new RangeError(`The right-hand side has ${b.length} numbers, not ${size}.`);
      elimination.solve(b);
    },
  };
}

import { Breakdown } from '../../support/errors.js';

/** LU factors with partial pivoting, for any number of matrices of one size in turn. No call allocates. */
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

export function denseLu(n: number): DenseLu {
  const a = new Float64Array(n * n);
  const pivots = new Int32Array(n);
  return {
    size: n,
    factor(matrix) {
      a.set(matrix);
      for (let k = 0; k < n; k++) {
        let best = k;
        for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[best * n + k])) best = i;
        const pivot = a[best * n + k];
        if (pivot === 0 || !Number.isFinite(pivot)) throw new Breakdown(`the matrix is singular at column ${k + 1}`);
        pivots[k] = best;
        for (let j = 0; j < n; j++) {
          const held = a[k * n + j];
          a[k * n + j] = a[best * n + j];
          a[best * n + j] = held;
        }
        for (let i = k + 1; i < n; i++) {
          const factor = a[i * n + k] / pivot;
          a[i * n + k] = factor;
          for (let j = k + 1; j < n; j++) a[i * n + j] -= factor * a[k * n + j];
        }
      }
    },
    solve(b) {
      for (let i = 0; i < n; i++) {
        let sum = b[pivots[i]];
        b[pivots[i]] = b[i];
        for (let j = 0; j < i; j++) sum -= a[i * n + j] * b[j];
        b[i] = sum;
      }
      for (let i = n - 1; i >= 0; i--) {
        let sum = b[i];
        for (let j = i + 1; j < n; j++) sum -= a[i * n + j] * b[j];
        b[i] = sum / a[i * n + i];
      }
    },
  };
}

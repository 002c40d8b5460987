/** An implementation of LU. `factor` returns 0, or the number, from 1, of the first column without a usable pivot. */
export interface Elimination {
  factor(matrix: Float64Array): number;
  solve(b: Float64Array): void;
}

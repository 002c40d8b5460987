import { Breakdown } from '../../support/errors.js';

/** Banded LU with partial pivoting, for any half-width. Row exchanges double the upper band. */
export class PivotingLU {
  /** Entry (i, j) is at i · stride + j + halfWidth; a row has room for columns i − w to i + 2w. */
  private readonly lu: Float64Array;
  private readonly stride: number;
  private readonly exchanges: Int32Array;

  constructor(
    private readonly size: number,
    private readonly halfWidth: number,
  ) {
    this.stride = 3 * halfWidth;
    this.lu = new Float64Array(size * (this.stride + 1));
    this.exchanges = new Int32Array(size);
  }

  factor(entries: Float64Array): void {
    const { lu, size, stride, halfWidth: w } = this;
    const width = 2 * w + 1;
    for (let i = 0; i < size; i++) {
      for (let k = 0; k <= stride; k++) lu[i * (stride + 1) + k] = k < width ? entries[i * width + k] : 0;
    }
    for (let j = 0; j < size; j++) {
      const lastRow = Math.min(size - 1, j + w);
      const lastColumn = Math.min(size - 1, j + 2 * w);
      let best = j;
      for (let i = j + 1; i <= lastRow; i++) {
        if (Math.abs(lu[i * stride + w + j]) > Math.abs(lu[best * stride + w + j])) best = i;
      }
      this.exchanges[j] = best;
      const top = j * stride + w;
      const chosen = best * stride + w;
      for (let k = j; best !== j && k <= lastColumn; k++) {
        const held = lu[top + k];
        lu[top + k] = lu[chosen + k];
        lu[chosen + k] = held;
      }
      const inverse = 1 / lu[top + j];
      if (!Number.isFinite(inverse)) throw new Breakdown('the linear system is singular or not finite');
      lu[top + j] = inverse;
      for (let i = j + 1; i <= lastRow; i++) {
        const row = i * stride + w;
        const multiplier = lu[row + j] * inverse;
        lu[row + j] = multiplier;
        for (let k = j + 1; k <= lastColumn; k++) lu[row + k] -= multiplier * lu[top + k];
      }
    }
  }

  solve(rhs: Float64Array): void {
    const { lu, size, stride, exchanges, halfWidth: w } = this;
    for (let j = 0; j < size; j++) {
      const value = rhs[exchanges[j]];
      rhs[exchanges[j]] = rhs[j];
      rhs[j] = value;
      for (let i = Math.min(size - 1, j + w); i > j; i--) rhs[i] -= lu[i * stride + w + j] * value;
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = i * stride + w;
      let sum = rhs[i];
      for (let k = Math.min(size - 1, i + 2 * w); k > i; k--) sum -= lu[row + k] * rhs[k];
      rhs[i] = sum * lu[row + i];
    }
  }
}

// The dense kernels in plain JavaScript.
import type { Elimination } from './elimination.js';

export function portableLu(n: number): Elimination {
  const a = new Float64Array(n * n);
  const pivots = new Int32Array(n);
  return {
    factor(matrix) {
      a.set(matrix);
      for (let k = 0; k < n; k++) {
        let best = k;
        for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[best * n + k])) best = i;
        const pivot = a[best * n + k];
        if (pivot === 0 || !Number.isFinite(pivot)) return k + 1;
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
      return 0;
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

export function portableProduct(
  a: Float64Array,
  b: Float64Array,
  out: Float64Array,
  rows: number,
  inner: number,
  columns: number,
): void {
  out.fill(0, 0, rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < inner; k++) {
      const factor = a[i * inner + k];
      for (let j = 0; j < columns; j++) out[i * columns + j] += factor * b[k * columns + j];
    }
  }
}

import type { Grid } from '../../schemes/scheme.js';

export type NodePlacement = 'exact' | 'float32-accumulated' | 'both-ends';

/** The placement moves the points at which data are sampled. Operators and sums keep the exact h. */
export function buildGrid(
  [left, right]: readonly [number, number],
  cells: number,
  periodic: boolean,
  placement: NodePlacement = 'exact',
): Grid {
  const h = (right - left) / cells;
  const x = new Float64Array(periodic ? cells : cells + 1);
  if (placement === 'float32-accumulated') {
    x[0] = Math.fround(left);
    for (let j = 1; j < x.length; j++) x[j] = Math.fround(x[j - 1] + Math.fround(h));
  } else if (placement === 'both-ends') {
    // Counted from the middle: on a very long period, counting from the left would leave noise of 1e-13 in the wave.
    const gaps = x.length - 1;
    for (let j = 0; j <= gaps; j++) x[j] = (left + right) / 2 + ((j - gaps / 2) * (right - left)) / gaps;
  } else {
    for (let j = 0; j < x.length; j++) x[j] = left + (j * (right - left)) / cells;
  }
  return { left, right, h, cells, periodic, x };
}

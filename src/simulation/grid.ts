import type { Grid } from '../schemes/scheme.js';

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
  } else {
    const gaps = placement === 'both-ends' ? x.length - 1 : cells;
    for (let j = 0; j < x.length; j++) x[j] = left + (j * (right - left)) / gaps;
  }
  return { left, right, h, cells, x };
}

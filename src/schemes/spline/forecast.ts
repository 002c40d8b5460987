import { kernelsFor, type Workspace } from '../../numerics/wasm/workspace.js';

/** numerics/banded/forecast.as.ts is written for this number. */
const MOST_DIFFERENCES = 6;
const ORDERS = MOST_DIFFERENCES + 1;

/**
 * A first estimate of the next time level, for an iteration that runs to convergence: it changes the number of solves,
 * not their limit. Newton's backward differences of the levels so far are summed for as long as they shrink.
 * Returns a function to be called once a step, with each level in turn.
 */
export function levelForecast(workspace: Workspace, length: number): (level: Float64Array, next: Float64Array) => void {
  /** For each two coefficients: their values, then their differences of each order. */
  const table = workspace.zeros(2 * ORDERS * Math.ceil(length / 2));
  /** The sum of squares of each order's differences. */
  const sizes = workspace.zeros(ORDERS);
  let known = 0;
  return (level, next) => {
    const kernels = kernelsFor(sizes, level, next);
    if (kernels) kernels.updateDifferences(length, level.byteOffset, table.byteOffset, sizes.byteOffset);
    else updateDifferences(level, table, sizes);
    let highest = Math.min(known, 1);
    while (highest < known && sizes[highest + 1] < sizes[highest]) highest++;
    if (kernels) kernels.sumDifferences(length, table.byteOffset, highest, next.byteOffset);
    else sumDifferences(table, highest, next);
    known = Math.min(known + 1, MOST_DIFFERENCES);
  };
}

const placeOf = (i: number, order: number): number => 2 * (ORDERS * (i >> 1) + order) + (i & 1);

function updateDifferences(level: Float64Array, table: Float64Array, sizes: Float64Array): void {
  sizes.fill(0);
  for (let i = 0; i < level.length; i++) {
    let newer = level[i];
    for (let order = 0; order < ORDERS; order++) {
      const older = table[placeOf(i, order)];
      table[placeOf(i, order)] = newer;
      sizes[order] += newer * newer;
      newer -= older;
    }
  }
}

function sumDifferences(table: Float64Array, highest: number, next: Float64Array): void {
  for (let i = 0; i < next.length; i++) {
    next[i] = 0;
    for (let order = 0; order <= highest; order++) next[i] += table[placeOf(i, order)];
  }
}

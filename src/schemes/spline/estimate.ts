/** The first estimate of the next time level, from which an iteration or a linearisation starts. */
import { store, sumInto } from '../../numerics/loops/pass.js';
import { at, cell, minus, plus, type Sequence, times } from '../../numerics/loops/sequence.js';
import type { Workspace } from '../../numerics/wasm/workspace.js';

/** U^n, 2 U^n − U^{n−1}, or a forecast, which is for an iteration that runs to convergence. */
export type Estimate = 'old-level' | 'extrapolated' | 'forecast';

const MOST_DIFFERENCES = 6;

/** Returns a function, to be called once a step, that moves `level` to `old` and leaves the estimate in its place. */
export function estimator(workspace: Workspace, level: Float64Array, old: Float64Array, kind: Estimate): () => void {
  if (kind === 'old-level') return () => old.set(level);
  if (kind === 'forecast') return forecaster(workspace, level, old);
  const [now, before] = [at(level), at(old)];
  const extrapolate = workspace.loop(level.length, store(now, minus(times(2, now), before)), store(before, now));
  let started = false;
  return () => {
    if (started) extrapolate();
    else old.set(level);
    started = true;
  };
}

/**
 * Newton's backward differences of the levels so far are summed for as long as they shrink. That changes the number of
 * solves, not their limit.
 */
function forecaster(workspace: Workspace, level: Float64Array, old: Float64Array): () => void {
  const table = [old, ...Array.from({ length: MOST_DIFFERENCES }, () => workspace.zeros(level.length))].map((row) =>
    at(row),
  );
  /** For each order: the sum of squares of its differences, and 1 if they are part of the forecast. */
  const [sizes, taken] = [0, 1].map(() => workspace.zeros(table.length));
  const newer: Sequence[] = [at(level)];
  for (let order = 0; order < MOST_DIFFERENCES; order++) newer.push(minus(newer[order], table[order]));
  const forecast = (differences: readonly Sequence[]) =>
    store(
      at(level),
      plus(...differences.map((difference, order) => times(order ? cell(taken, order) : 1, difference))),
    );
  // The orders that served the last step usually serve this one, and then one pass is enough.
  const renew = workspace.loop(
    level.length,
    ...newer.flatMap((difference, order) => [
      store(table[order], difference),
      ...(order ? [sumInto(cell(sizes, order), times(difference, difference))] : []),
    ]),
    forecast(newer),
  );
  const revise = workspace.loop(level.length, forecast(table));
  let known = 0;
  let used = 0;
  return () => {
    renew();
    let highest = Math.min(known, 1);
    while (highest < known && sizes[highest + 1] < sizes[highest]) highest++;
    if (highest !== used) {
      taken.fill(0).fill(1, 0, highest + 1);
      revise();
    }
    used = highest;
    known = Math.min(known + 1, MOST_DIFFERENCES);
  };
}

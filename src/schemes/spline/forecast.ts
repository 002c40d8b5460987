import { combine, subtractFrom } from '../../numerics/vectors.js';
import type { Workspace } from '../../numerics/wasm/workspace.js';

const MOST_DIFFERENCES = 6;

/**
 * A first estimate of the next time level, for an iteration that runs to convergence: it changes the number of solves,
 * not their limit. Newton's backward differences of the levels so far are summed for as long as they shrink.
 * Returns a function to be called once a step, with each level in turn.
 */
export function levelForecast(workspace: Workspace, length: number): (level: Float64Array, next: Float64Array) => void {
  /** From the level itself up to the highest difference. */
  const differences = Array.from({ length: MOST_DIFFERENCES + 1 }, () => workspace.zeros(length));
  let known = 0;
  return (level, next) => {
    // Each new difference overwrites the old one of the order below, so all move up one place.
    differences.unshift(differences.pop() as Float64Array);
    differences[0].set(level);
    next.set(level);
    let smallest = Number.POSITIVE_INFINITY;
    for (let order = 1; order <= known; order++) {
      const size = subtractFrom(differences[order - 1], differences[order]);
      if (size < smallest) combine(next, 1, next, 1, differences[order]);
      smallest = size < smallest ? size : 0;
    }
    known = Math.min(known + 1, MOST_DIFFERENCES);
  };
}

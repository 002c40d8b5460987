import { maxAbs } from '../../numerics/vectors.js';
import { Breakdown } from '../../support/errors.js';
import type { OptionSpec } from '../options.js';

export type Solves = number | 'converged';

/** The option that every scheme with an inner iteration has. */
export function solvesOption(standard: Solves) {
  return {
    summary: 'linear solves in each step',
    default: standard,
    words: { converged: 'the inner iteration run to convergence' },
    range: { min: 1, max: 100, integer: true, phrase: '# solves a step', tries: [1, 2, 3, 4, 5, 6] },
  } as const satisfies OptionSpec;
}

const CONVERGED = 1e-14;
/** The error left in each step has one sign and adds up, so it must be below round-off. */
const NEGLIGIBLE = 1e-16;
/** Below this, a change that no longer shrinks is round-off in the solve. */
const NOISE = 1e-9;
const MOST_SOLVES = 200;

/**
 * Repeats `solve`, which improves the estimate in `next` and returns how far it moved it. Its third argument
 * counts the solves of this step from 0.
 */
export function iterate(
  solves: Solves,
  old: Float64Array,
  next: Float64Array,
  solve: (old: Float64Array, next: Float64Array, count: number) => number,
): void {
  if (solves !== 'converged') {
    for (let count = 0; count < solves; count++) solve(old, next, count);
    return;
  }
  const size = maxAbs(old);
  let before = Number.POSITIVE_INFINITY;
  for (let count = 0; count < MOST_SOLVES; count++) {
    const moved = solve(old, next, count);
    // While the changes shrink, the rest of their geometric series is the error that is left.
    if (count > 0 && moved * moved <= NEGLIGIBLE * size * (before - moved)) return;
    if (moved <= CONVERGED * size || (moved >= before && moved <= NOISE * maxAbs(next))) return;
    before = moved;
  }
  throw new Breakdown(`the inner iteration did not converge in ${MOST_SOLVES} solves; try a smaller dt`);
}

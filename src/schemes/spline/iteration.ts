import { maxAbs } from '../../numerics/vectors.js';
import { Breakdown } from '../../support/errors.js';
import type { OptionSpec } from '../options.js';
import type { ClosedSystem } from './closed-system.js';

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
 * Returns a function that solves the system so many times. Each solve sets the space's level, on which the system may
 * depend, to `old` plus the solution. `renew` is called before each.
 */
export function iteration(system: ClosedSystem, old: Float64Array, solves: Solves, renew?: () => void): () => void {
  const { run, sizes } = system.advancing(old, solves === 'converged');
  const most = solves === 'converged' ? MOST_SOLVES : solves;
  return () => {
    let before = Number.POSITIVE_INFINITY;
    for (let count = 0; count < most; count++) {
      renew?.();
      run();
      if (solves !== 'converged') continue;
      const moved = sizes[0];
      const size = sizes[1];
      // While the changes shrink, the rest of their geometric series is the error that is left.
      if (count > 0 && moved * moved <= NEGLIGIBLE * size * (before - moved)) return;
      if (moved <= CONVERGED * size || (moved >= before && moved <= NOISE * maxAbs(system.space.level))) return;
      before = moved;
    }
    if (solves !== 'converged') return;
    throw new Breakdown(`the inner iteration did not converge in ${MOST_SOLVES} solves; try a smaller dt`);
  };
}

import { maxAbs } from '../../../numerics/vectors.js';
import { Breakdown } from '../../../support/errors.js';
import type { SlabSystem } from './slab.js';

const MOST_NEWTON_STEPS = 20;
const CONVERGED = 1e-14;
/** Below this, a residual that no longer shrinks is round-off. */
const NOISE = 1e-9;
/** A Newton step far from the solution gains nothing from a closer linear solve. */
const LOOSEST = 1e-2;

/** Improves u by that many Newton steps, or until it solves the equations. Returns the number of steps. */
export function newton(system: SlabSystem, u: Float64Array, steps: number | 'converged'): number {
  const update = new Float64Array(u.length);
  let before = Number.POSITIVE_INFINITY;
  for (let count = 0; count !== steps; count++) {
    system.residual(u, update);
    const residual = maxAbs(update);
    const left = residual === 0 ? 0 : residual / Math.max(maxAbs(system.values(u)), residual);
    if (left <= CONVERGED || (left > before / 2 && left <= NOISE)) return count;
    const tolerance = Math.max(
      steps === 'converged' ? Math.min(LOOSEST, left) : 0,
      CONVERGED / left / 2,
      10 * CONVERGED,
    );
    if ((steps === 'converged' && count === MOST_NEWTON_STEPS) || !system.solve(update, tolerance)) {
      throw new Breakdown("Newton's method did not converge on a slab; try a smaller dt or slab");
    }
    for (let k = 0; k < u.length; k++) u[k] -= update[k];
    before = left;
  }
  return steps;
}

import { denseLu } from '../../../numerics/dense/lu.js';
import { gmres } from '../../../numerics/gmres.js';
import { maxAbs } from '../../../numerics/vectors.js';
import { Breakdown } from '../../../support/errors.js';
import type { SlabEquations } from './slab.js';

/** Overwrites b with the solution for the current Jacobian; false if it could not reach the relative tolerance. */
export type LinearSolve = (b: Float64Array, tolerance: number) => boolean;

const MOST_KRYLOV_VECTORS = 200;
const MOST_NEWTON_STEPS = 20;
const CONVERGED = 1e-14;
/** Below this, a residual that no longer shrinks is round-off. */
const NOISE = 1e-9;
/** A Newton step far from the solution gains nothing from a closer linear solve. */
const LOOSEST = 1e-2;

export function krylovSolve(equations: SlabEquations): LinearSolve {
  const solve = gmres(equations.size, MOST_KRYLOV_VECTORS);
  return (b, tolerance) => solve(equations.jacobian, b, tolerance);
}

/** For a Jacobian too ill-conditioned to iterate on. */
export function directSolve({ size, jacobian }: SlabEquations): LinearSolve {
  const lu = denseLu(size);
  const matrix = new Float64Array(size * size);
  const [unit, column] = [0, 1].map(() => new Float64Array(size));
  return (b) => {
    for (let j = 0; j < size; j++) {
      unit.fill(0)[j] = 1;
      jacobian(unit, column);
      for (let i = 0; i < size; i++) matrix[i * size + j] = column[i];
    }
    lu.factor(matrix);
    lu.solve(b);
    return true;
  };
}

/** Improves u by that many Newton steps, or until it solves the equations. Returns the number of steps. */
export function newton(
  equations: SlabEquations,
  solve: LinearSolve,
  u: Float64Array,
  steps: number | 'converged',
): number {
  const update = new Float64Array(u.length);
  let before = Number.POSITIVE_INFINITY;
  for (let count = 0; count !== steps; count++) {
    equations.residual(u, update);
    const residual = maxAbs(update);
    const left = residual === 0 ? 0 : residual / Math.max(maxAbs(u), residual);
    if (left <= CONVERGED || (left > before / 2 && left <= NOISE)) return count;
    const tolerance = Math.max(
      steps === 'converged' ? Math.min(LOOSEST, left) : 0,
      CONVERGED / left / 2,
      10 * CONVERGED,
    );
    if ((steps === 'converged' && count === MOST_NEWTON_STEPS) || !solve(update, tolerance)) {
      throw new Breakdown("Newton's method did not converge on a slab; try a smaller dt or slab");
    }
    for (let k = 0; k < u.length; k++) u[k] -= update[k];
    before = left;
  }
  return steps;
}

import type { Equation } from '../../equations/family.js';
import { applyStencil } from '../../numerics/stencil.js';
import { combine, scaledProduct } from '../../numerics/vectors.js';
import type { CrankNicolson } from './crank-nicolson.js';
import { iterate, type Solves } from './iteration.js';

/** Steps from `old` at time t to `next`, which holds the first estimate on entry. */
export type IteratedStep = (old: Float64Array, next: Float64Array, t: number, solves: Solves) => void;

/**
 * Crank–Nicolson with the nonlinear term as Z times the time mean of U_x, where Z = eps ((U^n + V)/2)^p and V is the
 * latest estimate of U^{n+1}. `valueWeights` give each row's U. At the nodes, its limit is the implicit midpoint rule.
 */
export function midpointFactor(linear: CrankNicolson, valueWeights: Float64Array, { eps, p }: Equation): IteratedStep {
  const { speed, workspace } = linear;
  const halves = workspace.copy(valueWeights.map((weight) => weight / 2));
  const sum = workspace.zeros(speed.length + halves.length - 1);

  function solve(old: Float64Array, next: Float64Array): number {
    combine(sum, 1, old, 1, next);
    applyStencil(halves, sum, speed);
    scaledProduct(speed, eps, speed, p - 1, speed);
    return linear.solve(old, next);
  }

  return (old, next, t, solves) => {
    linear.begin(old, t);
    iterate(solves, old, next, solve);
  };
}

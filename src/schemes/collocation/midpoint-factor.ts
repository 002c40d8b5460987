import type { Equation } from '../../equations/family.js';
import { applyStencil } from '../../numerics/stencil.js';
import { integerPower } from '../../numerics/vectors.js';
import type { Basis } from '../spline/basis.js';
import type { CrankNicolson } from '../spline/crank-nicolson.js';
import { iterate, type Solves } from '../spline/iteration.js';

/** Steps from `old` at time t to `next`, which holds the first estimate on entry. */
export type IteratedStep = (old: Float64Array, next: Float64Array, t: number, solves: Solves) => void;

/**
 * Crank–Nicolson collocation with the nonlinear term as Z times the time mean of U_x, where
 * Z = eps ((U^n + V)/2)^p and V is the latest estimate of U^{n+1}. Its limit is the implicit midpoint rule.
 */
export function midpointFactor(linear: CrankNicolson, basis: Basis, { eps, p }: Equation): IteratedStep {
  const { speed } = linear;
  const valueWeights = basis.nodal(0);
  const [u, v] = [0, 1].map(() => new Float64Array(speed.length));

  function solve(old: Float64Array, next: Float64Array): number {
    applyStencil(valueWeights, next, v);
    for (let i = 0; i < speed.length; i++) speed[i] = eps * integerPower((u[i] + v[i]) / 2, p);
    return linear.solve(old, next);
  }

  return (old, next, t, solves) => {
    linear.begin(old, t);
    applyStencil(valueWeights, old, u);
    iterate(solves, old, next, solve);
  };
}

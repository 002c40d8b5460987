/**
 * Quintic B-spline collocation with Crank–Nicolson, and the new level of N(U) = eps U^p U_x linearised after
 * Rubin and Graves:
 *   N(U^{n+1}) ≈ N(V) + eps V^p (U^{n+1} − V)_x + eps p V^{p−1} V_x (U^{n+1} − V),   V = U^n.
 * More than one solve a step takes V from the latest iterate, which is Newton's method.
 *
 * Karakoc, Yagmurlu and Ucar, "Numerical approximation to a solution of the modified regularized long wave equation
 * using quintic B-splines" (2013), eq. (10), doi:10.1186/1687-2770-2013-27.
 *
 * The `mean-factor` form is not in the paper, but gives its tables:
 *   N ≈ eps (U^{p−1} V_x + V^{p−1} U_x)/2 · (U^{n+1} + U^n)/2,   with U = U^n.
 */
import { applyStencil } from '../../numerics/stencil.js';
import { integerPower } from '../../numerics/vectors.js';
import { defineScheme, needsDispersion } from '../scheme.js';
import { polynomialBasis } from '../spline/basis.js';
import { CrankNicolson } from '../spline/crank-nicolson.js';
import { flatEnds } from '../spline/ends.js';
import { interpolate } from '../spline/interpolate.js';
import { iterate, solvesOption } from '../spline/iteration.js';
import { atNodes } from '../spline/sampling.js';
import { splineStepper } from '../spline/stepper.js';
import { linearisationOption, lineariseAt } from './rubin-graves.js';

export const quinticRubinGraves = defineScheme({
  id: 'quintic-rubin-graves',
  title: 'Quintic B-spline collocation, Crank–Nicolson, Rubin–Graves linearisation',
  papers: ['karakoc-quintic'],
  options: {
    linearisation: linearisationOption({
      'mean-factor': 'the nonlinear term as a lagged factor times the time mean of u',
    }),
    solves: solvesOption(1),
  },
  claims: {
    order: ({ c }) => ({ space: c === 0 ? 4 : 2, time: 2 }),
    stability: { kind: 'unconditional' },
  },
  refuses: needsDispersion,
  stepCost: (nodes, { solves }) => 12 * nodes * (solves === 'converged' ? 4 : solves),

  create(problem, { linearisation, solves }) {
    const { grid, boundary, dt } = problem;
    const { eps, p } = problem.equation;
    const basis = polynomialBasis(5, grid.h);
    const linear = new CrankNicolson(problem, basis, atNodes(basis, grid), flatEnds(boundary, [0, 1]));
    const { speed, reaction, forcing, slope: ux, workspace } = linear;
    const [valueWeights, slopeWeights] = [0, 1].map((order) => workspace.copy(basis.nodal(order)));
    const [u, iterateValues, iterateSlopes] = [0, 1, 2].map(() => workspace.zeros(grid.x.length));

    function rubinGraves(v: Float64Array, vx: Float64Array): void {
      lineariseAt(linear, problem.equation, v, vx);
      if (solves === 1) return;
      for (let i = 0; i < u.length; i++) {
        forcing[i] = ((speed[i] - eps * integerPower(u[i], p)) * ux[i] + reaction[i] * (v[i] - u[i])) / 2;
      }
    }

    function meanFactor(v: Float64Array, vx: Float64Array): void {
      for (let i = 0; i < u.length; i++) {
        reaction[i] = (eps * (integerPower(u[i], p - 1) * vx[i] + integerPower(v[i], p - 1) * ux[i])) / 2;
        forcing[i] = -reaction[i] * u[i];
      }
    }

    const linearise = linearisation === 'rubin-graves' ? rubinGraves : meanFactor;
    function solve(old: Float64Array, next: Float64Array, count: number): number {
      if (count === 0) linearise(u, ux);
      else {
        applyStencil(valueWeights, next, iterateValues);
        applyStencil(slopeWeights, next, iterateSlopes);
        linearise(iterateValues, iterateSlopes);
      }
      return linear.solve(old, next);
    }

    return splineStepper(problem, {
      basis,
      workspace,
      start: interpolate(basis, problem.u0, flatEnds(boundary, [1, 2])),
      close: (start) => linear.system.impose(start),
      step(old, next, count) {
        linear.begin(old, count * dt);
        applyStencil(valueWeights, old, u);
        iterate(solves, old, next, solve);
      },
      solves: () => linear.solves,
    });
  },
});

/**
 * Quintic B-spline collocation with Crank–Nicolson and a predictor–corrector for the factor Z = eps U^p:
 *   P (U^{n+1} − U^n)/dt + ((a + Z) ∂ + b ∂³) (U^{n+1} + U^n)/2 = source,   P = 1 − mu ∂² + c ∂⁴.
 * The first solve takes Z from U^n + (U^n − U^{n−1})/2, and each correction from the mean of U^n and the latest
 * iterate. The first step has nothing to extrapolate from, and makes ten corrections.
 *
 * Ali, "Computational method for solving the regularised long wave equation", eqs. (4)–(7). The paper works in
 * 1 + u, which splines represent as well as u. It names periodic ends but solves a banded system; here U and U_x
 * are held at both ends.
 */
import { defineScheme, needsDispersion } from '../scheme.js';
import { polynomialBasis } from '../spline/basis.js';
import { CrankNicolson } from '../spline/crank-nicolson.js';
import { flatEnds, initialEnds } from '../spline/ends.js';
import { interpolate } from '../spline/interpolate.js';
import { solvesOption } from '../spline/iteration.js';
import { midpointFactor } from '../spline/midpoint-factor.js';
import { atNodes } from '../spline/sampling.js';
import { splineStepper } from '../spline/stepper.js';

const FIRST_STEP_SOLVES = 11;

export const quinticCrankNicolson = defineScheme({
  id: 'quintic-crank-nicolson',
  title: 'Quintic B-spline collocation, Crank–Nicolson, extrapolated and corrected',
  papers: ['ali-quintic'],
  options: { solves: solvesOption(4) },
  claims: {
    order: ({ c }) => ({ space: c === 0 ? 4 : 2, time: 2 }),
    stability: { kind: 'unconditional' },
  },
  refuses: needsDispersion,
  stepCost: (nodes, { solves }) => 12 * nodes * (solves === 'converged' ? 6 : solves),

  create(problem, { solves }) {
    const { equation, grid, boundary, dt } = problem;
    const basis = polynomialBasis(5, grid.h);
    const linear = new CrankNicolson(problem, basis, atNodes(basis, grid), flatEnds(boundary, [0, 1]));
    const advance = midpointFactor(linear, basis.nodal(0), equation);
    const firstSolves = solves === 'converged' ? solves : Math.max(solves, FIRST_STEP_SOLVES);

    return splineStepper(problem, {
      basis,
      workspace: linear.workspace,
      start: interpolate(basis, problem.u0, initialEnds(problem, [1, 2])),
      close: (start) => linear.system.impose(start),
      extrapolate: true,
      step: (old, next, count) => advance(old, next, count * dt, count === 0 ? firstSolves : solves),
      solves: () => linear.solves,
    });
  },
});

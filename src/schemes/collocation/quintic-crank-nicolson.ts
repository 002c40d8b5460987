/**
 * Quintic B-spline collocation with Crank–Nicolson and a predictor–corrector for the factor Z = eps U^p:
 *   P (U^{n+1} − U^n)/dt + ((a + Z) ∂ + b ∂³) (U^{n+1} + U^n)/2 = source,   P = 1 − mu ∂² + c ∂⁴.
 * The first solve takes Z from U^n + (U^n − U^{n−1})/2, and each correction from the mean of U^n and the latest
 * iterate. The first step has nothing to extrapolate from, and makes ten corrections.
 *
 * Ali, "Computational method for solving the regularised long wave equation", eqs. (4)–(7). The paper works in
 * 1 + u, which splines represent as well as u. It names periodic ends but solves a banded system; unless the case
 * is periodic, U and U_x are held at both ends.
 */
import { defineScheme, needsDispersion } from '../scheme.js';
import { CrankNicolson } from '../spline/crank-nicolson.js';
import { profileEnds } from '../spline/ends.js';
import { estimator } from '../spline/estimate.js';
import { iteration, solvesOption } from '../spline/iteration.js';
import { midpointFactor } from '../spline/midpoint-factor.js';
import { SPLINE_ENDS } from '../spline/space.js';
import { splineStepper } from '../spline/stepper.js';
import { QUINTIC_CLAIMS, quinticCollocation } from './quintic.js';

const FIRST_STEP_SOLVES = 11;

export const quinticCrankNicolson = defineScheme({
  id: 'quintic-crank-nicolson',
  title: 'Quintic B-spline collocation, Crank–Nicolson, extrapolated and corrected',
  papers: ['ali-quintic'],
  options: { solves: solvesOption(4) },
  claims: QUINTIC_CLAIMS,
  ends: SPLINE_ENDS,
  terms: ['nu', 'eps2'],
  refuses: needsDispersion,
  stepCost: (nodes, { solves }) => 12 * nodes * (solves === 'converged' ? 6 : solves),

  create(problem, { solves }) {
    const { dt } = problem;
    const { space, nodes } = quinticCollocation(problem);
    const { basis } = space;
    const old = space.zeros();
    const extrapolate = estimator(space.workspace, space.level, old, 'extrapolated');
    const linear = new CrankNicolson(space, nodes, old);
    const system = midpointFactor(linear, basis.nodal(0));
    const firstSolves = solves === 'converged' ? solves : Math.max(solves, FIRST_STEP_SOLVES);
    const [first, later] = [firstSolves, solves].map((count) => iteration(system, old, count));
    space.fit(problem.u0, profileEnds(problem, 0, [1, 2]));

    return splineStepper({
      space,
      closeFirst: true,
      step(count) {
        extrapolate();
        linear.begin(count * dt);
        (count === 0 ? first : later)();
      },
      solves: () => system.solves,
    });
  },
});

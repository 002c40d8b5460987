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
import { minus, plus, power, times } from '../../numerics/loops/sequence.js';
import { defineScheme, needsDispersion } from '../scheme.js';
import { CrankNicolson, type Linearised } from '../spline/crank-nicolson.js';
import { endsAt } from '../spline/ends.js';
import { iteration, solvesOption } from '../spline/iteration.js';
import { overPowers, speedAt } from '../spline/nonlinear.js';
import { SPLINE_ENDS } from '../spline/space.js';
import { splineStepper } from '../spline/stepper.js';
import { QUINTIC_CLAIMS, quinticCollocation } from './quintic.js';
import { linearisationOption, tangentAt } from './rubin-graves.js';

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
  claims: QUINTIC_CLAIMS,
  ends: SPLINE_ENDS,
  terms: ['nu', 'eps2'],
  refuses: needsDispersion,
  stepCost: (nodes, { solves }) => 12 * nodes * (solves === 'converged' ? 4 : solves),

  create(problem, { linearisation, solves }) {
    const { equation, dt } = problem;
    const { space, nodes } = quinticCollocation(problem);
    const { basis, level } = space;
    const old = solves === 1 ? level : space.zeros();
    const linear = new CrankNicolson(space, nodes, old);
    const [u, ux] = [linear.ofOldLevel(basis.nodal(0)), linear.slope];
    const [v, vx] = solves === 1 ? [u, ux] : [0, 1].map((order) => space.around(basis.nodal(order), level));

    function rubinGraves(): Linearised {
      const { speed, reaction } = tangentAt(equation, v, vx);
      const lag = plus(times(minus(speed, speedAt(equation, u)), ux), times(reaction, minus(v, u)));
      return { speed, reaction, forcing: solves === 1 ? 0 : times(1 / 2, lag) };
    }

    function meanFactor(): Linearised {
      const reaction = overPowers(equation, ({ eps, p }) =>
        times(eps / 2, plus(times(power(u, p - 1), vx), times(power(v, p - 1), ux))),
      );
      return { reaction, forcing: times(-1, reaction, u) };
    }

    const system = linear.system(linearisation === 'rubin-graves' ? rubinGraves() : meanFactor());
    const advance = iteration(system, old, solves);
    space.fit(problem.u0, endsAt(problem, 0, [1, 2]));

    return splineStepper({
      space,
      closeFirst: true,
      step(count) {
        if (old !== level) old.set(level);
        linear.begin(count * dt);
        advance();
      },
      solves: () => system.solves,
    });
  },
});

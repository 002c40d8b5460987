/**
 * Collocation on cubic trigonometric B-splines with Crank–Nicolson, and one linear solve a step from
 *   (U^p U_x)^{n+1} ≈ U^p U_x^{n+1} + p U^{p−1} U_x (U^{n+1} − U),   with U = U^n.
 * Only the new level is held at the boundary values: the first step starts from the plain fit of the initial data.
 *
 * Salih, Tawfiq, Yahya and Mat Zin, "Solving modified regularized long wave equation using collocation method" (2018),
 * eqs. (8) and (12)–(14), doi:10.1088/1742-6596/1003/1/012062.
 *
 * The `slope-factor` form is not in the paper, but gives its tables. It has U_x^p for U^p in the first term on the
 * right, and so converges to another equation, whose nonlinear term is eps (u^p + u_x^p) u_x / 2.
 */
import { minus, times } from '../../numerics/loops/sequence.js';
import { defineScheme } from '../scheme.js';
import { trigonometricBasis } from '../spline/basis.js';
import { CrankNicolson, type Linearised } from '../spline/crank-nicolson.js';
import { profileEnds } from '../spline/ends.js';
import { iteration } from '../spline/iteration.js';
import { speedAt } from '../spline/nonlinear.js';
import { atNodes } from '../spline/sampling.js';
import { SPLINE_ENDS, SplineSpace } from '../spline/space.js';
import { beyondCubics, cubicStepper, END_MODE } from './cubic.js';
import { linearisationOption, tangentAt } from './rubin-graves.js';

export const trigCubicCollocation = defineScheme({
  id: 'trig-cubic-collocation',
  title: 'Cubic trigonometric B-spline collocation, Crank–Nicolson, Rubin–Graves linearisation',
  papers: ['salih-trig-cubic'],
  options: {
    linearisation: linearisationOption({
      'slope-factor': 'u_x^p for u^p as the factor of the new u_x, which is not consistent with the equation',
    }),
  },
  claims: { order: { space: 2, time: 2 }, stability: { kind: 'unconditional' }, endMode: END_MODE },
  ends: SPLINE_ENDS,
  terms: ['nu', 'eps2'],
  refuses: beyondCubics,
  stepCost: (nodes) => 12 * nodes,

  create(problem, { linearisation }) {
    const { equation, grid, dt } = problem;
    const basis = trigonometricBasis(3, grid.h);
    const space = new SplineSpace(problem, basis, 1, [0]);
    const linear = new CrankNicolson(space, atNodes(basis, grid), space.level);
    const ux = linear.slope;
    const tangent = tangentAt(equation, linear.ofOldLevel(basis.nodal(0)), ux);

    /** Changes the factor of the new level alone: the forcing takes back the old level's share. */
    function slopeFactor(): Linearised {
      const speed = speedAt(equation, ux);
      return { ...tangent, speed, forcing: times(1 / 2, minus(speed, tangent.speed), ux) };
    }

    const system = linear.system(linearisation === 'slope-factor' ? slopeFactor() : tangent);
    const advance = iteration(system, space.level, 1);
    space.fit(problem.u0, profileEnds(problem, 0, [1]));

    return cubicStepper({
      space,
      step(count) {
        linear.begin(count * dt);
        advance();
      },
      solves: () => system.solves,
    });
  },
});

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
import { applyStencil } from '../../numerics/stencil.js';
import { integerPower } from '../../numerics/vectors.js';
import { defineScheme } from '../scheme.js';
import { trigonometricBasis } from '../spline/basis.js';
import { CrankNicolson } from '../spline/crank-nicolson.js';
import { flatEnds, initialEnds } from '../spline/ends.js';
import { interpolate } from '../spline/interpolate.js';
import { atNodes } from '../spline/sampling.js';
import { beyondCubics, cubicStepper } from './cubic.js';
import { linearisationOption, lineariseAt } from './rubin-graves.js';

export const trigCubicCollocation = defineScheme({
  id: 'trig-cubic-collocation',
  title: 'Cubic trigonometric B-spline collocation, Crank–Nicolson, Rubin–Graves linearisation',
  papers: ['salih-trig-cubic'],
  options: {
    linearisation: linearisationOption({
      'slope-factor': 'u_x^p for u^p as the factor of the new u_x, which is not consistent with the equation',
    }),
  },
  claims: { order: { space: 2, time: 2 }, stability: { kind: 'unconditional' } },
  refuses: beyondCubics,
  stepCost: (nodes) => 12 * nodes,

  create(problem, { linearisation }) {
    const { grid, boundary, dt } = problem;
    const { eps, p } = problem.equation;
    const basis = trigonometricBasis(3, grid.h);
    const linear = new CrankNicolson(problem, basis, atNodes(basis, grid), flatEnds(boundary, [0]));
    const { speed, forcing, slope: ux, workspace } = linear;
    const valueWeights = workspace.copy(basis.nodal(0));
    const u = workspace.zeros(grid.x.length);

    /** Changes the factor of the new level alone: the forcing takes back the old level's share. */
    function useSlopeFactor(): void {
      for (let i = 0; i < u.length; i++) {
        const factor = eps * integerPower(ux[i], p);
        forcing[i] = ((factor - speed[i]) * ux[i]) / 2;
        speed[i] = factor;
      }
    }

    return cubicStepper(problem, {
      basis,
      workspace,
      start: interpolate(basis, problem.u0, initialEnds(problem, [1])),
      step(old, next, count) {
        linear.begin(old, count * dt);
        applyStencil(valueWeights, old, u);
        lineariseAt(linear, problem.equation, u, ux);
        if (linearisation === 'slope-factor') useSlopeFactor();
        linear.solve(old, next);
      },
      solves: () => linear.solves,
    });
  },
});

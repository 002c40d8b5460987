/**
 * Cubic B-spline collocation with the explicit leapfrog rule, so one constant tridiagonal system serves every step:
 *   (1 − mu ∂²) (U^{n+1} − U^{n−1}) = 2 dt [source − (a + eps U^p) U_x]   at level n.
 *
 * El-Danaf, Raslan and Ali, "Collocation method with cubic B-splines for solving the generalized regularized long wave
 * equation", eqs. (9)–(16). The paper calls it unconditionally stable. Its lemma (23) asks that |ω| dt ≤ 1 for every
 * mode, and the largest frequency is |a + eps u^p| / √(4 mu + h²/3).
 */
import { applyStencil } from '../../numerics/stencil.js';
import { combine, scaledProduct } from '../../numerics/vectors.js';
import { Workspace } from '../../numerics/wasm/workspace.js';
import { defineScheme } from '../scheme.js';
import { polynomialBasis } from '../spline/basis.js';
import { ClosedSystem } from '../spline/closed-system.js';
import { flatEnds } from '../spline/ends.js';
import { interpolate } from '../spline/interpolate.js';
import { beyondCubics, cubicStepper } from './cubic.js';

export const cubicLeapfrog = defineScheme({
  id: 'cubic-leapfrog',
  title: 'Cubic B-spline collocation, leapfrog',
  papers: ['eldanaf-cubic'],
  options: {
    start: {
      summary: 'where the second time level comes from',
      default: 'wave',
      words: {
        wave: 'the second level from the formula of the waves, or from a midpoint step where there is none',
        midpoint: 'the second level from an explicit midpoint step',
      },
    },
  },
  claims: {
    order: { space: 2, time: 2 },
    stability: {
      kind: 'conditional',
      statement: 'dt ≤ √(4 mu + h²/3) / |a + eps u^p|',
      largestStep: ({ a, mu }, h) => Math.sqrt(4 * mu + (h * h) / 3) / Math.abs(a),
    },
  },
  refuses: beyondCubics,
  stepCost: (nodes) => 6 * nodes,

  create(problem, { start }) {
    const { grid, boundary, dt, source, profile } = problem;
    const { a, mu, eps, p } = problem.equation;
    const basis = polynomialBasis(3, grid.h);
    const workspace = new Workspace(grid.cells);
    const [valueWeights, slopeWeights, curvatureWeights] = [0, 1, 2].map((order) => workspace.copy(basis.nodal(order)));
    const [u, ux] = [0, 1].map(() => workspace.zeros(grid.x.length));
    const splineThrough = (values: Float64Array): Float64Array => interpolate(basis, values, flatEnds(boundary, [1]));
    const system = new ClosedSystem(workspace, basis, flatEnds(boundary, [0]), grid.cells, 1);
    const inertia = valueWeights.map((weight, k) => weight - mu * curvatureWeights[k]);
    for (let row = 0; row < system.rows; row++) system.entries.set(inertia, row * inertia.length);
    system.factor();
    let solves = 0;

    /** Sets `to` to `from` plus `span` times the rate of change of `at`, the level of time t. */
    function leap(from: Float64Array, at: Float64Array, to: Float64Array, t: number, span: number): void {
      const { rhs } = system;
      applyStencil(valueWeights, at, u);
      applyStencil(slopeWeights, at, ux);
      scaledProduct(rhs, eps, u, p, ux);
      combine(rhs, -span, rhs, -span * a, ux);
      if (source) for (let i = 0; i < rhs.length; i++) rhs[i] += span * source(grid.x[i], t);
      system.advance(from, to);
      solves++;
    }

    function secondLevel(first: Float64Array, second: Float64Array): void {
      if (start === 'wave' && problem.motion !== 'none') {
        second.set(splineThrough(grid.x.map((x) => profile(x, dt))));
        system.impose(second);
      } else {
        leap(first, first, second, 0, dt / 2);
        leap(first, second, second, dt / 2, dt);
      }
    }

    return cubicStepper(problem, {
      basis,
      workspace,
      start: splineThrough(problem.u0),
      close: (first) => system.impose(first),
      step(old, next, count, earlier) {
        if (count === 0) secondLevel(old, next);
        else leap(earlier, old, next, count * dt, 2 * dt);
      },
      solves: () => solves,
    });
  },
});

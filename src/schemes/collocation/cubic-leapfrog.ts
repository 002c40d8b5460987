/**
 * Cubic B-spline collocation with the explicit leapfrog rule, so one constant tridiagonal system serves every step:
 *   (1 − mu ∂²) (U^{n+1} − U^{n−1}) = 2 dt [source − (a + eps U^p) U_x]   at level n.
 *
 * El-Danaf, Raslan and Ali, "Collocation method with cubic B-splines for solving the generalized regularized long wave
 * equation", eqs. (9)–(16). The paper calls it unconditionally stable. Its lemma (23) asks that |ω| dt ≤ 1 for every
 * mode, and the largest frequency is |a + eps u^p| / √(4 mu + h²/3).
 */
import { store } from '../../numerics/loops/pass.js';
import { at, cell, minus, plus, times } from '../../numerics/loops/sequence.js';
import { defineScheme } from '../scheme.js';
import { polynomialBasis } from '../spline/basis.js';
import { ClosedSystem } from '../spline/closed-system.js';
import { endsAt } from '../spline/ends.js';
import { speedAt } from '../spline/nonlinear.js';
import { SPLINE_ENDS, SplineSpace } from '../spline/space.js';
import { beyondCubics, cubicStepper, END_MODE } from './cubic.js';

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
    endMode: END_MODE,
  },
  ends: SPLINE_ENDS,
  // With nu, the leapfrog rule is unstable at every dt.
  terms: ['eps2'],
  refuses: beyondCubics,
  stepCost: (nodes) => 6 * nodes,

  create(problem, { start }) {
    const { equation, grid, dt, source, profile } = problem;
    const basis = polynomialBasis(3, grid.h);
    const space = new SplineSpace(problem, basis, 1, [0]);
    const { workspace, level, change, closure } = space;
    const earlier = space.zeros();
    const [span, sources] = [workspace.zeros(1), workspace.zeros(source ? space.rows : 0)];
    const [u, ux] = [0, 1].map((order) => space.around(basis.nodal(order), level));
    const curvature = basis.nodal(2);
    const entries = [...basis.nodal(0)].map((weight, k) => weight - equation.mu * curvature[k]);
    const rate = minus(source ? at(sources) : 0, times(plus(equation.a, speedAt(equation, u)), ux));
    const system = new ClosedSystem(space, { edge: 0, at: () => ({ entries, rhs: times(cell(span, 0), rate) }) });
    const exchange = workspace.loop(
      level.length,
      store(at(level), plus(at(earlier), at(change))),
      store(at(earlier), at(level)),
    );
    space.fit(problem.u0, endsAt(problem, 0, [1]));

    /** The earlier level leaps over the current one, which is that of time t, and the two exchange their roles. */
    function leap(t: number, length: number): void {
      span[0] = length;
      for (let i = 0; source && i < sources.length; i++) sources[i] = source(grid.x[i], t);
      system.solve(earlier);
      exchange();
      closure.impose(level);
    }

    function secondLevel(): void {
      const first = level.slice();
      earlier.set(first);
      if (start === 'wave' && problem.motion !== 'none') {
        space.fit(
          grid.x.map((x) => profile(x, dt)),
          endsAt(problem, dt, [1]),
        );
        closure.impose(level);
      } else {
        space.moveEnds(dt / 2);
        leap(0, dt / 2);
        space.moveEnds(dt);
        leap(dt / 2, dt);
        earlier.set(first);
      }
    }

    return cubicStepper({
      space,
      closeFirst: true,
      step: (count) => (count === 0 ? secondLevel() : leap(count * dt, 2 * dt)),
      solves: () => system.solves,
    });
  },
});

/**
 * Centred differences on a uniform mesh. With D0 and D2 the centred first and second differences and
 * g = a U + eps U^(p+1)/(p + 1), and likewise for eps2,
 *   (1 − mu D2 + c D2²) dU/dt = source − D0 g − b D0 D2 U + nu D2 U.
 * The operator on the left bounds the frequencies, so the system is not stiff: classical RK4, with one banded solve
 * a stage, stands in for the paper's ode15i.
 *
 * Alharbi, "Numerical investigation for the GRLW equation using Parabolic Monge Ampere Equation", eq. (2.1), for
 * b = c = 0. With b or c, the values beyond an end equal those at the end, or follow the exact solution with it.
 */
import type { Boundary } from '../../equations/case.js';
import { BandedSolver } from '../../numerics/banded/solver.js';
import { store } from '../../numerics/loops/pass.js';
import { placed } from '../../numerics/loops/placed.js';
import { at, plus, type Sequence, stencil } from '../../numerics/loops/sequence.js';
import { type Rate, rungeKutta4 } from '../../numerics/runge-kutta.js';
import { accurateSum } from '../../numerics/vectors.js';
import { Workspace } from '../../numerics/wasm/workspace.js';
import { defineScheme, type Problem } from '../scheme.js';
import { ENDS_OPTION, fluxOf, heldEnds } from './flux-form.js';
import { largestRk4Step, periodicDifferences, weightsOfAccuracy } from './periodic.js';

function boundedRate(workspace: Workspace, problem: Problem, u: Float64Array, held: Boundary): Rate {
  const { equation, grid, dt, source, ends, profile } = problem;
  const { b, c, mu, nu } = equation;
  const { h, cells, x, left, right } = grid;
  const [m, r] = [mu / h ** 2, c / h ** 4];
  const inertia = c === 0 ? [-m, 1 + 2 * m, -m] : [r, -m - 4 * r, 1 + 2 * m + 6 * r, -m - 4 * r, r];
  // On a fine mesh the rounding of the factors shows in the 12th digit. These are the same with and without the kernels.
  const system = new BandedSolver(cells - 1, inertia.length >> 1);
  for (let row = 0; row < cells - 1; row++) system.entries.set(inertia, row * system.width);
  system.factor();
  // The stage has a node beyond each end.
  const [padded, g, rate] = [cells + 3, cells + 1, cells + 1].map((length) => workspace.zeros(length));
  const [stage, inner] = [padded, rate].map((array) => array.subarray(1, -1));
  const bend = (factor: number): Sequence =>
    stencil(
      [1, -2, 1].map((weight) => (weight * factor) / (h * h)),
      padded,
    );
  const push = workspace.passes([
    { first: 0, end: cells + 1, effects: [store(at(g), plus(fluxOf(equation, at(padded, 1)), bend(b)))] },
    {
      first: 1,
      end: cells,
      effects: [store(at(rate), plus(stencil([1 / (2 * h), 0, -1 / (2 * h)], g, -1), bend(nu)))],
    },
  ]);
  const follows = ends === 'exact';

  /** u_t of the exact solution, by a difference whose error is far below RK4's. */
  function exactRate(place: number, t: number): number {
    const lag = dt / 4;
    return (
      (8 * (profile(place, t + lag) - profile(place, t - lag)) -
        profile(place, t + 2 * lag) +
        profile(place, t - 2 * lag)) /
      (12 * lag)
    );
  }

  function evaluate(t: number): void {
    padded[0] = stage[0] + (follows && b !== 0 ? profile(left - h, t) - profile(left, t) : 0);
    padded[cells + 2] = stage[cells] + (follows && b !== 0 ? profile(right + h, t) - profile(right, t) : 0);
    push();
    for (let i = 1; source && i < cells; i++) inner[i - 1] += source(x[i], t);
    // Held ends reach their values during the first step. The rates of the ends are known, so they go to the right.
    rate[0] = follows ? exactRate(left, t) : (held.left - u[0]) / dt;
    rate[cells] = follows ? exactRate(right, t) : (held.right - u[cells]) / dt;
    inner[0] += (m + 3 * r) * rate[0];
    inner[1] -= r * rate[0];
    inner[cells - 2] += (m + 3 * r) * rate[cells];
    inner[cells - 3] -= r * rate[cells];
    if (follows && c !== 0) {
      inner[0] -= r * (exactRate(left - h, t) - rate[0]);
      inner[cells - 2] -= r * (exactRate(right + h, t) - rate[cells]);
    }
    system.solve(inner);
  }
  return { stage, slope: rate, evaluate };
}

export const centralDifferences = defineScheme({
  id: 'central-fd',
  title: 'Centred differences with RK4',
  papers: ['alharbi-moving-mesh'],
  ends: ['periodic', 'exact'],
  terms: ['nu', 'eps2'],
  options: { ends: ENDS_OPTION },
  claims: {
    order: { space: 2, time: 4 },
    stability: {
      kind: 'conditional',
      statement: 'dt times the largest discrete frequency is at most 2√2',
      largestStep: (equation, h) => largestRk4Step(equation, weightsOfAccuracy(2, h)),
    },
    keeps: [{ name: 'I1', value: (u, { grid }) => grid.h * accurateSum(u) }],
  },
  refuses: ({ equation: { mu, c } }) =>
    mu === 0 && c === 0 ? 'its explicit step needs mu or c to bound the frequencies' : undefined,
  stepCost: (nodes) => 30 * nodes,

  create(problem, options) {
    const { grid, dt } = problem;
    const workspace = new Workspace(grid.cells);
    const u = placed(workspace, problem.u0);
    const rate = grid.periodic
      ? periodicDifferences(workspace, problem, weightsOfAccuracy(2, grid.h), 'flux')
      : boundedRate(workspace, problem, u, heldEnds(problem, options.ends));
    const advance = rungeKutta4(workspace, u, dt, rate);
    let count = 0;
    return { step: () => advance(dt * count++), values: () => u, solves: () => 4 * count };
  },
});

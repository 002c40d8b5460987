/**
 * Centred differences on a uniform mesh. With D0 and D2 the centred first and second differences and
 * g = a U + eps U^(p+1)/(p + 1),
 *   (1 − mu D2 + c D2²) dU/dt = source − D0 g − b D0 D2 U.
 * The operator on the left bounds the frequencies, so the system is not stiff: classical RK4, with one banded solve
 * a stage, stands in for the paper's ode15i.
 *
 * Alharbi, "Numerical investigation for the GRLW equation using Parabolic Monge Ampere Equation", eq. (2.1), for
 * b = c = 0. With b or c, the values beyond an end equal those at the end.
 */
import type { Equation } from '../../equations/family.js';
import { BandedSolver } from '../../numerics/banded/solver.js';
import { RK4_REACH, rungeKutta4 } from '../../numerics/runge-kutta.js';
import { accurateSum } from '../../numerics/vectors.js';
import { defineScheme } from '../scheme.js';
import { ENDS_OPTION, flux, heldEnds } from './flux-form.js';

const WAVENUMBERS = 4096;

function largestFrequency({ a, b, c, mu }: Equation, h: number): number {
  let largest = 0;
  for (let j = 1; j < WAVENUMBERS; j++) {
    // Crowded towards 0, where the peak lies on a fine mesh.
    const angle = Math.PI * (j / WAVENUMBERS) ** 2;
    const k2 = ((2 * Math.sin(angle / 2)) / h) ** 2;
    largest = Math.max(largest, Math.abs(((a - b * k2) * Math.sin(angle)) / h / (1 + mu * k2 + c * k2 * k2)));
  }
  return largest;
}

export const centralDifferences = defineScheme({
  id: 'central-fd',
  title: 'Centred differences with RK4',
  papers: ['alharbi-moving-mesh'],
  options: { ends: ENDS_OPTION },
  claims: {
    order: { space: 2, time: 4 },
    stability: {
      kind: 'conditional',
      statement: 'dt times the largest discrete frequency is at most 2√2',
      largestStep: (equation, h) => RK4_REACH / largestFrequency(equation, h),
    },
    keeps: [{ name: 'I1', value: (u, { grid }) => grid.h * accurateSum(u) }],
  },
  refuses: ({ equation: { mu, c } }) =>
    mu === 0 && c === 0 ? 'its explicit step needs mu or c to bound the frequencies' : undefined,
  stepCost: (nodes) => 50 * nodes,

  create(problem, options) {
    const { equation, grid, dt, source, u0: u } = problem;
    const { b, c, mu } = equation;
    const { h, cells, x } = grid;
    const held = heldEnds(problem, options.ends);
    const [m, r] = [mu / h ** 2, c / h ** 4];
    const inertia = c === 0 ? [-m, 1 + 2 * m, -m] : [r, -m - 4 * r, 1 + 2 * m + 6 * r, -m - 4 * r, r];
    const system = new BandedSolver(cells - 1, inertia.length >> 1);
    for (let row = 0; row < cells - 1; row++) system.entries.set(inertia, row * system.width);
    system.factor();

    const g = new Float64Array(cells + 1);
    const inner = new Float64Array(cells - 1);
    let count = 0;

    const advance = rungeKutta4(u, dt, (stage, t, rate) => {
      for (let i = 0; i <= cells; i++) g[i] = flux(equation, stage[i]);
      for (let i = 0; b !== 0 && i <= cells; i++) {
        g[i] += (b * (stage[Math.max(i - 1, 0)] - 2 * stage[i] + stage[Math.min(i + 1, cells)])) / (h * h);
      }
      const half = 1 / (2 * h);
      for (let i = 1; i < cells; i++) inner[i - 1] = (g[i - 1] - g[i + 1]) * half;
      for (let i = 1; source && i < cells; i++) inner[i - 1] += source(x[i], t);
      // The ends reach their held values during the first step. Their rates are known, so they go to the right.
      rate[0] = (held.left - u[0]) / dt;
      rate[cells] = (held.right - u[cells]) / dt;
      inner[0] += (m + 3 * r) * rate[0];
      inner[1] -= r * rate[0];
      inner[cells - 2] += (m + 3 * r) * rate[cells];
      inner[cells - 3] -= r * rate[cells];
      system.solve(inner);
      rate.set(inner, 1);
    });

    return { step: () => advance(dt * count++), values: () => u, solves: () => 4 * count };
  },
});

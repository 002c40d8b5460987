/**
 * Three-level conservative differences. With D0 and D2 the centred first and second differences,
 * W = U^{n+1} + U^{n−1} and Q = eps (U^n)^p / (p + 2),
 *   (1 − (mu − σ) D2 + c D2²)(U^{n+1} − U^{n−1})/(2 dt) + (a D0 W + b D0 D2 W + Q D0 W + D0(Q W))/2 = source.
 * The terms in W are skew, so the discrete I2 is kept. The first step is the same between levels 0 and 1.
 *
 * Berikelashvili, Karalashvili and Chikadze, "Finite difference solution of a MRLW equation", eqs. (4.25), (4.26),
 * for p = 2 and b = c = 0. Its σ = 0.34 dt² + 0.002 dt h + 0.18 h², and its artificial ends, which step
 * u_t + a u_x = 0 by one-sided differences, are the defaults. Those ends give one condition each, so with b or c
 * the solution is held at the boundary values instead.
 */
import { BandedSolver } from '../../numerics/banded/solver.js';
import { applyStencil } from '../../numerics/stencil.js';
import { accurateSum, integerPower } from '../../numerics/vectors.js';
import type { OptionValues } from '../options.js';
import { defineScheme, needsDispersion, type Problem } from '../scheme.js';

/** The paper requires mu − σ > 0. */
function tunedSigma({ equation, grid: { h }, dt }: Problem): number {
  const sigma = 0.34 * dt * dt + 0.002 * dt * h + 0.18 * h * h;
  return sigma < equation.mu ? sigma : 0;
}

function discreteEnergy(u: Float64Array, problem: Problem, options?: OptionValues): number {
  const { h } = problem.grid;
  const { mu, c } = problem.equation;
  const damped = mu - (options?.sigma === 'zero' ? 0 : tunedSigma(problem));
  const density = u.map((value, i) => {
    const [before, after] = [u[i - 1] ?? 0, u[i + 1] ?? 0];
    return value ** 2 + damped * ((after - value) / h) ** 2 + c * ((after - 2 * value + before) / h ** 2) ** 2;
  });
  return h * accurateSum(density);
}

export const conservativeDifferences = defineScheme({
  id: 'conservative-fd',
  title: 'Three-level conservative finite differences',
  papers: ['berikelashvili-fd'],
  options: {
    sigma: {
      summary: 'the free parameter σ that is taken from mu',
      default: 'tuned',
      words: { tuned: 'σ = 0.34 dt² + 0.002 dt h + 0.18 h²', zero: 'σ = 0' },
    },
    ends: {
      summary: 'the end values of each new level',
      default: 'artificial',
      words: { artificial: 'end values carried by u_t + a u_x = 0', fixed: 'end values held at the boundary values' },
    },
  },
  claims: {
    order: { space: 2, time: 2 },
    stability: { kind: 'unconditional' },
    keeps: [{ name: 'I2', value: discreteEnergy }],
  },
  refuses: needsDispersion,
  stepCost: (nodes) => 30 * nodes,

  create(problem, options) {
    const { grid, dt, boundary, source } = problem;
    const { a, b, c, mu, eps, p } = problem.equation;
    const { h, cells } = grid;
    const sigma = options.sigma === 'tuned' ? tunedSigma(problem) : 0;
    const reach = b === 0 && c === 0 ? 1 : 2;
    const artificial = options.ends === 'artificial' && reach === 1;
    const stencil = (weights: number[]): Float64Array => Float64Array.from(weights.slice(2 - reach, 3 + reach));
    const [m, r, s, d] = [(mu - sigma) / h ** 2, c / h ** 4, a / (2 * h), b / (2 * h ** 3)];
    const inertia = stencil([r, -m - 4 * r, 1 + 2 * m + 6 * r, -m - 4 * r, r]);
    const transport = stencil([-d, 2 * d - s, 0, s - 2 * d, d]);

    const system = new BandedSolver(cells - 1, reach);
    const { entries, width } = system;
    const change = new Float64Array(cells - 1);
    const q = new Float64Array(cells + 1);
    // Each level has reach − 1 further values beyond each end, held at the boundary values.
    const margin = reach - 1;
    let level = new Float64Array(cells + 1 + 2 * margin).fill(boundary.left, 0, margin);
    level.fill(boundary.right, margin).set(problem.u0, margin);
    let earlier = level.slice();
    let count = 0;

    /** The equations for the change of `earlier` over the time `span`, centred on time t. */
    function assemble(span: number, t: number): void {
      for (let i = 0; i <= cells; i++) q[i] = (eps * integerPower(level[margin + i], p)) / ((p + 2) * 2 * h);
      applyStencil(transport, earlier, change);
      for (let row = 0; row < change.length; row++) {
        const behind = q[row] + q[row + 1];
        const ahead = q[row + 1] + q[row + 2];
        for (let k = 0; k < width; k++) entries[row * width + k] = inertia[k] + (span / 2) * transport[k];
        entries[row * width + reach - 1] -= (span / 2) * behind;
        entries[row * width + reach + 1] += (span / 2) * ahead;
        const flux = change[row] + ahead * earlier[margin + row + 2] - behind * earlier[margin + row];
        change[row] = span * ((source ? source(grid.x[row + 1], t) : 0) - flux);
      }
    }

    /** Sets an end of the new level, which replaces `earlier`, and moves its known change to the right-hand side. */
    function closeEnd(node: number, inward: number, held: number): void {
      const end = margin + node;
      const carried = level[end] - ((inward * a * dt) / h) * (level[end + inward] - level[end]);
      const value = artificial ? carried : held;
      for (let distance = 1; distance <= reach; distance++) {
        const row = node + inward * distance - 1;
        change[row] -= entries[row * width + reach - inward * distance] * (value - earlier[end]);
      }
      earlier[end] = value;
    }

    return {
      step() {
        assemble(count === 0 ? dt : 2 * dt, count === 0 ? dt / 2 : count * dt);
        closeEnd(0, 1, boundary.left);
        closeEnd(cells, -1, boundary.right);
        system.factor();
        system.solve(change);
        const next = earlier;
        for (let row = 0; row < change.length; row++) next[margin + row + 1] += change[row];
        earlier = level;
        level = next;
        count++;
      },
      values: () => level.subarray(margin, margin + cells + 1),
      solves: () => count,
      notices: () => (options.sigma === 'tuned' && sigma === 0 ? ['σ was set to 0, as it must stay below mu.'] : []),
    };
  },
});

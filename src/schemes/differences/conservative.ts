/**
 * Three-level conservative differences. With D0 and D2 the centred first and second differences,
 * W = U^{n+1} + U^{n−1} and Q = eps (U^n)^p / (p + 2), and likewise for eps2,
 *   (1 − (mu − σ) D2 + c D2²)(U^{n+1} − U^{n−1})/(2 dt) + (a D0 W + b D0 D2 W + Q D0 W + D0(Q W))/2 = source.
 * The terms in W are skew, so the discrete I2 is kept. The first step is the same between levels 0 and 1.
 *
 * Berikelashvili, Karalashvili and Chikadze, "Finite difference solution of a MRLW equation", eqs. (4.25), (4.26),
 * for p = 2 and b = c = 0. Its σ = 0.34 dt² + 0.002 dt h + 0.18 h², and its artificial ends, which step
 * u_t + a u_x = 0 by one-sided differences, are the defaults. Those ends give one condition each, so with b or c
 * the solution is held at the boundary values instead. Periodic and exact ends replace them too.
 */
import { bandedSystem } from '../../numerics/banded/cyclic.js';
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
  const { h, periodic } = problem.grid;
  const { mu, c } = problem.equation;
  const damped = mu - (options?.sigma === 'zero' ? 0 : tunedSigma(problem));
  const density = u.map((value, i) => {
    const [before, after] = [u[i - 1] ?? (periodic ? u[u.length - 1] : 0), u[i + 1] ?? (periodic ? u[0] : 0)];
    return value ** 2 + damped * ((after - value) / h) ** 2 + c * ((after - 2 * value + before) / h ** 2) ** 2;
  });
  return h * accurateSum(density);
}

export const conservativeDifferences = defineScheme({
  id: 'conservative-fd',
  title: 'Three-level conservative finite differences',
  papers: ['berikelashvili-fd'],
  ends: ['periodic', 'exact'],
  terms: ['eps2'],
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
    heldWith: { ends: 'fixed' },
    keeps: [{ name: 'I2', value: discreteEnergy }],
  },
  refuses: needsDispersion,
  stepCost: (nodes) => 30 * nodes,

  create(problem, options) {
    const { grid, dt, boundary, source, ends, profile } = problem;
    const { a, b, c, mu, eps, p, eps2, p2 } = problem.equation;
    const { h, cells, periodic } = grid;
    const sigma = options.sigma === 'tuned' ? tunedSigma(problem) : 0;
    const reach = b === 0 && c === 0 ? 1 : 2;
    const artificial = options.ends === 'artificial' && reach === 1 && ends === 'held';
    const stencil = (weights: number[]): Float64Array => Float64Array.from(weights.slice(2 - reach, 3 + reach));
    const [m, r, s, d] = [(mu - sigma) / h ** 2, c / h ** 4, a / (2 * h), b / (2 * h ** 3)];
    const inertia = stencil([r, -m - 4 * r, 1 + 2 * m + 6 * r, -m - 4 * r, r]);
    const transport = stencil([-d, 2 * d - s, 0, s - 2 * d, d]);

    // Each level has `reach` known values on either side of the unknowns: the ends and beyond, or the wrapped nodes.
    const size = periodic ? cells : cells - 1;
    const first = periodic ? 0 : 1;
    const margin = reach - first;
    const system = bandedSystem(size, reach, periodic);
    const { entries, width } = system;
    const change = new Float64Array(size);
    const q = new Float64Array(size + 2);
    let level = new Float64Array(size + 2 * reach).map((_, k) => outside(k, 0));
    level.set(problem.u0, margin);
    if (periodic) wrap(level);
    let earlier = level.slice();
    let count = 0;

    function outside(k: number, t: number): number {
      if (ends === 'exact') return profile(grid.left + (k - margin) * h, t);
      return k < reach ? boundary.left : boundary.right;
    }

    function wrap(values: Float64Array): void {
      values.copyWithin(0, size, size + reach).copyWithin(size + reach, reach, 2 * reach);
    }

    /** The equations for the change of `earlier` over the time `span`, centred on time t. */
    function assemble(span: number, t: number): void {
      for (let i = 0; i < q.length; i++) q[i] = (eps * integerPower(level[reach - 1 + i], p)) / ((p + 2) * 2 * h);
      for (let i = 0; eps2 !== 0 && i < q.length; i++)
        q[i] += (eps2 * integerPower(level[reach - 1 + i], p2)) / ((p2 + 2) * 2 * h);
      applyStencil(transport, earlier, change);
      for (let row = 0; row < size; row++) {
        const behind = q[row] + q[row + 1];
        const ahead = q[row + 1] + q[row + 2];
        for (let k = 0; k < width; k++) entries[row * width + k] = inertia[k] + (span / 2) * transport[k];
        entries[row * width + reach - 1] -= (span / 2) * behind;
        entries[row * width + reach + 1] += (span / 2) * ahead;
        const flux = change[row] + ahead * earlier[reach + row + 1] - behind * earlier[reach + row - 1];
        change[row] = span * ((source ? source(grid.x[row + first], t) : 0) - flux);
      }
    }

    /** Sets the known values at one end of the new level, which replaces `earlier`, and moves their change to the right. */
    function closeEnd(end: number, inward: number, t: number): void {
      const carried = level[end] - ((inward * a * dt) / h) * (level[end + inward] - level[end]);
      for (let beyond = 0; beyond < reach; beyond++) {
        const k = end - inward * beyond;
        const value = artificial ? carried : outside(k, t);
        for (let distance = beyond + 1; distance <= reach; distance++) {
          const row = k + inward * distance - reach;
          change[row] -= entries[row * width + reach - inward * distance] * (value - earlier[k]);
        }
        earlier[k] = value;
      }
    }

    return {
      step() {
        assemble(count === 0 ? dt : 2 * dt, count === 0 ? dt / 2 : count * dt);
        count++;
        if (!periodic) {
          closeEnd(reach - 1, 1, count * dt);
          closeEnd(reach + size, -1, count * dt);
        }
        system.factor();
        system.solve(change);
        const next = earlier;
        for (let row = 0; row < size; row++) next[reach + row] += change[row];
        if (periodic) wrap(next);
        earlier = level;
        level = next;
      },
      values: () => level.subarray(margin, margin + grid.x.length),
      solves: () => count,
      notices: () => (options.sigma === 'tuned' && sigma === 0 ? ['σ was set to 0, as it must stay below mu.'] : []),
    };
  },
});

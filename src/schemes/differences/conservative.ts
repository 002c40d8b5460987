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
import { CyclicSolver } from '../../numerics/banded/cyclic.js';
import { BandedSolver } from '../../numerics/banded/solver.js';
import { store } from '../../numerics/loops/pass.js';
import { at, cell, minus, plus, power, type Sequence, stencil, times } from '../../numerics/loops/sequence.js';
import { accurateSum } from '../../numerics/vectors.js';
import { Workspace } from '../../numerics/wasm/workspace.js';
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
  stepCost: (nodes) => 12 * nodes,

  create(problem, options) {
    const { grid, dt, boundary, source, ends, profile } = problem;
    const { a, b, c, mu, eps, p, eps2, p2 } = problem.equation;
    const { h, cells, periodic } = grid;
    const sigma = options.sigma === 'tuned' ? tunedSigma(problem) : 0;
    const reach = b === 0 && c === 0 ? 1 : 2;
    const artificial = options.ends === 'artificial' && reach === 1 && ends === 'held';
    const narrowed = (weights: number[]): Float64Array => Float64Array.from(weights.slice(2 - reach, 3 + reach));
    const [m, r, s, d] = [(mu - sigma) / h ** 2, c / h ** 4, a / (2 * h), b / (2 * h ** 3)];
    const inertia = narrowed([r, -m - 4 * r, 1 + 2 * m + 6 * r, -m - 4 * r, r]);
    const transport = narrowed([-d, 2 * d - s, 0, s - 2 * d, d]);

    // Each level has `reach` known values on either side of the unknowns: the ends and beyond, or the wrapped nodes.
    const size = periodic ? cells : cells - 1;
    const first = periodic ? 0 : 1;
    const margin = reach - first;
    const workspace = new Workspace(size);
    const system = new (periodic ? CyclicSolver : BandedSolver)(size, reach, workspace);
    const { entries, width } = system;
    const [level, earlier, changes, q] = [0, 1, 2, 3].map(() => workspace.zeros(size + 2 * reach));
    const change = changes.subarray(reach, -reach);
    for (let k = 0; k < reach; k++) for (const place of [k, reach + size + k]) level[place] = outside(place, 0);
    level.set(problem.u0, margin);
    if (periodic) wrap(level);
    earlier.set(level);
    let count = 0;

    function outside(k: number, t: number): number {
      if (ends === 'exact') return profile(grid.left + (k - margin) * h, t);
      return k < reach ? boundary.left : boundary.right;
    }

    function wrap(values: Float64Array): void {
      values.copyWithin(0, size, size + reach).copyWithin(size + reach, reach, 2 * reach);
    }

    // The equations for the change of `earlier` over the time `span`.
    const spans = workspace.zeros(1);
    const halfSpan = times(1 / 2, cell(spans, 0));
    const share = (factor: number, exponent: number): Sequence =>
      times(factor / ((exponent + 2) * 2 * h), power(at(level), exponent));
    const [behind, ahead] = [-1, 1].map((side) =>
      plus(at(q, reach + Math.min(side, 0)), at(q, reach + Math.max(side, 0))),
    );
    const flux = minus(
      plus(stencil(transport, earlier), times(ahead, at(earlier, reach + 1))),
      times(behind, at(earlier, reach - 1)),
    );
    const row = [...inertia].map((entry, k) => plus(entry, times(halfSpan, transport[k])));
    row[reach - 1] = minus(row[reach - 1], times(halfSpan, behind));
    row[reach + 1] = plus(row[reach + 1], times(halfSpan, ahead));
    const stores = row.map((entry, k) => store(at(entries, k, width), entry));
    const assemble = workspace.passes([
      { first: 0, end: q.length, effects: [store(at(q), plus(share(eps, p), share(eps2, p2)))] },
      { first: 0, end: size, effects: [...stores, store(at(change), times(-2, halfSpan, flux))] },
    ]);
    const shift = workspace.loop(
      level.length,
      store(at(level), plus(at(earlier), at(changes))),
      store(at(earlier), at(level)),
    );

    /** Sets the known values at one end of the new level in `earlier`, and moves their change to the right. */
    function closeEnd(end: number, inward: number, t: number): void {
      const carried = level[end] - ((inward * a * dt) / h) * (level[end + inward] - level[end]);
      for (let beyond = 0; beyond < reach; beyond++) {
        const k = end - inward * beyond;
        const value = artificial ? carried : outside(k, t);
        for (let distance = beyond + 1; distance <= reach; distance++) {
          const i = k + inward * distance - reach;
          change[i] -= entries[i * width + reach - inward * distance] * (value - earlier[k]);
        }
        earlier[k] = value;
      }
    }

    return {
      step() {
        spans[0] = count === 0 ? dt : 2 * dt;
        assemble();
        for (let i = 0; source && i < size; i++)
          change[i] += spans[0] * source(grid.x[i + first], (count || 1 / 2) * dt);
        count++;
        if (!periodic) {
          closeEnd(reach - 1, 1, count * dt);
          closeEnd(reach + size, -1, count * dt);
        }
        system.factor();
        system.solve(change);
        shift();
        if (periodic) wrap(level);
      },
      values: () => level.subarray(margin, margin + grid.x.length),
      solves: () => count,
      notices: () => (options.sigma === 'tuned' && sigma === 0 ? ['σ was set to 0, as it must stay below mu.'] : []),
    };
  },
});

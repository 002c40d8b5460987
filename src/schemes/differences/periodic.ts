/**
 * The family under centred differences D1 … D5 on a period:
 *
 *   (1 − mu D2 + c D4) u_t = source − (a D1 − nu D2 + b D3 + d D5) u − N(u),
 *
 * where each term eps u^p u_x of N has the form  eps (α D1 u^(p+1) + β u^p D1 u)  with (p + 1) α + β = 1.
 * Where the two ends differ, u continues beyond the seam with that rise, which serves a front that stays clear of it.
 */
import type { Equation } from '../../equations/family.js';
import { CyclicSolver } from '../../numerics/banded/cyclic.js';
import { centredWeights } from '../../numerics/differences.js';
import { store } from '../../numerics/loops/pass.js';
import { at, minus, plus, power, type Sequence, stencil, times } from '../../numerics/loops/sequence.js';
import { type Rate, RK4_REACH } from '../../numerics/runge-kutta.js';
import type { Workspace } from '../../numerics/wasm/workspace.js';
import type { Problem } from '../scheme.js';

/** The centred weights of the derivative of that order. */
export type Weights = (order: number) => Float64Array;

/** α for the power p. 'split' makes N skew, and so keeps I2; 'flux' keeps I1. */
const FORMS = {
  split: (p: number): number => 1 / (p + 2),
  flux: (p: number): number => 1 / (p + 1),
  advective: (): number => 0,
} as const;

/** `evaluate` is `prepare`, the store of `force` and the source in `slope`, and `solve`. */
export interface PeriodicDifferences extends Rate {
  /** Continues the stage beyond the seam, and takes its flux. */
  prepare(): void;
  /** The right-hand side above, without the source. */
  readonly force: Sequence;
  /** Turns the right-hand side in `slope` into u_t. */
  solve(): void;
}

export function weightsOfAccuracy(accuracy: number, h: number): Weights {
  return (order) => centredWeights(order, accuracy, h);
}

/** `identity` times u plus Σ factor · D(order) u, as one stencil that is no wider than its terms. */
function combined(weights: Weights, identity: number, terms: [factor: number, order: number][]): Float64Array {
  const parts = terms.flatMap(([factor, order]) => (factor === 0 ? [] : [weights(order).map((w) => factor * w)]));
  const total = new Float64Array(Math.max(1, ...parts.map(({ length }) => length)));
  total[total.length >> 1] = identity;
  for (const part of parts) for (const [k, w] of part.entries()) total[k + (total.length - part.length) / 2] += w;
  return total;
}

export function inertiaStencil({ mu, c }: Equation, weights: Weights): Float64Array {
  return combined(weights, 1, [
    [-mu, 2],
    [c, 4],
  ]);
}

function linearStencil({ a, b, d, nu }: Equation, weights: Weights): Float64Array {
  return combined(weights, 0, [
    [-a, 1],
    [nu, 2],
    [-b, 3],
    [-d, 5],
  ]);
}

export function periodicDifferences(
  workspace: Workspace,
  problem: Problem,
  weights: Weights,
  form: keyof typeof FORMS,
): PeriodicDifferences {
  const { equation, grid, source, boundary } = problem;
  const size = grid.cells;
  const rise = boundary.right - boundary.left;
  const [first, linear, inertia] = [weights(1), linearStencil(equation, weights), inertiaStencil(equation, weights)];
  const margin = Math.max(first.length, linear.length) >> 1;
  const [padded, flux, slope] = [size + 2 * margin, size + first.length - 1, size].map((length) =>
    workspace.zeros(length),
  );
  const applied = (weights: Float64Array): Sequence => stencil(weights, padded, margin - (weights.length >> 1));
  const powers = [
    [equation.eps, equation.p],
    [equation.eps2, equation.p2],
  ]
    .filter(([eps]) => eps !== 0)
    .map(([eps, p]) => ({
      p,
      alpha: eps * FORMS[form](p),
      beta: form === 'flux' ? 0 : eps * (1 - (p + 1) * FORMS[form](p)),
    }));
  const system = inertia.length > 1 ? new CyclicSolver(size, inertia.length >> 1, workspace) : undefined;
  for (let row = 0; system && row < size; row++) system.entries.set(inertia, row * system.width);
  system?.factor();

  const fluxAt = plus(
    ...powers.map(({ p, alpha }) => times(alpha, power(at(padded, margin - (first.length >> 1)), p + 1))),
  );
  const factor = plus(...powers.map(({ p, beta }) => times(beta, power(at(padded, margin), p))));
  const takeFlux = fluxAt === 0 ? undefined : workspace.loop(flux.length, store(at(flux), fluxAt));
  const force = minus(minus(applied(linear), takeFlux ? stencil(first, flux) : 0), times(factor, applied(first)));

  function prepare(): void {
    // Outward from the nodes, so that a margin longer than the period wraps again.
    for (let k = margin - 1; k >= 0; k--) padded[k] = padded[k + size] - rise;
    for (let k = margin + size; k < padded.length; k++) padded[k] = padded[k - size] + rise;
    takeFlux?.();
  }

  let push: (() => void) | undefined;
  const solve = (): void => system?.solve(slope);
  function evaluate(t: number): void {
    prepare();
    push ??= workspace.loop(size, store(at(slope), force));
    push();
    for (let i = 0; source && i < size; i++) slope[i] += source(grid.x[i], t);
    solve();
  }
  return { stage: padded.subarray(margin, margin + size), slope, evaluate, prepare, force, solve };
}

const WAVENUMBERS = 1024;
/** The radius of the half disc that RK4's region of stability holds, for damped modes. */
const DAMPED_REACH = 2.6;

/** The longest stable step of classical RK4, for the linear terms. */
export function largestRk4Step(equation: Equation, weights: Weights): number {
  const [linear, inertia] = [linearStencil(equation, weights), inertiaStencil(equation, weights)];
  const symbol = (row: Float64Array, wave: (angle: number) => number, angle: number): number =>
    row.reduce((total, w, k) => total + w * wave((k - (row.length >> 1)) * angle), 0);
  let fastest = 0;
  for (let j = 1; j <= WAVENUMBERS; j++) {
    // Crowded towards 0, where the peak lies on a fine mesh.
    const angle = Math.PI * (j / WAVENUMBERS) ** 2;
    const rate = Math.hypot(symbol(linear, Math.cos, angle), symbol(linear, Math.sin, angle));
    fastest = Math.max(fastest, rate / symbol(inertia, Math.cos, angle));
  }
  return (equation.nu === 0 ? RK4_REACH : DAMPED_REACH) / fastest;
}

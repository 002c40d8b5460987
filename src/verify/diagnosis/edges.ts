/** Faults at the seam of a period, and at held ends. */
import type { InitialData } from '../../equations/case.js';
import { advection } from '../../equations/family.js';
import { nodalDerivative } from '../../numerics/differences.js';
import { maxAbs } from '../../numerics/vectors.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { brief } from '../number-format.js';
import type { Cause } from './cause.js';
import { type Examination, gapOf, safeStep } from './examination.js';
import { countsOf, motionOf } from './rates.js';

/** Smaller gaps may come from an inner iteration, or from a tail: as shares of the change of u, and of its height. */
const NOISE = { seam: 1e-3, ends: 1e-3 };
const CLEAR = 50;
/** The nodes beside an end at which the equation is tested, and the share of its greatest term that counts as a miss. */
const NEAR = { nodes: 3, miss: 0.2 };

/** On a period, a wave on the seam must move exactly as it does in the middle. */
export async function seamCause(examination: Examination): Promise<Cause | undefined> {
  const { own, length, bump, run } = examination;
  const cells = cellsOf(own);
  const h = length / cells;
  const shift = 2 * Math.round(cells / 4);
  const sharpness = Math.max(2, (cells / 24) ** 2);
  const at = (node: number): InitialData => ({
    kind: 'formula',
    formula: `${bump.height}*exp(${sharpness}*(cos(2*pi*(x - (${own.domain[0] + (node + 1.5) * h}))/${length}) - 1))`,
  });
  const trial = { cells, dt: safeStep(examination, cells) / 8, counts: [2] };
  const [middle, seam] = [await run({ ...trial, initial: at(shift) }), await run({ ...trial, initial: at(0) })];
  if (!middle || !seam) return undefined;
  const [u] = seam.frames;
  const gaps = u.map((value, i) => Math.abs(value - middle.frames[0][(i + shift) % cells]));
  const [gap, change] = [maxAbs(gaps), gapOf(middle.frames[0], middle.start)];
  const worst = gaps.indexOf(gap);
  if (!(gap > NOISE.seam * change + CLEAR * seam.resolution) || Math.min(worst, cells - worst) > Math.max(8, cells / 8))
    return undefined;
  const finding =
    u[0] === 0 || u[0] === seam.start[0]
      ? 'It holds u fixed at the seam, where the case is periodic'
      : `A wave on the seam does not move as it does elsewhere (off by ${brief(gap / change, 2)} of its change)`;
  return {
    kind: 'seam',
    message: `${finding}. Check the ghost cells, the indices that wrap round, and that the period counts its end node once.`,
  };
}

/**
 * The ends must keep their values; and where the equation is of second order in x, it must hold next to them.
 * This is tried on the case's own data, since a sound scheme may rely on what those are like at the ends.
 */
export async function endsCause(examination: Examination): Promise<Cause | undefined> {
  const { own, model, equation, run } = examination;
  const { left, right } = model.boundary;
  if (model.ends !== 'held' || model.source) return undefined;
  const misses: number[][] = [];
  for (const cells of [2 * examination.cells, 4 * examination.cells]) {
    const pace = { dt: safeStep(examination, cells) / 64, stride: 2 };
    const found = await run({
      initial: own.initial,
      cells,
      dt: pace.dt,
      counts: countsOf(pace),
      boundary: model.boundary,
    });
    if (!found || found.x.length !== cells + 1) return undefined;
    const last = found.frames[4];
    const strays = [last[0] - left, last[cells] - right].map((gap) => Math.abs(gap) > NOISE.ends * maxAbs(found.start));
    // Ends that move as one belong to a period, which a case that states no boundary allows.
    if (own.boundary === undefined && left === right && last[0] === last[cells] && strays[0]) return undefined;
    if (strays.includes(true)) return endsFinding(strays, (ends) => `u does not keep its stated value at ${ends}`);
    const { u, rate } = motionOf(found, pace);
    const derivative = (values: Float64Array, order: number): Float64Array =>
      nodalDerivative(found.x, values, order, { width: 3 });
    const [slope, curvature, bending] = [derivative(u, 1), derivative(u, 2), derivative(rate, 2)];
    const carried = slope.map((value, i) => advection(equation, u[i]) * value);
    const residual = rate.map((value, i) => value + carried[i] - equation.mu * bending[i] - equation.nu * curvature[i]);
    const share = (from: number, to?: number): number => maxAbs(residual.subarray(from, to)) / maxAbs(carried);
    misses.push([share(1, 1 + NEAR.nodes), share(-1 - NEAR.nodes, -1), share(cells / 8, -cells / 8)]);
  }
  const [coarse, fine] = misses;
  if (equation.b !== 0 || equation.c !== 0 || equation.d !== 0 || !(fine[2] < NEAR.miss / 4)) return undefined;
  const missed = [0, 1].map((side) => fine[side] > NEAR.miss && fine[side] > 0.8 * coarse[side]);
  return missed.includes(true)
    ? endsFinding(missed, (ends) => `The equation holds inside, but not at the nodes next to ${ends}`)
    : undefined;
}

function endsFinding([left, right]: boolean[], finding: (ends: string) => string): Cause {
  const ends = left && right ? 'either end' : `the ${left ? 'left' : 'right'} end`;
  return { kind: 'ends', message: `${finding(ends)}. Check the first and last rows, and the bounds of the loops.` };
}

/** The values that an integral of a known function can take, over the usual ways of summing it on a grid. */
import type { Profile } from '../../equations/model.js';
import { type Compiled, compile } from '../../numerics/formula/compile.js';
import { maxAbs } from '../../numerics/vectors.js';
import { densityOf } from '../../simulation/measure/quantities.js';
import { hull, type Interval, widened } from './interval.js';
import { lengthOf, type Problem } from './problem.js';

export interface Integral {
  /** Over the domain. */
  readonly value: number;
  /** What sums on the grid may give, and the integral over the whole line. */
  readonly range: Interval;
  /** The integral of the absolute value, against which differences are relative. */
  readonly size: number;
}

/** u, ux and uxx at equally spaced nodes. */
interface Samples {
  readonly h: number;
  readonly fields: readonly Float64Array[];
}

const MOST_CELLS = 50_000;
const ENOUGH_CELLS = 2500;
/** Enough for the trapezoid rule to stand for the integral. */
const FINE_CELLS = 1000;

/** The cells of the problem's grid, or fewer if it is far finer than its data need. */
function cellsOf(problem: Problem): number {
  const cells = Math.max(1, Math.min(MOST_CELLS, Math.round(lengthOf(problem) / problem.h)));
  if (cells <= 2 * ENOUGH_CELLS) return cells;
  const [u] = sample(problem.domain, ENOUGH_CELLS, [(x) => problem.model.profile(x, 0)]).fields;
  const steepest = maxAbs(u.subarray(1).map((value, i) => value - u[i]));
  return steepest < 0.03 * maxAbs(u) ? ENOUGH_CELLS : cells;
}

function sample([left, right]: readonly number[], cells: number, fields: ((x: number) => number)[]): Samples {
  const h = (right - left) / cells;
  const samples = fields.map((field) => {
    const values = new Float64Array(cells + 1);
    for (let i = 0; i <= cells; i++) values[i] = field(left + i * h);
    return values;
  });
  return { h, fields: samples };
}

interface Sum {
  readonly sum: number;
  readonly size: number;
  /** The most that other weights at the two ends change the sum. */
  readonly ends: number;
}

function trapezoid({ h, fields: [u, ux = u, uxx = u] }: Samples, density: Compiled): Sum {
  let sum = 0;
  let size = 0;
  for (let i = 0; i < u.length; i++) {
    const term = density(u[i], ux[i], uxx[i]);
    sum += term;
    size += Math.abs(term);
  }
  const [first, last] = [0, u.length - 1].map((i) => density(u[i], ux[i], uxx[i]));
  return { sum: h * (sum - (first + last) / 2), size: h * size, ends: (h * (Math.abs(first) + Math.abs(last))) / 2 };
}

/** How far a sum may move, relative to its size, in a program that keeps constants and nodes in single precision. */
export function singlePrecision({ domain, h }: Problem): number {
  return 2e-5 + (2 ** -24 * Math.max(...domain.map(Math.abs))) / h;
}

/** The trapezoid sum of a function on the problem's grid. */
export function nodalSum(problem: Problem, profile: Profile, t: number): Sum {
  return trapezoid(sample(problem.domain, cellsOf(problem), [(x) => profile(x, t)]), (u = 0) => u);
}

export function initialHeight(problem: Problem): number {
  return maxAbs(sample(problem.domain, cellsOf(problem), [(x) => problem.model.profile(x, 0)]).fields[0]);
}

/** Central differences over `stride` cells to each side, and over fewer at the ends. */
function centralSlopes(values: Float64Array, h: number, stride: number): Float64Array {
  return values.map((_, i) => {
    const [before, after] = [Math.max(0, i - stride), Math.min(values.length - 1, i + stride)];
    return (values[after] - values[before]) / ((after - before) * h);
  });
}

function integrator(problem: Problem, t: number): (integrand: string) => Integral {
  const { domain, model } = problem;
  const fields = [0, 1, 2].map((order) => (x: number) => model.profile(x, t, order));
  const [u] = fields;
  const cells = cellsOf(problem);
  const onGrid = sample(domain, cells, fields);
  const fine = cells < FINE_CELLS ? sample(domain, FINE_CELLS, fields) : onGrid;

  // The crudest forms in use: u as a mean over a cell or a time step, and derivatives as central differences.
  const {
    h,
    fields: [values, ...derivatives],
  } = onGrid;
  const step = Math.max(h, problem.dt);
  const [means] = sample(domain, cells, [(x) => (u(x - step / 2) + u(x + step / 2)) / 2]).fields;
  const slopes = centralSlopes(values, h, Math.round(step / h));
  const crude = [
    { h, fields: [means, ...derivatives] },
    { h, fields: [values, slopes, centralSlopes(slopes, h, Math.round(step / h))] },
  ];

  const [left, right] = domain;
  const line = [left - lengthOf(problem), right + lengthOf(problem)];
  const height = (ends: readonly number[]): number => Math.max(...ends.map((x) => Math.abs(u(x))));
  const isCutOff = height(domain) > 1e-6 * maxAbs(values) && height(line) < 0.1 * height(domain);
  const tails = isCutOff
    ? [
        [line[0], left],
        [right, line[1]],
      ].map((part) => sample(part, FINE_CELLS, fields))
    : [];

  return (integrand) => {
    const density = compile(densityOf(model.equation, 'I1', integrand), ['u', 'ux', 'uxx']);
    const { sum, size, ends } = trapezoid(onGrid, density);
    const value = fine === onGrid ? sum : trapezoid(fine, density).sum;
    const overLine = tails.reduce((total, tail) => total + trapezoid(tail, density).sum, value);
    const crudeness = crude.reduce((total, samples) => total + Math.abs(trapezoid(samples, density).sum - sum), 0);
    const sums = hull([sum - ends, sum + ends, value, overLine]);
    return { value, size, range: widened(sums, (crudeness || 0) + singlePrecision(problem) * size) };
  };
}

const known = new WeakMap<Problem, Map<string, Integral>>();
/** Only the latest samples are kept, for they are large: enough for the rows of a table, which take turns. */
const latest: { problem: Problem; t: number; integrate(integrand: string): Integral }[] = [];
const MOST_KEPT = 32;

/** The integral of a formula in u, ux and uxx for the initial data, or for the exact wave at a later time. */
export function integralOf(problem: Problem, integrand: string, t = 0): Integral {
  const integrals = known.get(problem) ?? new Map<string, Integral>();
  const key = `${t} ${integrand}`;
  const earlier = integrals.get(key);
  if (earlier) return earlier;
  let samples = latest.find((other) => other.problem === problem && other.t === t);
  if (!samples) {
    samples = { problem, t, integrate: integrator(problem, t) };
    latest.unshift(samples);
    latest.splice(MOST_KEPT);
  }
  const integral = samples.integrate(integrand);
  known.set(problem, integrals.set(key, integral));
  return integral;
}

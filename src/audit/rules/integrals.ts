/** The values that an integral of a known function can take, over the usual ways of summing it on a grid. */
import type { Profile } from '../../equations/model.js';
import { type Compiled, compile } from '../../numerics/formula/compile.js';
import { maxAbs } from '../../numerics/vectors.js';
import { densityOf } from '../../simulation/measure.js';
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
/** Enough for the trapezoid rule to stand for the integral. */
const FINE_CELLS = 1000;

function cellsOf(problem: Problem): number {
  return Math.max(1, Math.min(MOST_CELLS, Math.round(lengthOf(problem) / problem.h)));
}

function sample([left, right]: readonly number[], cells: number, fields: ((x: number) => number)[]): Samples {
  const h = (right - left) / cells;
  return { h, fields: fields.map((field) => new Float64Array(cells + 1).map((_, i) => field(left + i * h))) };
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

function integrator(problem: Problem, t: number): (integrand: string) => Integral {
  const { domain, model } = problem;
  const [u, ux, uxx] = [0, 1, 2].map((order) => (x: number) => model.profile(x, t, order));
  const cells = cellsOf(problem);
  const fineCells = Math.max(cells, FINE_CELLS);
  // The crudest forms in use: u as a mean over a cell or a time step, and derivatives as central differences.
  const step = Math.max(problem.h, problem.dt);
  const mean = (x: number): number => (u(x - step / 2) + u(x + step / 2)) / 2;
  const slope = (f: (x: number) => number) => (x: number) => (f(x + step) - f(x - step)) / (2 * step);
  const onGrid = sample(domain, cells, [u, ux, uxx]);
  const crude = sample(domain, cells, [mean, slope(u), slope(slope(u))]);
  const variants = [
    [crude.fields[0], ...onGrid.fields.slice(1)],
    [onGrid.fields[0], ...crude.fields.slice(1)],
  ].map((fields) => ({ h: onGrid.h, fields }));
  const fine = fineCells === cells ? onGrid : sample(domain, fineCells, [u, ux, uxx]);
  const line = [domain[0] - lengthOf(problem), domain[1] + lengthOf(problem)];
  const tail = (ends: readonly number[]): number => Math.max(...ends.map((x) => Math.abs(u(x))));
  const isCutOff = tail(domain) > 1e-6 * maxAbs(onGrid.fields[0]) && tail(line) < 0.1 * tail(domain);
  const whole = isCutOff && sample(line, 3 * fineCells, [u, ux, uxx]);

  return (integrand) => {
    const density = compile(densityOf(model.equation, 'I1', integrand), ['u', 'ux', 'uxx']);
    const { sum, size, ends } = trapezoid(onGrid, density);
    const value = fine === onGrid ? sum : trapezoid(fine, density).sum;
    const overLine = whole ? trapezoid(whole, density).sum : value;
    const crudeness = variants.reduce((total, samples) => total + Math.abs(trapezoid(samples, density).sum - sum), 0);
    const sums = hull([sum - ends, sum + ends, value, overLine]);
    return { value, size, range: widened(sums, (crudeness || 0) + singlePrecision(problem) * size) };
  };
}

const known = new WeakMap<Problem, Map<string, Integral>>();
/** Only the latest samples are kept, for they are large. */
let latest: { problem: Problem; t: number; integrate(integrand: string): Integral } | undefined;

/** The integral of a formula in u, ux and uxx for the initial data, or for the exact wave at a later time. */
export function integralOf(problem: Problem, integrand: string, t = 0): Integral {
  const integrals = known.get(problem) ?? new Map<string, Integral>();
  const key = `${t} ${integrand}`;
  const earlier = integrals.get(key);
  if (earlier) return earlier;
  if (latest?.problem !== problem || latest.t !== t) latest = { problem, t, integrate: integrator(problem, t) };
  const integral = latest.integrate(integrand);
  known.set(problem, integrals.set(key, integral));
  return integral;
}

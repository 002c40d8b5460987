/**
 * The truth for a case with no exact solution: `spectral` on finer and finer grids and steps, until two runs agree.
 *
 * Its error estimate adds three things: the distance between the last two runs, the top of the last one's spectrum,
 * and the height that the solution reaches at the ends, by which a periodic solution and one held there can differ.
 * A periodic case has no such ends, and is always served: where its data are rough, the estimate is large.
 */
import type { Case } from '../equations/case.js';
import { buildModel, type Model } from '../equations/model.js';
import { realFft } from '../numerics/fft/real-fft.js';
import { fastSize, fourierSeries, padded, tailOf } from '../numerics/fft/series.js';
import { maxAbs } from '../numerics/vectors.js';
import { extrapolation } from '../schemes/fourier/extrapolation.js';
import { ModalSystem } from '../schemes/fourier/lawson.js';
import { needsEqualEnds } from '../schemes/fourier/space.js';
import { sumOf, toDigits } from '../support/numbers.js';
import { increasing } from './march/march.js';
import { gapAtEnds, scalesOf } from './setup/data-scales.js';
import { buildGrid } from './setup/grid.js';
import { TOUCHING } from './setup/notices.js';

/** Plain data, which a worker can be sent. */
export interface ReferenceData {
  /** An estimate from above of its L∞ error, at any of its times. */
  readonly error: number;
  readonly nodes: number;
  readonly steps: number;
  readonly domain: Case['domain'];
  readonly times: readonly number[];
  readonly spectra: readonly Float64Array[];
}

export interface Reference extends ReferenceData {
  /** u at any points of the domain, at one of its times. */
  at(x: Float64Array, t: number): Float64Array;
}

export interface Refusal {
  /** A clause that completes "There is no reference solution: ...". */
  readonly refusal: string;
}

/** An error is taken as true only if it is this many times the reference's own. */
export const TRUSTED_MARGIN = 10;

export interface ReferenceOptions {
  /** The case's own unless given. */
  times?: readonly number[];
  /** The most nodes × steps over all the runs. The default takes a few seconds. */
  budget?: number;
}

const DEFAULT_BUDGET = 3e7;
/** As shares of the wave's height: the error at which refinement stops, and the one that the first run aims at. */
const GOAL = 1e-11;
const FIRST_GOAL = 1e-6;
/** The budgets that a periodic case may overdraw until two runs have finished. */
const OVERDRAFT = 10;
const FEWEST_NODES = 256;
const MOST_NODES = 2 ** 19;
/** A spectrum that falls like 1/k², as at a kink, has three times as much beyond the grid as in its top quarter. */
const TAIL_FACTOR = 4;

interface Task {
  readonly model: Model;
  readonly domain: Case['domain'];
  readonly times: number[];
}

interface Resolution {
  readonly nodes: number;
  /** The steps from each time, or from 0, to the next. */
  readonly steps: number[];
}

interface Trial extends Resolution {
  /** One for each time. */
  readonly spectra: Float64Array[];
  /** The largest distance from the boundary value at the ends. */
  readonly ends: number;
  /** When that distance first passed the limit. */
  readonly touches?: number;
}

export function referenceSolution(spec: Case, options?: ReferenceOptions): Reference | Refusal {
  const data = referenceData(spec, options);
  return 'refusal' in data ? data : { ...data, at: (x, t) => referenceAt(data, x, t) };
}

export function referenceAt({ domain, times, spectra }: ReferenceData, x: Float64Array, t: number): Float64Array {
  const index = times.findIndex((time) => Math.abs(time - t) <= 1e-9 * time);
  if (index < 0) throw new RangeError(`The reference solution was not computed for t = ${t}.`);
  const series = fourierSeries(spectra[index], domain[0], domain[1] - domain[0]);
  return x.map((point) => series(point));
}

export function referenceData(spec: Case, options: ReferenceOptions = {}): ReferenceData | Refusal {
  const model = buildModel(spec);
  const periodic = model.ends === 'periodic';
  const unequal = needsEqualEnds(model);
  if (unequal) return { refusal: `spectral does not apply, since ${unequal}` };
  const task = { model, domain: spec.domain, times: increasing(options.times ?? spec.times) };
  const { height, frequency, cellsFor } = scalesOf(spec, model);
  if (!Number.isFinite(height)) return { refusal: 'the initial data are not finite everywhere' };
  const limit = periodic ? Number.POSITIVE_INFINITY : TOUCHING * height;
  const initialEnds = gapAtEnds(model, spec.domain, [0]);
  if (!(initialEnds <= limit)) return reachesEnds(0);

  let budget = options.budget ?? DEFAULT_BUDGET;
  const overdraft = periodic ? OVERDRAFT * budget : 0;
  const start = (nodes: number, fastest: number): Resolution => ({
    nodes: fastSize(nodes),
    steps: task.times.map((t, i) => firstSteps(t - (task.times[i - 1] ?? 0), fastest)),
  });
  let resolution = start(cellsFor(Math.max(FIRST_GOAL * height, initialEnds)), frequency);
  // Rough data ask for more than can be paid. Two coarser runs still give a solution and an honest error.
  for (let share = 0.8; periodic && workOf(resolution) > budget / 8 && share > 1e-9; share *= 0.8) {
    resolution = start(Math.max(0.9 * resolution.nodes, FEWEST_NODES), share * frequency);
  }
  let coarser: Trial | undefined;
  let best: { trial: Trial; error: number } | undefined;
  while (resolution.nodes <= MOST_NODES) {
    budget -= workOf(resolution);
    if (budget < (best ? 0 : -overdraft)) break;
    const trial = solve(task, resolution, limit);
    if (!trial) {
      resolution = refined(resolution, 1.25, 2);
      continue;
    }
    const tail = TAIL_FACTOR * trial.spectra.reduce((most, spectrum) => Math.max(most, tailOf(spectrum)), 0);
    const change = coarser ? distance(coarser, trial) : Number.POSITIVE_INFINITY;
    const ends = periodic ? 0 : Math.max(trial.ends, initialEnds);
    const goal = GOAL * height + ends;
    if (coarser && !(best && best.error < change + tail + ends)) best = { trial, error: change + tail + ends };
    if (change <= goal && trial.touches !== undefined) return reachesEnds(trial.touches);
    if (change <= goal && tail <= goal) break;
    resolution = refined(resolution, tail > goal ? 1.5 : 1.1, tail > goal || change < 20 * goal ? 1.25 : 2);
    coarser = trial;
  }
  if (best && best.trial.touches === undefined && best.error <= 3 * limit) return served(task, best.trial, best.error);
  return {
    refusal:
      'it does not converge within its limit on nodes × steps; the solution may be too rough or the run too long',
  };
}

function workOf({ nodes, steps }: Resolution): number {
  return nodes * Math.max(1, sumOf(steps));
}

function reachesEnds(t: number): Refusal {
  return {
    refusal:
      `the solution reaches the ends at t = ${toDigits(t, 3)}, and the reference solver is periodic. ` +
      'Widen the domain, or say "boundary": "periodic"',
  };
}

/** Steps in which no sizeable mode turns by more than 2, so that no wave can cross an end between two of them. */
function firstSteps(span: number, frequency: number): number {
  return span === 0 ? 0 : Math.max(1, Math.ceil((span * frequency) / 2));
}

/** Both always grow, so that the distance between two runs sees both kinds of error. */
function refined({ nodes, steps }: Resolution, inSpace: number, inTime: number): Resolution {
  return { nodes: fastSize(inSpace * nodes), steps: steps.map((count) => Math.ceil(inTime * count)) };
}

/** Undefined if the run blows up. */
function solve(task: Task, resolution: Resolution, limit: number): Trial | undefined {
  const { model, domain, times } = task;
  const { nodes, steps } = resolution;
  const grid = buildGrid(domain, nodes, true);
  const problem = { ...model, grid, dt: 0, u0: grid.x.map((x) => model.profile(x, 0)) };
  const system = new ModalSystem(problem);
  const integrator = extrapolation(system);
  const spectra: Float64Array[] = [];
  let ends = 0;
  let touches: number | undefined;
  for (const [i, until] of times.entries()) {
    const from = times[i - 1] ?? 0;
    const dt = (until - from) / steps[i];
    if (steps[i] > 0) integrator.tabulate(dt);
    for (let step = 0; step < steps[i]; step++) {
      integrator.step(from + step * dt, dt);
      const u = system.space.sample(system.spectrum, 0);
      // The neighbours too, so that a ripple cannot pass unseen with a zero on the end node.
      for (const node of [nodes - 1, 0, 1]) ends = Math.max(ends, Math.abs(u[node] - model.boundary.left));
      if (!Number.isFinite(ends)) return undefined;
      if (ends > limit) touches ??= from + (step + 1) * dt;
    }
    spectra.push(system.space.ordered(system.spectrum));
  }
  return { ...resolution, spectra, ends, touches };
}

function distance(coarse: Trial, fine: Trial): number {
  const fft = realFft(fine.nodes);
  const gaps = fft.signal();
  return fine.spectra.reduce((most, spectrum, i) => {
    const difference = padded(coarse.spectra[i], fine.nodes).map((value, j) => value - spectrum[j]);
    fft.inverse(difference, gaps);
    return Math.max(most, maxAbs(gaps));
  }, 0);
}

function served({ domain, times }: Task, { nodes, steps, spectra }: Trial, error: number): ReferenceData {
  return { error, nodes, steps: sumOf(steps), domain, times, spectra };
}

/** The runs of a diagnosis: the case's own equation and interval, from a bump that is far from the ends. */
import type { Case, InitialData } from '../../equations/case.js';
import { advection, damping, type Equation, frequency, inertia } from '../../equations/family.js';
import { buildModel, type Model } from '../../equations/model.js';
import { maxAbs } from '../../numerics/vectors.js';
import { buildGrid } from '../../simulation/setup/grid.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import type { Patient } from './cause.js';

export interface Frames {
  readonly x: Float64Array;
  readonly h: number;
  readonly start: Float64Array;
  readonly frames: Float64Array[];
  readonly resolution: number;
}

export interface Bump {
  readonly centre: number;
  readonly width: number;
  readonly height: number;
}

export interface Trial {
  readonly initial: InitialData;
  readonly cells: number;
  readonly dt: number;
  /** The steps to each frame. */
  readonly counts: readonly number[];
  readonly boundary?: Case['boundary'];
}

export interface Examination {
  readonly own: Case;
  readonly model: Model;
  readonly equation: Equation;
  readonly length: number;
  /** The coarsest of three grids, each twice as fine as the last, and a bump that it resolves. */
  readonly cells: number;
  readonly bump: Bump;
  /** Undefined if the run is refused, crashes or diverges. */
  run(trial: Trial): Promise<Frames | undefined>;
}

const CELLS = { least: 128, most: 1024 };
const CELLS_IN_WIDTH = 8;

const powerOfTwo = (value: number): number => 2 ** Math.floor(Math.log2(value));

export const difference = (first: Float64Array, second: Float64Array): Float64Array =>
  first.map((value, i) => value - second[i]);

export const gapOf = (first: Float64Array, second: Float64Array): number => maxAbs(difference(first, second));

/** Lopsided, so that no term is the mirror image of another. */
export function bumpFormula({ centre, width, height }: Bump): string {
  const s = `((x - (${centre}))/${width})`;
  return `${height}*(1 + 0.6*${s})*exp(-${s}^2)`;
}

export const bumpData = (bump: Bump): InitialData => ({ kind: 'formula', formula: bumpFormula(bump) });

/** A bound on how fast the modes up to wavenumber `top` turn or decay, with no term allowed to cancel another. */
export function fastestUpTo(equation: Equation, height: number, top: number): number {
  const { a, b, d, eps, eps2 } = equation;
  const adding = {
    ...equation,
    a: Math.abs(a),
    b: -Math.abs(b),
    d: Math.abs(d),
    eps: Math.abs(eps),
    eps2: Math.abs(eps2),
  };
  const rates = Array.from({ length: 40 }, (_, i) => top * 0.8 ** i).map(
    (k) => frequency(adding, k, height) + damping(adding, k),
  );
  return Math.max(...rates.map(Math.abs));
}

/** A power of two, which every way of keeping time counts alike, and which any explicit method bears. */
export function safeStep({ equation, length, bump }: Examination, cells: number): number {
  return powerOfTwo(0.5 / fastestUpTo(equation, bump.height, (Math.PI * cells) / length));
}

/** The height at which the nonlinear terms are about as strong as the linear ones, up to the case's own. */
function balancedHeight(equation: Equation, k: number, own: number): number {
  const linear = (fastestUpTo(equation, 0, k) * inertia(equation, k)) / k;
  let height = own;
  while (Math.abs(advection({ ...equation, a: 0 }, height)) > 2 * linear && height > own / 64) height /= 2;
  return height;
}

export function examinationOf(patient: Patient, own: Case): Examination {
  const model = buildModel(own);
  const { equation } = model;
  const { domain } = own;
  const length = domain[1] - domain[0];
  const cells = Math.min(CELLS.most, Math.max(CELLS.least, powerOfTwo(cellsOf(own) / 2)));
  const width = (CELLS_IN_WIDTH * length) / cells;
  const size = maxAbs(buildGrid(domain, 4 * cells, false).x.map((x) => model.profile(x, 0))) || 1;
  const bump = { centre: domain[0] + length / 2, width, height: balancedHeight(equation, 2 / width, size) };
  const quiet = model.ends === 'periodic' ? 'periodic' : undefined;

  async function run({ initial, cells, dt, counts, boundary = quiet }: Trial): Promise<Frames | undefined> {
    const times = counts.map((count) => count * dt);
    const spec = { equation: own.equation, initial, boundary, domain, h: length / cells, dt, times };
    // Whatever stops a run leaves the cause unnamed. The failure itself is already known.
    const solution = await patient.solve(spec, true).catch(() => undefined);
    if (!solution || solution.diverged || solution.snapshots.some(({ h }) => h === undefined)) return undefined;
    const [start, ...frames] = solution.snapshots.map(({ u }) => u);
    const resolution = Math.max(solution.resolution, Number.EPSILON * maxAbs(start));
    return { x: solution.snapshots[0].x, h: length / cells, start, frames, resolution };
  }

  return { own, model, equation, length, cells, bump, run };
}

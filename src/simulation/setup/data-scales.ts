/** The lengths and times on which a case's initial data vary, from their spectrum. */
import type { Case } from '../../equations/case.js';
import { frequency } from '../../equations/family.js';
import type { Model } from '../../equations/model.js';
import { realFft } from '../../numerics/fft/real-fft.js';
import { amplitudes, fastSize } from '../../numerics/fft/series.js';
import { maxAbs } from '../../numerics/vectors.js';
import { buildGrid } from './grid.js';
import { cellsOf } from './prepare.js';

export interface Scales {
  /** The largest distance of the data from the left boundary value. Not finite if the data are not. */
  readonly height: number;
  /** The largest |ω| among the modes of any size, with the nonlinear term frozen. */
  readonly frequency: number;
  /** The fewest cells that hold the data to this absolute error. */
  cellsFor(tolerance: number): number;
}

const SAMPLES = { fewest: 4096, most: 2 ** 17 };
const FEWEST_MODES = 8;
/** The share of the largest mode from which another counts. */
const SIZEABLE = 1e-3;

export function scalesOf(spec: Case, model: Model): Scales {
  const [left, right] = spec.domain;
  const samples = fastSize(Math.min(Math.max(2 * cellsOf(spec), SAMPLES.fewest), SAMPLES.most));
  const u = buildGrid(spec.domain, samples, true).x.map((x) => model.profile(x, 0));
  const level = maxAbs(u);
  // Without the straight line between the boundary values, a bore is periodic too.
  const rise = model.boundary.right - model.boundary.left;
  const fft = realFft(samples);
  const spectrum = fft.spectrum();
  fft.forward(
    u.map((value, j) => value - (rise * j) / samples),
    spectrum,
  );
  const sizes = amplitudes(spectrum);
  const sizeable = SIZEABLE * maxAbs(sizes.subarray(1));
  let fastest = 0;
  for (let mode = 1; mode < sizes.length; mode++) {
    if (!(sizes[mode] > sizeable)) continue;
    const k = (2 * Math.PI * mode) / (right - left);
    for (const frozen of [-level, 0, level])
      fastest = Math.max(fastest, Math.abs(frequency(model.equation, k, frozen)));
  }
  return {
    height: maxAbs(u.map((value) => value - model.boundary.left)),
    frequency: fastest,
    cellsFor(tolerance) {
      let modes = sizes.length;
      for (let lost = sizes[modes - 1]; modes > FEWEST_MODES && lost <= tolerance; lost += sizes[modes - 1]) modes--;
      return 2 * modes;
    },
  };
}

/** How far the initial data, or an exact solution at these times, lie from the boundary values at held ends. */
export function gapAtEnds(
  { profile, boundary, ends }: Model,
  [left, right]: Case['domain'],
  times: readonly number[],
): number {
  if (ends !== 'held') return 0;
  return times.reduce(
    (most, t) =>
      Math.max(most, Math.abs(profile(left, t) - boundary.left), Math.abs(profile(right, t) - boundary.right)),
    0,
  );
}

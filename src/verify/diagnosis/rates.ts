/**
 * The solver's rate of change, and the terms of the family, in weak form: as integrals against a row of Gaussians.
 * The derivatives then fall on the Gaussians, so the noise of a few printed digits is not amplified.
 */
import type { InitialData } from '../../equations/case.js';
import { nodalDerivative } from '../../numerics/differences.js';
import { realFft } from '../../numerics/fft/real-fft.js';
import { maxAbs } from '../../numerics/vectors.js';
import { type Bump, type Examination, type Frames, fastestUpTo, gapOf, safeStep } from './examination.js';

/** u, u_t, their Hilbert transforms, a power of u, or u^(power − 2) u_x². */
export type Field = 'u' | 'rate' | 'u-turned' | 'rate-turned' | { readonly power: number; readonly ofSlope?: boolean };

export interface Rate {
  readonly cells: number;
  readonly t: number;
  readonly x: Float64Array;
  /** The derivative of this order of a field, or of any values at the nodes, against each Gaussian. */
  weak(field: Field | Float64Array, order: number): Float64Array;
}

/** Five frames, an even number of steps apart, since the odd steps of a three-level method differ. */
export interface Pace {
  readonly dt: number;
  readonly stride: number;
}

const GAUSSIANS = { count: 29, reach: 3.5, width: 0.6 };
/** As shares of the height, between two frames: the change that is aimed at, and the most that is of use. */
const CHANGE = { aim: 1e-4, most: 0.03 };
/** The change between two frames should be this many units of the last digit. */
const CLEAR = 2e4;
const MOST_STRIDE = 256;

export const countsOf = ({ stride }: Pace): number[] => [1, 2, 3, 4, 5].map((frame) => frame * stride);

export const changeOf = ({ frames }: Frames): number => gapOf(frames[1], frames[0]) / maxAbs(frames[0]);

/**
 * Steps so short that the error in time is negligible, yet long enough to show. 'leaps' if no step is short enough:
 * the solver then changes u by a fixed amount in each.
 */
export async function paceOf(examination: Examination, initial: InitialData): Promise<Pace | 'leaps' | undefined> {
  const { equation, bump, run } = examination;
  const cells = 4 * examination.cells;
  const safe = safeStep(examination, cells);
  const slow = 2 ** Math.floor(Math.log2(CHANGE.aim / fastestUpTo(equation, bump.height, 2 / bump.width)));
  let before = Number.NaN;
  for (let dt = Math.min(safe, slow), tries = 0; tries < 4; dt /= 64, tries++) {
    const found = await run({ initial, cells, dt, counts: countsOf({ dt, stride: 2 }) });
    const change = found ? changeOf(found) : Number.NaN;
    if (Math.abs(change / before - 1) < 0.1) return 'leaps';
    before = change;
    // A fault may make the shortest waves grow much faster than the bump changes, so the last frame counts too.
    if (
      !found ||
      gapOf(found.frames[4], found.frames[3]) > 1.5 * gapOf(found.frames[1], found.frames[0]) + 4 * found.resolution
    )
      continue;
    if (change > CHANGE.most / 10) continue;
    const wanted = Math.min(CHANGE.most, (CLEAR * found.resolution) / bump.height);
    const lack = 2 ** Math.max(0, Math.ceil(Math.log2(wanted / Math.max(change, found.resolution / bump.height))));
    const longer = tries === 0 ? Math.min(lack, safe / dt, 16) : 1;
    return { dt: dt * longer, stride: Math.min(MOST_STRIDE, (2 * lack) / longer) };
  }
  return undefined;
}

/** The derivative of exp(−s²), by the recurrence of Hermite's polynomials. */
function gaussianDerivative(s: number, order: number): number {
  let [before, value] = [0, Math.exp(-s * s)];
  for (let n = 0; n < order; n++) [before, value] = [value, -2 * s * value - 2 * n * before];
  return value;
}

/** Each mode turned by a quarter. A wrong power of k in a real FFT gives derivatives of this, and not of u. */
function turned(values: Float64Array, cells: number): Float64Array {
  const fft = realFft(cells);
  const [signal, spectrum] = [fft.signal(), fft.spectrum()];
  signal.set(values.subarray(0, cells));
  fft.forward(signal, spectrum);
  for (let re = 0; re < spectrum.length; re += 2) [spectrum[re], spectrum[re + 1]] = [spectrum[re + 1], -spectrum[re]];
  fft.inverse(spectrum, signal);
  return values.map((_, i) => signal[i % cells]);
}

/** At the middle frame, by a central difference of fourth order. An offset of the clock does not matter to it. */
export function motionOf({ frames }: Frames, { dt, stride }: Pace): { u: Float64Array; rate: Float64Array } {
  const [first, second, u, fourth, fifth] = frames;
  return { u, rate: u.map((_, i) => (8 * (fourth[i] - second[i]) - (fifth[i] - first[i])) / (12 * stride * dt)) };
}

export function rateOf(found: Frames, pace: Pace, bump: Bump, cells: number): Rate {
  const { x, h } = found;
  const { u, rate } = motionOf(found, pace);
  const width = GAUSSIANS.width * bump.width;
  const tests: Float64Array[][] = [];
  const testsOf = (order: number): Float64Array[] =>
    Array.from({ length: GAUSSIANS.count }, (_, j) => {
      const centre = bump.centre + GAUSSIANS.reach * bump.width * ((2 * j) / (GAUSSIANS.count - 1) - 1);
      return x.map((at) => (h * gaussianDerivative((at - centre) / width, order)) / (-width) ** order);
    });
  function valuesOf(field: Field | Float64Array): Float64Array {
    if (field instanceof Float64Array) return field;
    if (field === 'u-turned' || field === 'rate-turned') return turned(field === 'u-turned' ? u : rate, cells);
    if (typeof field === 'string') return field === 'u' ? u : rate;
    if (!field.ofSlope) return u.map((value) => value ** field.power);
    return nodalDerivative(x, u, 1).map((slope, i) => u[i] ** (field.power - 2) * slope ** 2);
  }
  return {
    cells,
    t: 3 * pace.stride * pace.dt,
    x,
    weak(field, order) {
      const values = valuesOf(field);
      tests[order] ??= testsOf(order);
      return Float64Array.from(tests[order], (test) => test.reduce((sum, weight, i) => sum + weight * values[i], 0));
    },
  };
}

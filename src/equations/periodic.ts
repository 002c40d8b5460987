/** Puts a function of the whole line on a period, by summing its images. */
import { maxAbs } from '../numerics/vectors.js';
import type { Case } from './case.js';
import type { Profile } from './profile.js';

type Domain = Case['domain'];

/** Which images count: those from `reach` periods before the crest to as many after it. */
export interface Images {
  crest(t: number): number;
  reach(t: number): number;
  /** The value far from the crest. */
  readonly level: number;
  /** The tail one period from the crest, as a share of the height. The sum solves the equation to about that. */
  readonly overlap: number;
}

const MOST_IMAGES = 64;
const NEGLIGIBLE = 1e-17;
const SAMPLES = 2048;
/** Relative to the height: what round-off, or a period typed to ten digits, leaves of a periodic function. */
const REPEATS = 1e-9;

/** The images of a pulse that moves at a known speed. */
export function imagesOfPulse(profile: Profile, [left, right]: Domain, x0: number, speed: number): Images {
  const period = right - left;
  const tail = (periods: number): number => Math.abs(profile(x0 + periods * period, 0) / (profile(x0, 0) || 1));
  let reach = 0;
  while (reach < MOST_IMAGES && tail(reach + 0.5) > NEGLIGIBLE) reach++;
  return { crest: (t) => x0 + speed * t, reach: () => reach, level: 0, overlap: tail(1) };
}

/** The images of any formula in x and t. 'periodic' if it repeats as it is; undefined if it does not die away. */
export function imagesOfFormula(
  profile: Profile,
  rate: Profile,
  [left, right]: Domain,
): Images | 'periodic' | undefined {
  const period = right - left;
  const x = new Float64Array(SAMPLES).map((_, i) => left + ((i + 0.382) * period) / SAMPLES);
  const at = (shift: number, t = 0): Float64Array => x.map((point) => profile(point + shift * period, t));
  const repeats = (t: number): boolean => {
    const [here, next] = [at(0, t), at(1, t)];
    return maxAbs(here.map((value, i) => value - next[i])) <= REPEATS * maxAbs(here);
  };
  if (repeats(0) && repeats(0.618)) return 'periodic';
  const level = profile(right + MOST_IMAGES * period, 0);
  const heights = (shift: number): Float64Array => at(shift).map((value) => Math.abs(value - level));
  const own = heights(0);
  const height = maxAbs(own);
  const tail = (shift: number): number => Math.max(maxAbs(heights(shift)), maxAbs(heights(-shift))) / height;
  let reach = 1;
  while (reach < MOST_IMAGES && !(tail(reach + 1) <= 10 * Number.EPSILON * (1 + Math.abs(level) / height))) reach *= 2;
  if (reach >= MOST_IMAGES) return undefined;
  // Several waves may move at different speeds, so the images reach as far as the fastest part could go.
  const fastest = (2 * maxAbs(x.map((point) => rate(point, 0)))) / maxAbs(x.map((point) => profile(point, 0, 1)));
  const [before, after] = [heights(-1), heights(1)];
  return {
    crest: () => (left + right) / 2,
    reach: (t) => reach + Math.ceil((fastest * Math.abs(t)) / period),
    level,
    overlap: maxAbs(own.map((value, i) => value * (before[i] + after[i]))) / height ** 2,
  };
}

export function summed(profile: Profile, [left, right]: Domain, { crest, reach, level }: Images): Profile {
  const period = right - left;
  return (x, t, order = 0) => {
    const nearest = x - period * Math.round((x - crest(t)) / period);
    const far = order === 0 ? level : 0;
    let total = profile(nearest, t, order);
    for (let n = reach(t); n > 0; n--) {
      total += profile(nearest - n * period, t, order) - far + (profile(nearest + n * period, t, order) - far);
    }
    return total;
  };
}

/** The function's values on the domain, repeated. */
export function repeated(profile: Profile, [left, right]: Domain): Profile {
  const period = right - left;
  return (x, t, order) => profile(x - period * Math.floor((x - left) / period), t, order);
}

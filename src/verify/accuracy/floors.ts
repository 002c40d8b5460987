/** The error at each time of a case that no refinement is asked to remove. */
import type { Survey } from '../data-survey.js';
import type { Instant } from '../instant.js';
import { noiseOf, roundOff } from '../noise.js';
import { power } from '../observed-order.js';
import { FLOOR } from '../refinement-case.js';
import type { Subject } from '../subject.js';
import { END_EFFECT, type Truth } from '../true-solution.js';
import type { Run } from './misfit.js';

/** How many times its noise an adaptive solver may gather in each radian of the motion, and what share of the height. */
const GATHERED = { perRadian: 10, most: 0.1 };

/** From round-off, the reference solution, and a wave that is cut off at the ends. */
export function plainFloors(survey: Survey, truth: Truth, { spec, solution }: Run, instant?: Instant): number[] {
  const { height, size, rate } = survey;
  return spec.times.map((t) => {
    const own = Math.max(
      instant?.floor ?? FLOOR * (height || size) * (1 + (rate * t || 0)),
      roundOff(survey, { ...spec, solution }, t) || 0,
    );
    return own + 3 * truth.error + END_EFFECT * truth.gap(t);
  });
}

/** From a tolerance or single precision, which takes a further run, and from a grid that cannot be refined. */
export async function furtherFloors(
  subject: Subject,
  survey: Survey,
  { spec, solution }: Run,
  instant?: Instant,
): Promise<number[]> {
  const { height, rate, wavenumber, model } = survey;
  const { adaptive, fixedGrid } = subject.traits ?? {};
  const gathered = adaptive ? GATHERED.perRadian * (1 + rate * Math.max(...spec.times)) : 1;
  const noise = Math.min(gathered * (await noiseOf(subject, spec, solution, survey)), GATHERED.most * height);
  const ofGrid = fixedGrid ? height * (wavenumber * spec.h) ** power(subject.orders(model.equation).space) : 0;
  const grown = (t: number): number => (instant ? rate * t : (1 + rate * t) / 2);
  return spec.times.map((t) => noise + Math.min(GATHERED.most * height, ofGrid * grown(t)));
}

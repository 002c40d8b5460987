import type { Case } from '../equations/case.js';
import type { OptionValues } from '../schemes/options.js';
import { findScheme } from '../schemes/registry.js';
import type { Scheme } from '../schemes/scheme.js';
import { checkRun } from '../simulation/prepare.js';
import { InputError, RunError } from '../support/errors.js';
import { planCourse, sized } from './course.js';
import { schemeContender } from './scheme-contender.js';
import { search } from './search.js';

export interface AccuracyOptions {
  /** The scheme's options. */
  options?: OptionValues;
  /** Seconds for one run of the search; 3 unless given. */
  timeLimit?: number;
}

/** The case with the cheapest h and dt that the search finds to keep L∞ within `accuracy` at all its times. */
export async function caseForAccuracy(
  spec: Case,
  wanted: string | Scheme,
  accuracy: number,
  { options, timeLimit = 3 }: AccuracyOptions = {},
): Promise<Case> {
  const scheme = findScheme(wanted);
  const course = planCourse(spec, spec.times);
  checkRun(sized(course, course.coarsest), scheme, options);
  if (accuracy < course.leastError) {
    throw new InputError(
      `the reference solution of this case is only good to ${course.floor.toExponential(1)}, so it cannot certify an ` +
        `accuracy below ${course.leastError.toExponential(1)}. A wider domain usually lowers that.`,
    );
  }
  const contender = schemeContender(course, scheme, options);
  const { path, ending, reason } = await search(course, contender, { goal: accuracy, timeLimit });
  if (ending === 'refused') throw new InputError(reason);
  const best = path.at(-1);
  if (best && ending === 'accurate') return { ...sized(course, best.size), times: spec.times };

  const sentences = [`${scheme.id} did not reach L∞ = ${accuracy.toExponential()}`];
  sentences.push(
    ending === 'time-limit' ? ` with runs of up to ${timeLimit} s.` : `: ${reason ?? 'its error stopped falling'}.`,
  );
  if (best) {
    const { h, dt } = sized(course, best.size);
    sentences.push(` Its best was ${best.outcome.Linf.toExponential(2)}, at h = ${h} and dt = ${dt}.`);
  }
  if (course.floor > accuracy / 2) {
    sentences.push(` The wave is still ${course.floor.toExponential(1)} at an end; widen the domain.`);
  }
  throw new RunError(sentences.join(''));
}

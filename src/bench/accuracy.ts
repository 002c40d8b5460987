import type { Case } from '../equations/case.js';
import type { OptionValues } from '../schemes/options.js';
import { findScheme } from '../schemes/registry.js';
import type { Scheme } from '../schemes/scheme.js';
import { checkRun } from '../simulation/setup/prepare.js';
import { InputError, RunError } from '../support/errors.js';
import { schemeContender } from './scheme-contender.js';
import { search } from './search.js';
import { planTestProblem, sized } from './test-problem.js';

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
  const testProblem = planTestProblem(spec, spec.times);
  checkRun(sized(testProblem, testProblem.coarsest), scheme, options);
  if (accuracy < testProblem.leastError) {
    throw new InputError(
      `the reference solution of this case is only good to ${testProblem.floor.toExponential(1)}, so it cannot certify an ` +
        `accuracy below ${testProblem.leastError.toExponential(1)}. A wider domain usually lowers that.`,
    );
  }
  const contender = schemeContender(testProblem, scheme, options);
  const { path, ending, reason } = await search(testProblem, contender, { goal: accuracy, timeLimit });
  if (ending === 'refused') throw new InputError(reason);
  const best = path.at(-1);
  if (best && ending === 'accurate') return { ...sized(testProblem, best.size), times: spec.times };

  const sentences = [`${scheme.id} did not reach L∞ = ${accuracy.toExponential()}`];
  sentences.push(
    ending === 'time-limit' ? ` with runs of up to ${timeLimit} s.` : `: ${reason ?? 'its error stopped falling'}.`,
  );
  if (best) {
    const { h, dt } = sized(testProblem, best.size);
    sentences.push(` Its best was ${best.outcome.Linf.toExponential(2)}, at h = ${h} and dt = ${dt}.`);
  }
  if (testProblem.floor > accuracy / 2) {
    sentences.push(` The wave is still ${testProblem.floor.toExponential(1)} at an end; widen the domain.`);
  }
  throw new RunError(sentences.join(''));
}

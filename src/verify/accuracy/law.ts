/**
 * The accuracy law. The case is run at its own h, dt and times, and its error must be that of those steps: on finer
 * ones it falls as the orders predict. An error that stays belongs to the solver.
 */
import type { Case } from '../../equations/case.js';
import { timeAt } from '../../simulation/march/clock.js';
import { divergence } from '../ladder.js';
import { brief, stepWords } from '../number-format.js';
import { clockSlip } from '../outside/clock.js';
import { countsOf, ownSteps } from '../own-steps.js';
import type { Subject } from '../subject.js';
import { ownTruth } from '../true-solution.js';
import { type AccuracyEvidence, Inapplicable, type Verdict } from '../verify-result.js';
import { adaptiveFinding } from './adaptive.js';
import { type Run, runOf } from './misfit.js';
import { type Finding, refined } from './refine.js';

/** Where nothing can be said of a case's times, a time so many times earlier is tried. */
const EARLIER = 8;

function passWords({ runs, floors, judged, isTolerated }: Finding): string {
  const worst = ({ errors }: Run): number => Math.max(...errors.slice(0, judged));
  const [own, other] = [runs[0], runs[runs.length - 1]];
  const floor = Math.max(...floors.slice(0, judged));
  const start = `L∞ = ${brief(worst(own), 2)} at ${stepWords(own.spec)}`;
  if (isTolerated) return `${start}; its rate of change is right, so that error is its grid's and its integrator's`;
  if (worst(own) <= floor) return `${start}, within the floor of ${brief(floor, 2)}`;
  return `${start}, and ${brief(worst(other), 2)} at ${stepWords(other.spec)}, as its orders predict`;
}

export async function accuracyLaw(subject: Subject, given: Case): Promise<Verdict> {
  const whole = ownSteps(given);
  const solution = await subject.solve(whole);
  const fault = solution.diverged ? divergence({ ...whole, solution }) : await clockSlip(subject, whole, solution);
  if (fault) return { summary: fault.measured, failure: fault };

  let limit = 'the truth is not known';
  for (let spec = whole; ; ) {
    const known = ownTruth(spec);
    if ('refusal' in known) throw new Inapplicable(`it gets through its case, but ${limit}: ${known.refusal}`);
    const { truth, times } = known;
    const part = { ...spec, times };
    const own = runOf(part, times[0] === whole.times[0] ? solution : await subject.solve(part), truth);
    const finding = await (subject.traits?.adaptive ? adaptiveFinding : refined)(subject, given, own, truth);
    const { runs, floors, judged, failure } = finding;
    const evidence = runs.map(({ spec: { h, dt }, errors }) => ({ h, dt, errors }));
    const accuracy: AccuracyEvidence = { truth: truth.kind, times, floors, runs: evidence };
    if (failure) return { summary: failure.measured, failure, accuracy };
    if (judged < times.length && spec === whole) {
      limit = `L∞ reaches ${brief(Math.max(...own.errors), 2)}, which no order predicts at steps that can be afforded`;
    }
    if (judged > 0) {
      const end = times[judged - 1];
      const scope = end < Math.max(...whole.times) ? `; judged up to t = ${end}, since later ${limit}` : '';
      return { summary: passWords(finding) + scope, accuracy };
    }
    const [first] = countsOf(part);
    if (first <= 2) throw new Inapplicable(`it gets through its case, but ${limit}`);
    spec = { ...whole, times: [timeAt(2 * Math.ceil(first / EARLIER / 2), whole.dt)] };
  }
}

/**
 * An error that falls far faster than the order in time allows was not that of the step either. It comes from an
 * instability that stays bounded, such as the resonance of a split-step method, which no frozen problem has.
 */
import { cellsOf } from '../../simulation/setup/prepare.js';
import type { Survey } from '../data-survey.js';
import { brief, stepWords } from '../number-format.js';
import { countsOf, onSteps } from '../own-steps.js';
import type { Subject } from '../subject.js';
import type { Truth } from '../true-solution.js';
import type { Failure } from '../verify-result.js';
import { type Run, runOf } from './misfit.js';

/** How many times the predicted error counts, if it is also this share of the height. */
const EXCESS = { factor: 30, share: 0.01 };
/** The highest order in time that is likely where none is claimed. */
const UNCLAIMED = 6;

export async function beyondItsOrder(
  subject: Subject,
  { model, height }: Survey,
  truth: Truth,
  [own, fine]: readonly Run[],
  floors: readonly number[],
): Promise<Failure | undefined> {
  const { time = UNCLAIMED } = subject.orders(model.equation);
  if (time === 'spectral' || subject.traits?.adaptive) return undefined;
  const indexBeyond = ({ errors }: Run, split: number): number =>
    own.errors.findIndex(
      (error, k) =>
        error > EXCESS.share * height && error > EXCESS.factor * split ** time * Math.max(errors[k], floors[k]),
    );
  if (indexBeyond(fine, 2) < 0) return undefined;
  // The finer grid may be what helped, so dt is refined alone.
  for (const split of new Set([2, Math.max(2, Math.round(own.spec.dt / fine.spec.dt))])) {
    const counts = countsOf(own.spec).map((count) => split * count);
    const spec = onSteps(own.spec, cellsOf(own.spec), own.spec.dt / split, counts);
    const run = runOf(spec, await subject.solve(spec), truth);
    const k = indexBeyond(run, split);
    if (k < 0) continue;
    const predicted = split ** time * Math.max(run.errors[k], floors[k]);
    return {
      expected: `an error of about ${brief(predicted, 2)}, as order ${time} in time predicts`,
      measured: `at t = ${own.spec.times[k]}, L∞ = ${brief(own.errors[k], 2)} at ${stepWords(own.spec)}, but ${brief(run.errors[k], 2)} at dt = ${brief(spec.dt)}`,
      cause: `The method is unstable on this case at dt = ${brief(own.spec.dt)}, though it does not blow up. At dt = ${brief(spec.dt)} it is not.`,
      diagnosis: { kind: 'step' },
    };
  }
  return undefined;
}

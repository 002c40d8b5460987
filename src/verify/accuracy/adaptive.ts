/** The error of an adaptive solver may stay as the grid is refined. If its rate of change is right, that is its tolerance. */
import type { Case } from '../../equations/case.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { surveyOf } from '../data-survey.js';
import { instantFor, mostFromTolerance } from '../instant.js';
import { orderLaw } from '../order.js';
import { onSteps } from '../own-steps.js';
import { type Subject, stepsOf } from '../subject.js';
import { ownTruth, type Truth } from '../true-solution.js';
import { Inapplicable } from '../verify-result.js';
import { plainFloors } from './floors.js';
import { ORDER_SHARE, type Run, runOf } from './misfit.js';
import { finer } from './other-steps.js';
import { type Finding, refined } from './refine.js';

/** As shares of the height. A wave that is cut off blurs the instant, which then excuses only a slight error. */
const SHARP = { floor: 1e-9, error: 1e-4 };

/** The same case for an instant, which shows an adaptive solver's rate of change without its tolerance. */
async function findingOfRate(subject: Subject, given: Case): Promise<Finding | undefined> {
  const lasting = (span: number): Case => onSteps(given, cellsOf(given), span / 2, [2]);
  const truthAt = (span: number): Truth | undefined => {
    const known = ownTruth(lasting(span));
    return 'refusal' in known ? undefined : known.truth;
  };
  const instant = instantFor(subject, surveyOf(given), truthAt);
  const truth = instant && truthAt(instant.span);
  if (!instant || !truth) return undefined;
  const spec = lasting(instant.span);
  const solution = await subject.solve(spec, true);
  return solution.diverged ? undefined : refined(subject, given, runOf(spec, solution, truth), truth, instant);
}

/** A solver that ties steps of its own to h has an error that falls steadily with h, as no tolerance does. */
function fallsSteadily(runs: readonly Run[]): boolean {
  const sizes = runs.slice(-3).map(({ spec, errors }) => ({ h: spec.h, error: Math.max(...errors) }));
  const orders = sizes.slice(1).map(({ h, error }, i) => Math.log(sizes[i].error / error) / Math.log(sizes[i].h / h));
  return orders.length === 2 && Math.min(...orders) > ORDER_SHARE && Math.abs(orders[0] - orders[1]) < 0.25;
}

export async function adaptiveFinding(subject: Subject, given: Case, own: Run, truth: Truth): Promise<Finding> {
  const survey = surveyOf(given);
  const floors = plainFloors(survey, truth, own);
  if (own.errors.every((error, k) => error <= floors[k])) return refined(subject, given, own, truth);
  const isSmall = ({ errors }: Run): boolean => Math.max(...errors) <= mostFromTolerance(survey);
  const rate = await findingOfRate(subject, own.spec);
  const isSharp =
    rate && (rate.floors[0] <= SHARP.floor * survey.height || Math.max(...own.errors) <= SHARP.error * survey.height);
  const isExact = isSharp && rate.runs.length === 1 && rate.judged > 0;
  // A finer grid would cost a stiff problem dearly, and this one leaves no error in the rate.
  const isStiff = stepsOf(finer(subject, survey, own.spec, own.spec)) > 2 * stepsOf(own.spec);
  if (isExact && isStiff && isSmall(own)) return { runs: [own], floors, judged: floors.length, isTolerated: true };

  const finding = await refined(subject, given, own, truth);
  const { runs, failure } = finding;
  if (!failure || rate?.failure || runs.length < 2 || !isSmall(runs[runs.length - 1]) || fallsSteadily(runs))
    return finding;
  // The error of a grid can hide a small fault in the rate, which the limit of finer grids shows.
  const converges = (): Promise<boolean> =>
    orderLaw(subject, given, 'space').then(
      (verdict) => !verdict.failure,
      (error) => (error instanceof Inapplicable ? rate !== undefined : Promise.reject(error)),
    );
  return isExact || (await converges()) ? { ...finding, failure: undefined, isTolerated: true } : finding;
}

/** Refines the steps of a whole case until its error has fallen as the orders predict, or has plainly not. */
import type { Case } from '../../equations/case.js';
import { completeEquation } from '../../equations/family.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { surveyOf } from '../data-survey.js';
import type { Instant } from '../instant.js';
import { divergence } from '../ladder.js';
import { brief, stepWords } from '../number-format.js';
import { power } from '../observed-order.js';
import { problemFor } from '../plan.js';
import { refineSpace, refineTime } from '../refinement.js';
import { type Subject, stepsOf } from '../subject.js';
import type { Truth } from '../true-solution.js';
import type { Failure } from '../verify-result.js';
import { beyondItsOrder } from './beyond-order.js';
import { furtherFloors, plainFloors } from './floors.js';
import { type Misfit, misfitsOf, ORDER_SHARE, type Run, runOf } from './misfit.js';
import { coarser, finer } from './other-steps.js';

/** A higher order tells a fault from the error of the steps no better. */
const HIGHEST_ORDER = 2;
/** How often the steps are refined before a failure is believed, and the estimated seconds that one run may take. */
const REFINEMENTS = 3;
const DEAR = 6;
/** As a share of the height: a greater error has stopped growing with the steps, so no order predicts it. */
const SATURATED = 0.3;

/** The lower of the two orders: the claim, which the order laws hold the subject to, or without one the measurement. */
async function orderOf(subject: Subject, spec: Case): Promise<number> {
  const { space, time } = subject.orders(completeEquation(spec.equation));
  const { adaptive, fixedGrid } = subject.traits ?? {};
  if (problemFor(subject, spec, fixedGrid ? 'dt' : 'h').substituted) return 1;
  const measured = async (refine: typeof refineSpace, step: 'h' | 'dt'): Promise<number> =>
    (await refine(subject, problemFor(subject, spec, step))).evidence?.observed ?? HIGHEST_ORDER;
  const orders = [
    fixedGrid ? HIGHEST_ORDER : space ? power(space) : await measured(refineSpace, 'h'),
    adaptive ? HIGHEST_ORDER : time ? power(time) : await measured(refineTime, 'dt'),
  ];
  return Math.max(1, Math.min(HIGHEST_ORDER, ...orders));
}

export interface Finding {
  readonly runs: Run[];
  readonly floors: number[];
  /** How many of the times, from the first, could be judged. */
  readonly judged: number;
  readonly failure?: Failure;
  /** Set where the error is that of an adaptive integrator. */
  readonly isTolerated?: boolean;
}

function failureOf(runs: Run[], { index }: Misfit, order: number, floors: number[]): Failure {
  const errors = runs.map(({ spec, errors }) => `${brief(errors[index], 2)} at ${stepWords(spec)}`);
  return {
    expected: `an error that falls at order ${brief(order, 2)} or more with the steps, or one below ${brief(floors[index], 2)}`,
    measured: `at t = ${runs[0].spec.times[index]}, L∞ = ${errors.join('; ')}`,
    cause: 'The error is not that of the steps: check the equation, the ends and the output times.',
  };
}

export async function refined(
  subject: Subject,
  given: Case,
  own: Run,
  truth: Truth,
  instant?: Instant,
): Promise<Finding> {
  const survey = surveyOf(given);
  const runs = [own];
  let floors = plainFloors(survey, truth, own, instant);
  let [order, judged, stalls] = [HIGHEST_ORDER, floors.length, 0];
  const raise = (more: number[]): number[] => floors.map((floor, k) => Math.max(floor, more[k]));
  if (own.errors.every((error, k) => error <= floors[k])) return { runs, floors, judged };
  for (let level = 1; level <= REFINEMENTS; level++) {
    const last = runs[runs.length - 1];
    const next = finer(subject, survey, last.spec, own.spec);
    const isDear = subject.cost(cellsOf(next), stepsOf(next)) > Math.min(DEAR, subject.budget.further);
    if (isDear && (level > 1 || subject.traits?.fixedGrid)) break;
    const spec = isDear ? coarser(own.spec) : next;
    const solution = await subject.solve(spec);
    if (solution.diverged && isDear) break;
    if (solution.diverged) return { runs, floors, judged, failure: divergence({ ...spec, solution }) };
    runs.push(runOf(spec, solution, truth));
    const [coarse, fine] = isDear ? [runs[1], own] : [last, runs[level]];
    const saturated = own.errors.findIndex((error) => error > SATURATED * (survey.height || survey.size));
    const all = (): Misfit[] => misfitsOf(coarse, fine, floors, order);
    floors = raise(plainFloors(survey, truth, fine, instant));
    if (all().length > 0) floors = raise(await furtherFloors(subject, survey, fine, instant));
    if (all()[0]?.order >= ORDER_SHARE) order = await orderOf(subject, given);
    const isSaturated = ({ index, settled }: Misfit): boolean => saturated >= 0 && index >= saturated && !settled;
    judged = all().some(isSaturated) ? saturated : floors.length;
    const [worst] = all().filter((misfit) => !isSaturated(misfit));
    if (!worst) return { runs, floors, judged, failure: await beyondItsOrder(subject, survey, truth, runs, floors) };
    stalls = worst.order < ORDER_SHARE / 2 ? stalls + 1 : 0;
    if (worst.settled || stalls === 2 || level === REFINEMENTS) {
      return { runs, floors, judged, failure: failureOf(runs, worst, order, floors) };
    }
    if (isDear) break;
  }
  return { runs, floors, judged: 0 };
}

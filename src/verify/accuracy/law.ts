/**
 * The accuracy law. The case is run at its own h, dt and times, and its error must be that of those steps: on finer
 * ones it falls as the orders predict. An error that stays belongs to the solver.
 */
import type { Case } from '../../equations/case.js';
import { completeEquation } from '../../equations/family.js';
import { timeAt } from '../../simulation/march/clock.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { surveyOf } from '../data-survey.js';
import { divergence } from '../ladder.js';
import { brief, stepWords } from '../number-format.js';
import { power } from '../observed-order.js';
import { clockSlip } from '../outside/clock.js';
import { countsOf, ownSteps } from '../own-steps.js';
import { problemFor } from '../plan.js';
import { refineSpace, refineTime } from '../refinement.js';
import { type Subject, stepsOf } from '../subject.js';
import { ownTruth, type Truth } from '../true-solution.js';
import { type AccuracyEvidence, type Failure, Inapplicable, type Verdict } from '../verify-result.js';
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
/** Where nothing can be said of a case's times, a time so many times earlier is tried. */
const EARLIER = 8;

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

interface Finding {
  readonly runs: Run[];
  readonly floors: number[];
  /** How many of the times, from the first, could be judged. */
  readonly judged: number;
  readonly failure?: Failure;
}

function failureOf(runs: Run[], { index }: Misfit, order: number, floors: number[]): Failure {
  const errors = runs.map(({ spec, errors }) => `${brief(errors[index], 2)} at ${stepWords(spec)}`);
  return {
    expected: `an error that falls at order ${brief(order, 2)} or more with the steps, or one below ${brief(floors[index], 2)}`,
    measured: `at t = ${runs[0].spec.times[index]}, L∞ = ${errors.join('; ')}`,
    cause: 'The error is not that of the steps: check the equation, the ends and the output times.',
  };
}

async function refined(subject: Subject, given: Case, own: Run, truth: Truth): Promise<Finding> {
  const survey = surveyOf(given);
  const runs = [own];
  let floors = plainFloors(survey, truth, own);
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
    floors = raise(plainFloors(survey, truth, fine));
    if (all().length > 0) floors = raise(await furtherFloors(subject, survey, fine));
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

function passWords({ runs, floors, judged }: Finding): string {
  const worst = ({ errors }: Run): number => Math.max(...errors.slice(0, judged));
  const [own, other] = [runs[0], runs[runs.length - 1]];
  const floor = Math.max(...floors.slice(0, judged));
  const start = `L∞ = ${brief(worst(own), 2)} at ${stepWords(own.spec)}`;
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
    const finding = await refined(subject, given, own, truth);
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

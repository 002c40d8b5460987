/**
 * The problems on which a subject is refined. An outside solver's are cut to what it has shown: where dt must shrink
 * like h³, the time is shortened and the grid is doubled less often, so that no run takes more than some thousand steps.
 */
import type { Case } from '../equations/case.js';
import { surveyOf } from './data-survey.js';
import { instantFor, isDriven, mostFromTolerance } from './instant.js';
import { fewestSteps, spanOf } from './ladder.js';
import { brief } from './number-format.js';
import { cutShort, FLOOR, type RefinementCase, refinementCaseOf } from './refinement-case.js';
import type { Subject } from './subject.js';
import { Inapplicable, type Verdict } from './verify-result.js';

/** On the finest grid of a refinement of h; the same where each step needs samples of a source; the first run in dt. */
const MOST_STEPS = { finest: 512, forced: 128, coarsest: 32 };
/** The radians by which the data's modes turn: at least, for an error to show; at most, for a tolerance not to. */
const TURN = { least: 0.05, adaptive: 0.5, nearEnds: 1 };

function shortened(subject: Subject, spec: Case, doublings: number, most: number): RefinementCase {
  const { adaptive, fixedInterval = false } = subject.traits ?? {};
  const turn = adaptive ? TURN.adaptive : fixedInterval ? TURN.nearEnds : Number.POSITIVE_INFINITY;
  let problem = refinementCaseOf(spec, { longest: turn / (surveyOf(spec).rate || Number.MIN_VALUE), fixedInterval });
  // A shorter run needs a narrower interval, which changes the grids again.
  for (;;) {
    const steps = fewestSteps(subject, problem, problem.cells * 2 ** doublings);
    if (!(steps > most)) return problem;
    problem = refinementCaseOf(spec, { longest: (spanOf(problem) * most) / steps, fixedInterval });
  }
}

const plans = new WeakMap<Subject, Map<string, RefinementCase>>();

/** The laws share a problem, and with it the reference solution and the runs. */
export function problemFor(subject: Subject, spec: Case, refined: 'h' | 'dt'): RefinementCase {
  if (!subject.traits) return refinementCaseOf(spec);
  if (subject.traits.fixedGrid && refined === 'h') throw new Inapplicable('its number of nodes is built in');
  const known = plans.get(subject) ?? new Map<string, RefinementCase>();
  const key = JSON.stringify([spec, refined]);
  const problem = known.get(key) ?? (refined === 'h' ? forGrids(subject, spec) : forSteps(subject, spec));
  plans.set(subject, known.set(key, problem));
  return problem;
}

type Judge = (problem: RefinementCase) => Promise<Verdict>;

async function byRate(subject: Subject, problem: RefinementCase, judge: Judge): Promise<Verdict | undefined> {
  const lasting = (span: number): RefinementCase => cutShort(problem, span / spanOf(problem));
  const instant = instantFor(subject, problem, (span) => lasting(span).truth());
  if (!instant) return undefined;
  try {
    const verdict = await judge({
      ...lasting(instant.span),
      floor: problem.floor - FLOOR * problem.height + instant.floor,
    });
    return { ...verdict, summary: `${verdict.summary}, in its rate of change` };
  } catch (error) {
    if (error instanceof Inapplicable) return undefined;
    throw error;
  }
}

/** An adaptive solver is judged by its rate of change where that can be seen. A failure must also outlast a shorter run. */
export async function onGrids(subject: Subject, spec: Case, judge: Judge): Promise<Verdict> {
  const problem = problemFor(subject, spec, 'h');
  if (!subject.traits?.adaptive) return judge(problem);
  const early = isDriven(problem) ? undefined : await byRate(subject, problem, judge);
  if (early && !early.failure) return early;
  // The long run's tolerance could hide what the rate has shown: that it tends to that of another equation.
  const first = early?.limit ? undefined : await judge(problem);
  if (first && !first.failure) return first;
  const second = await judge(cutShort(problem, 1 / 16));
  if (!first || !second.failure) return second;
  const ofRate = isDriven(problem) && (await byRate(subject, problem, judge));
  if (!ofRate || ofRate.failure) return first;
  const error = (first.limit ?? first.order)?.grids.at(-1)?.error ?? Number.POSITIVE_INFINITY;
  if (error <= mostFromTolerance(problem)) return ofRate;
  const failure = {
    expected: `the true solution, within the ${brief(mostFromTolerance(problem), 2)} that a tolerance may leave`,
    measured: `an error of ${brief(error, 2)}, although its rate of change at t = 0 is right`,
    cause: 'The source or the ends are taken at the wrong time, or the tolerance is very loose.',
  };
  return { ...first, summary: failure.measured, failure };
}

function forGrids(subject: Subject, spec: Case): RefinementCase {
  const most = spec.initial.kind === 'manufactured' ? MOST_STEPS.forced : MOST_STEPS.finest;
  for (const doublings of [4, 3]) {
    const problem = shortened(subject, spec, doublings, most);
    const isWhole = 2 * spanOf(problem) > Math.max(...spec.times);
    if (isWhole || problem.rate * spanOf(problem) >= TURN.least) return { ...problem, doublings };
  }
  return { ...shortened(subject, spec, 2, most), doublings: 2 };
}

function forSteps(subject: Subject, spec: Case): RefinementCase {
  if (!subject.traits?.fixedGrid) return shortened(subject, spec, 0, MOST_STEPS.coarsest);
  const problem = refinementCaseOf(spec, { longest: MOST_STEPS.coarsest * spec.dt, fixedInterval: true });
  return { ...problem, cells: Math.round((spec.domain[1] - spec.domain[0]) / spec.h) };
}

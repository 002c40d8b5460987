/** Finds out, in a few short runs, what kind of solver an outside one is on a case. The laws plan their runs by it. */
import type { Case } from '../../equations/case.js';
import { buildModel } from '../../equations/model.js';
import { maxAbs } from '../../numerics/vectors.js';
import type { Orders } from '../../schemes/scheme.js';
import { gapAtEnds } from '../../simulation/setup/data-scales.js';
import { TOUCHING } from '../../simulation/setup/notices.js';
import { NotFinite } from '../../solvers/answer.js';
import type { Ability } from '../../solvers/connection.js';
import type { OpenSolver } from '../../solvers/solver.js';
import { InputError } from '../../support/errors.js';
import { atHeldEnds, atSeam } from '../boundary/probes.js';
import { surveyOf } from '../data-survey.js';
import { resolutionAtStart } from '../instant.js';
import { isRounded } from '../noise.js';
import { ownSteps } from '../own-steps.js';
import type { Budget, Solution, Subject, Traits } from '../subject.js';
import { ownTruth } from '../true-solution.js';
import { clockOffset, firstSteps, STANDS_STILL, sameFrames } from './clock.js';
import { steppingOf } from './stepping.js';

export interface Study {
  readonly subject: Subject;
  /** With the boundary that was inferred, if it stated none. */
  readonly spec: Case;
  readonly notes: string[];
}

const BUDGET: Budget = { usual: 2, further: 40 };
const ADAPTIVE = {
  'ignores-dt': 'its answer does not depend on dt, as with an adaptive integrator',
  adaptive: 'it chooses its own steps, and dt hardly changes its answer',
};

function asPeriodic(spec: Case): Case | undefined {
  const periodic: Case = { ...spec, boundary: 'periodic' };
  try {
    buildModel(periodic);
    return periodic;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return undefined;
  }
}

/** Why a case that states no boundary is to be taken as periodic, if it is. */
async function whyPeriodic(subject: Subject, spec: Case, periodic: Case): Promise<string | undefined> {
  const { model, repeats, height } = surveyOf(spec);
  const missesEnds = gapAtEnds(model, spec.domain, [0]) > TOUCHING * height;
  if (repeats && missesEnds) return 'its data repeat over the interval and do not meet held ends';
  const held = await atHeldEnds(subject, spec);
  if (held.gap <= held.allowed) return undefined;
  if (held.joined) return "the solver's two ends move as one";
  const seam = await atSeam(subject, periodic, 1, true);
  if (seam.gap <= seam.allowed) return 'the solver takes a wave through the seam';
  const slope = Math.abs(model.profile(spec.domain[0], 0, 1)) / surveyOf(spec).wavenumber;
  return repeats && slope > TOUCHING * height
    ? 'its data repeat over the interval and the solver holds no end'
    : undefined;
}

/** Whether the true solution has left the data, where the solver's has not. */
function shouldMove(spec: Case, [{ x, u, h }]: Solution['snapshots']): boolean {
  const known = ownTruth(ownSteps(spec));
  if ('refusal' in known) return false;
  return maxAbs(known.truth.errors({ x, u, h, t: known.times[known.times.length - 1] })) > TOUCHING * maxAbs(u);
}

export async function study(
  solver: OpenSolver,
  runs: Pick<Subject, 'solve' | 'cost'>,
  given: Case,
  orders: Partial<Orders> = {},
): Promise<Study> {
  // NaN is for the laws to find.
  const lacks = async (ability: Ability): Promise<boolean> =>
    !(await solver.takes(ability).catch((error: unknown) => error instanceof NotFinite || Promise.reject(error)));
  const known: Traits = {
    fixedInterval: await lacks('domain'),
    fixedGrid: await lacks('grid'),
    takes: async (spec) => (await solver.refusal(spec)) === undefined,
  };
  const unstudied: Subject = { ...runs, orders: () => orders, budget: BUDGET, refuses: () => undefined, traits: known };
  const notes: string[] = [];
  const { left, right } = buildModel(given).boundary;
  const periodic = given.boundary === undefined && left === right ? asPeriodic(given) : undefined;
  const why = periodic && (await whyPeriodic(unstudied, given, periodic));
  if (why) notes.push(`The case states no boundary. It is taken as periodic, since ${why}.`);
  const spec = why ? periodic : given;

  const first = await runs.solve(firstSteps(spec));
  let flaw = first.diverged ? undefined : (sameFrames(first) ?? clockOffset(first));
  const stepping = flaw ? 'fixed' : await steppingOf(runs.solve, spec, known.fixedGrid);
  if (stepping === 'still' && !first.diverged && shouldMove(spec, first.snapshots)) flaw = STANDS_STILL;
  const guardsStep = stepping === 'guarded';
  const adaptive =
    stepping === 'fixed' || guardsStep || flaw
      ? undefined
      : ADAPTIVE[stepping === 'adaptive' ? stepping : 'ignores-dt'];
  if (isRounded(first, surveyOf(spec)))
    notes.push('Its answers have no more digits than single precision, which raises the floor of every law.');
  const resolution = adaptive ? await resolutionAtStart(runs.solve, spec) : undefined;
  return { subject: { ...unstudied, traits: { ...known, adaptive, resolution, guardsStep, flaw } }, spec, notes };
}

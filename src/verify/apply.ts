/** One law applied to one subject: on given cases, or as a property over random ones. */
import fc from 'fast-check';
import type { Case } from '../equations/case.js';
import type { InvariantName } from '../equations/family.js';
import { InputError, messageOf } from '../support/errors.js';
import { conservationLaw } from './conservation.js';
import { orderLaw } from './order.js';
import { type Draw, drawsFor, SHOWN } from './random-cases.js';
import { stabilityLaw } from './stability/law.js';
import type { Subject } from './subject.js';
import type { Check, Law, Trial, Verdict } from './verify-result.js';

export interface NamedCase {
  name: string;
  case: Case;
}

export interface LawSettings {
  /** Random cases from each part of the family that the subject solves, unless given. */
  cases?: NamedCase[];
  seed: number;
  /** How many random cases from each part. */
  draws: number;
  /** Between the steps of successive runs. */
  ratio?: number;
  invariants?: readonly InvariantName[];
  /** Draws from the RLW part of the family only, and does not search for the largest stable dt. */
  quick?: boolean;
}

export type Outcome = Pick<Check, 'status' | 'summary' | 'trials'> | { notApplicable: string };

/** Each try at a simpler case costs a whole refinement. */
const SHRINK_TRIES = 16;

async function attempt(
  subject: Subject,
  law: Law,
  named: NamedCase,
  settings: LawSettings,
  drawn = false,
): Promise<Trial> {
  const { ratio, invariants } = settings;
  const laws: Record<Law, () => Promise<Verdict>> = {
    conservation: () => conservationLaw(subject, named.case, ratio, invariants),
    stability: () => stabilityLaw(subject, named.case, !drawn && !settings.quick),
    'order-space': () => orderLaw(subject, named.case, 'space', ratio),
    'order-time': () => orderLaw(subject, named.case, 'time', ratio),
  };
  const verdict = await laws[law]();
  return { ...named, ...verdict, failure: verdict.failure && { ...verdict.failure } };
}

/** The trials that passed, then the shrunk failure if there is one. */
async function property(subject: Subject, law: Law, { name, cases }: Draw, settings: LawSettings): Promise<Trial[]> {
  const passed: Trial[] = [];
  let failed: Trial | undefined;
  let tries = 0;
  let broken: unknown;
  const holds = async (spec: Case): Promise<boolean> => {
    if (broken || (failed && tries++ >= SHRINK_TRIES) || subject.refuses(spec) !== undefined) return true;
    try {
      const trial = await attempt(subject, law, { name, case: spec }, settings, true);
      if (trial.failure) failed = trial;
      else if (!failed) passed.push(trial);
      return !trial.failure;
    } catch (error) {
      broken = error;
      return true;
    }
  };
  await fc.check(fc.asyncProperty(cases, holds), { seed: settings.seed, numRuns: settings.draws });
  if (failed) return [...passed, failed];
  if (broken) throw broken;
  return passed;
}

function refusalOf(subject: Subject, law: Law, spec: Case): string | undefined {
  const forced = law === 'conservation' && spec.initial.kind === 'manufactured';
  return subject.refuses(spec) ?? (forced ? 'a source term changes the invariants' : undefined);
}

export async function applyLaw(subject: Subject, law: Law, settings: LawSettings): Promise<Outcome> {
  const { stability, within } = subject;
  if (law === 'stability' && stability?.kind === 'not-applicable') return { notApplicable: stability.reason };
  const given = settings.cases ?? (within && [{ name: within.statement, case: within.case }]);
  const named = given ?? (law === 'stability' ? [SHOWN] : []);
  const refusals = named.map((each) => refusalOf(subject, law, each.case));
  const tasks = [
    ...named
      .filter((_, i) => refusals[i] === undefined)
      .map((each) => async () => [await attempt(subject, law, each, settings)]),
    ...(stability && !given ? drawsFor(law, stability).slice(0, settings.quick ? 1 : undefined) : []).map(
      (draw) => () => property(subject, law, draw, settings),
    ),
  ];
  const trials: Trial[] = [];
  try {
    for (const task of tasks) {
      trials.push(...(await task()));
      const last = trials.at(-1);
      if (last?.failure) return { status: 'failed', summary: last.summary, trials };
    }
  } catch (error) {
    if (error instanceof InputError && settings.cases) throw error;
    return { status: 'not-run', summary: messageOf(error), trials };
  }
  if (trials.length === 0) return { notApplicable: refusals[0] ?? 'it refuses every case that this law draws' };
  const scope = within && !settings.cases ? `, for ${within.statement} only` : '';
  return { status: 'passed', summary: trials[0].summary + scope, trials };
}

/** One law applied to one scheme or solver: on given cases, or as a property over random ones. */
import type { Case } from '../equations/case.js';
import type { InvariantName } from '../equations/family.js';
import { InputError, messageOf, RunError } from '../support/errors.js';
import { accuracyLaw } from './accuracy/law.js';
import { boundaryLaw } from './boundary/law.js';
import { conservationLaw } from './conservation.js';
import type { Examinee } from './examinee.js';
import { manufacturedFor, type NamedCase, standardCases } from './fixed-cases.js';
import { orderLaw } from './order.js';
import type { CaseSource } from './random-cases.js';
import { stabilityLaw, withEndMode } from './stability/law.js';
import { spectrumLaw } from './stability/spectrum-law.js';
import { type Check, Inapplicable, type Law, type Trial, type Verdict } from './verify-result.js';

export interface LawSettings {
  /** Standard ones, and random ones from each part of the family that the scheme solves, unless given. */
  cases?: NamedCase[];
  seed: number;
  /** How many random cases from each part. */
  casesPerPart: number;
  /** Between the steps of successive runs. */
  ratio?: number;
  invariants?: readonly InvariantName[];
  /** Takes random cases from the RLW part of the family only, and does not search for the largest stable dt. */
  quick?: boolean;
  /** Whether the law of order in space is checked too, on the same random cases. */
  sharesLimit?: boolean;
}

export type Outcome = Pick<Check, 'status' | 'summary' | 'trials'> | { notApplicable: string };

/** Each try at a simpler case costs a whole refinement. */
const SHRINK_TRIES = 16;

async function attempt(examinee: Examinee, law: Law, named: NamedCase, settings: LawSettings): Promise<Trial> {
  const { ratio, invariants, quick } = settings;
  const { subject, spec } = await examinee.on(named.case, named.derivedFrom);
  const refusal = subject.refuses(spec);
  if (refusal !== undefined) throw new Inapplicable(refusal);
  const flaw = subject.traits?.flaw;
  const laws: Record<Law, () => Promise<Verdict>> = {
    conservation: () => conservationLaw(subject, spec, ratio, invariants),
    stability: async () => withEndMode(subject, spec, await stabilityLaw(subject, spec, !quick)),
    'order-space': () => orderLaw(subject, spec, 'space', ratio),
    'order-time': () => orderLaw(subject, spec, 'time', ratio, !settings.sharesLimit),
    accuracy: () => accuracyLaw(subject, spec),
    spectrum: () => spectrumLaw(subject, spec, !settings.cases && subject.isBuiltIn === true),
    boundary: () => boundaryLaw(subject, spec),
  };
  // A clock that is off leaves the other laws something to measure. Frames that are all one do not.
  const isSpoilt = flaw && (flaw.diagnosis?.kind === 'frames' || law === 'accuracy');
  const verdict = isSpoilt ? { summary: flaw.measured, failure: flaw } : await laws[law]();
  return { name: named.name, case: spec, ...verdict };
}

/** The trials that passed, then the shrunk failure if there is one. */
async function property(
  examinee: Examinee,
  law: Law,
  { name, cases, isVariation }: CaseSource,
  settings: LawSettings,
): Promise<Trial[]> {
  const { default: fc } = await import('fast-check');
  const passed: Trial[] = [];
  let failed: Trial | undefined;
  let tries = 0;
  let broken: unknown;
  const holds = async (spec: Case): Promise<boolean> => {
    if (broken || (failed && tries++ >= SHRINK_TRIES)) return true;
    try {
      const trial = await attempt(examinee, law, { name, case: spec }, { ...settings, quick: true });
      if (trial.failure) failed = trial;
      else if (!failed) passed.push(trial);
      return !trial.failure;
    } catch (error) {
      if (!(error instanceof Inapplicable)) broken = error;
      return true;
    }
  };
  await fc.check(fc.asyncProperty(cases, holds), {
    seed: settings.seed,
    numRuns: Math.ceil(settings.casesPerPart / (isVariation ? 2 : 1)),
  });
  if (failed) return [...passed, failed];
  if (broken) throw broken;
  return passed;
}

/** No single computation may accuse a solver. */
async function confirmed(
  examinee: Examinee,
  law: Law,
  named: NamedCase,
  failed: Trial,
  settings: LawSettings,
): Promise<Trial> {
  const again = await attempt(await examinee.repeat(), law, named, { ...settings, quick: true }).catch(
    (error: unknown) => {
      if (!(error instanceof Inapplicable)) throw error;
      return { summary: error.message, failure: undefined };
    },
  );
  if (!again.failure) {
    throw new RunError(
      `an independent repeat disagrees. The first found: ${failed.summary}. The repeat: ${again.summary}`,
    );
  }
  return {
    ...failed,
    failure: await examinee.explained(named.case, failed.failure ?? again.failure, named.derivedFrom),
  };
}

async function randomSources(
  { stability, within, takesPeriods }: Examinee['claims'],
  law: Law,
  settings: LawSettings,
): Promise<CaseSource[]> {
  if (settings.cases || within || !stability) return [];
  const { caseSourcesFor } = await import('./random-cases.js');
  return caseSourcesFor(law, stability, takesPeriods === true).slice(0, settings.quick ? 1 : undefined);
}

export async function applyLaw(examinee: Examinee, law: Law, settings: LawSettings): Promise<Outcome> {
  const { stability, within } = examinee.claims;
  if ((law === 'stability' || law === 'spectrum') && stability?.kind === 'not-applicable')
    return { notApplicable: stability.reason };
  const given = settings.cases ?? (within && [{ name: within.statement, case: within.case }]);
  const trials: Trial[] = [];
  const skipped: [name: string, reason: string][] = [];
  const failure = async (named: NamedCase, failed: Trial): Promise<Outcome> => {
    trials.push(await confirmed(examinee, law, named, failed, settings));
    return { status: 'failed', summary: failed.summary, trials };
  };
  try {
    const cases = [...(given ?? standardCases(law).slice(0, settings.quick ? 1 : undefined))];
    for (const named of cases) {
      const trial = await attempt(examinee, law, named, settings).catch((error: unknown) => {
        if (!(error instanceof Inapplicable)) throw error;
        if (!named.derivedFrom) skipped.push([named.name, error.message]);
      });
      if (trial?.failure) return await failure(named, trial);
      if (!trial) continue;
      trials.push(trial);
      if (law.startsWith('order') && !named.derivedFrom && (await examinee.takesSource())) {
        cases.push(...manufacturedFor(named, trial.case));
      }
    }
    for (const source of await randomSources(examinee.claims, law, settings)) {
      for (const trial of await property(examinee, law, source, settings)) {
        if (trial.failure) return await failure(trial, trial);
        trials.push(trial);
      }
    }
  } catch (error) {
    if (error instanceof InputError && settings.cases) throw error;
    return { status: 'not-run', summary: messageOf(error), trials };
  }
  if (trials.length === 0) return { notApplicable: skipped[0]?.[1] ?? 'it refuses every case of this law' };
  const scope = within && !settings.cases ? `, for ${within.statement} only` : '';
  const gaps = settings.cases ? skipped.map(([name, reason]) => `; not on ${name}: ${reason}`) : [];
  const shown = trials.find(({ spectra }) => spectra?.some(({ growing }) => growing)) ?? trials[0];
  const where = shown === trials[0] ? '' : `on ${shown.name}, `;
  return { status: 'passed', summary: where + shown.summary + scope + gaps.join(''), trials };
}

/** Holds schemes, or an outside solver, to the laws. Each scheme and law is a job of its own. */

import { loadCase } from '../equations/case-file.js';
import { INVARIANTS } from '../equations/family.js';
import { resolveOptions } from '../schemes/options.js';
import { findScheme, SCHEMES } from '../schemes/registry.js';
import type { Scheme } from '../schemes/scheme.js';
import { type Job, runJobs } from '../simulation/workers/pool.js';
import { DEFAULT_TIME_LIMIT } from '../solvers/connection.js';
import { isModulePath, loadSchemeModule } from '../solvers/module.js';
import { isOutsideSolver, solverName } from '../solvers/solver.js';
import { InputError, within } from '../support/errors.js';
import { resultHeader } from '../support/result-header.js';
import { alone, deal } from '../support/shards.js';
import { applyLaw, type LawSettings, type Outcome } from './apply.js';
import { schemeExaminee } from './examinee.js';
import type { NamedCase } from './fixed-cases.js';
import type { Target, VerifyOptions } from './options.js';
import { examine, type Outcomes } from './outside/examine.js';
import { replayCommand } from './replay.js';
import { type SubjectSettings, schemeSubject } from './subject.js';
import { type Check, LAWS, type Law, type NotApplicable, type VerifyResult } from './verify-result.js';
import { checkJob } from './verify-shards.js';

const RATIOS = { least: 1.2, most: 4 };
const DEFAULTS = { seed: 1966, casesPerPart: 2, case: 'rlw-wave' } as const;

export interface LawJob {
  target: Target;
  law: Law;
  settings: LawSettings & SubjectSettings;
}

const isModule = (target: Target): target is string => typeof target === 'string' && isModulePath(target);

function schemeOf(target: string | Scheme): Scheme | Promise<Scheme> {
  return isModule(target) ? loadSchemeModule(target) : findScheme(target);
}

export async function runLawJob({ target, law, settings }: LawJob): Promise<Outcome> {
  const timeLimit = settings.timeLimit ?? (isModule(target) ? DEFAULT_TIME_LIMIT : undefined);
  return applyLaw(schemeExaminee(await schemeOf(target as string | Scheme), { ...settings, timeLimit }), law, settings);
}

const WEIGHTS: Record<Law, number> = {
  conservation: 2,
  stability: 1,
  'order-space': 3,
  'order-time': 3,
  accuracy: 1,
  boundary: 0.5,
  spectrum: 1,
};

const LAW_JOB: Job<LawJob, Outcome> = {
  run: runLawJob,
  module: 'verify/verify.js',
  cost({ target, law }) {
    const known = SCHEMES.find(({ id }) => id === target);
    return WEIGHTS[law] * (known ? Math.min(0.1, 0.01 + schemeSubject(known).cost(1000, 100)) : 0.1);
  },
};

function namedCase(source: NonNullable<VerifyOptions['cases']>[number], replace: VerifyOptions['replace']): NamedCase {
  const spec = loadCase(source, replace);
  return { name: typeof source === 'string' ? source : (spec.title ?? 'the given case'), case: spec };
}

async function nameOf(target: Target, { options }: VerifyOptions): Promise<string> {
  if (isOutsideSolver(target)) return solverName(target);
  const scheme = await schemeOf(target);
  within(scheme.id, () => resolveOptions(scheme.options, options));
  return scheme.id;
}

function checkUsage(targets: readonly Target[], settings: VerifyOptions): void {
  const { cases, replace = {}, options = {}, ratio = 2, invariants = INVARIANTS } = settings;
  const outside = targets.some(isOutsideSolver);
  const [replaced] = Object.keys(replace);
  const misuses: [boolean, string][] = [
    [outside && targets.length > 1, 'an outside solver is verified on its own, without schemes'],
    [outside && Object.keys(options).length > 0, 'an outside solver takes its options in its own command'],
    [
      targets.some((target) => isOutsideSolver(target) && solverName(target).trim() === ''),
      "the solver's command or function is empty",
    ],
    [replaced !== undefined && !cases && !outside, `${replaced} replaces that of a case, so a case must be named`],
    [
      !(ratio >= RATIOS.least && ratio <= RATIOS.most),
      `ratio must be from ${RATIOS.least} to ${RATIOS.most}, not ${ratio}`,
    ],
    [!((settings.draws ?? 1) >= 1), 'draws must be at least 1'],
    [
      invariants.length === 0 || invariants.some((name) => !INVARIANTS.includes(name)),
      `the invariants are ${INVARIANTS.join(', ')}`,
    ],
  ];
  for (const [isMisuse, message] of misuses) if (isMisuse) throw new InputError(message);
}

function runSchemes(jobs: LawJob[], options: VerifyOptions): Promise<Outcomes> {
  // Only ids and paths can be sent to a worker.
  const inWorkers = jobs.every(({ target }) => typeof target === 'string');
  return runJobs(LAW_JOB, jobs, { ...options, ...(!inWorkers && { workers: 0 }) });
}

/** With no targets, all the built-in schemes. */
export async function verify(wanted: readonly Target[] = [], options: VerifyOptions = {}): Promise<VerifyResult> {
  const targets = wanted.length > 0 ? [...new Set(wanted)] : SCHEMES.map(({ id }) => id);
  const solver = targets.find(isOutsideSolver);
  checkUsage(targets, options);
  const {
    seed = DEFAULTS.seed,
    draws: casesPerPart = DEFAULTS.casesPerPart,
    ratio,
    invariants,
    quick,
    orders,
    timeLimit,
  } = options;
  const cases = (options.cases ?? (solver && [DEFAULTS.case]))?.map((source) => namedCase(source, options.replace));
  const laws = LAWS.filter((law) => options.laws?.includes(law) ?? true);
  const sharesLimit = !cases && laws.includes('order-space');
  const settings = {
    sharesLimit,
    seed,
    casesPerPart,
    ratio,
    invariants,
    quick,
    cases,
    orders,
    timeLimit,
    options: options.options,
  };
  const names = await Promise.all(targets.map((target) => nameOf(target, options)));
  const selected = targets.flatMap((target, i) => laws.map((law) => ({ target, law, settings, scheme: names[i] })));
  const dealt = deal(options.shard, () => selected.map((each) => alone(checkJob(each), LAW_JOB.cost(each))), settings);
  const jobs = selected.filter((each) => dealt.has(checkJob(each)));

  const {
    outputs,
    incomplete,
    notes = [],
  } = await (solver
    ? examine(
        solver,
        jobs.map(({ law }) => law),
        settings,
        options,
      )
    : runSchemes(jobs, options));

  const checks: Check[] = [];
  const notApplicable: NotApplicable[] = [];
  for (const [i, { target, law, scheme }] of jobs.entries()) {
    if (outputs[i] === null) continue;
    const outcome = outputs[i] ?? { status: 'not-run', summary: incomplete ?? 'interrupted', trials: [] };
    if ('notApplicable' in outcome) notApplicable.push({ scheme, law, reason: outcome.notApplicable });
    else {
      const passed = outcome.status === 'passed';
      const replay = passed ? undefined : replayCommand(target, law, { ...options, seed, draws: casesPerPart });
      const { cause, diagnosis } = (outcome.status === 'failed' && outcome.trials.at(-1)?.failure) || {};
      checks.push({ scheme, law, passed, ...outcome, cause, diagnosis, replay });
    }
  }
  const passed = checks.length > 0 && checks.every((check) => check.passed);
  return {
    ...resultHeader('verify'),
    ...dealt.record,
    seed,
    passed,
    checks,
    notApplicable,
    ...(notes.length > 0 && { notes }),
    ...(incomplete && { partial: { reason: incomplete } }),
  };
}

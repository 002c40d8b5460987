/** One job of a benchmark: one solver on one case, searched and then timed. */

import { findScheme } from '../schemes/registry.js';
import type { Scheme } from '../schemes/scheme.js';
import { loadSchemeModule } from '../solvers/module.js';
import { messageOf } from '../support/errors.js';
import { toDigits } from '../support/numbers.js';
import type { BenchPoint, CompletedPoint, Extrapolated, Mishap, Sweep, UnfinishedPoint } from './bench-result.js';
import type { Completion, Contender } from './contender.js';
import { frontier } from './frontier.js';
import { isOnFront } from './ranking.js';
import { schemeContender } from './scheme-contender.js';
import type { Trial } from './search.js';
import { type Size, sized, type TestProblem } from './test-problem.js';
import { timeRun } from './timing.js';
import { trendOf } from './trend.js';

export interface SweepJob {
  readonly case: string;
  readonly scheme: string;
  readonly testProblem: TestProblem;
  readonly targets: readonly number[];
  readonly timeLimit: number;
}

export interface SweepOutput {
  sweep: Sweep;
  points: BenchPoint[];
}

/** The L∞ at which a sweep stops, unless a target lies below it. */
const FINEST = 1e-11;
/** A run between two targets is timed only if it divides the error of the last timed one by this. */
const SPACING = 3;
/** The shares of the time limit for which a point is sampled. The first finds the code colder, and is warmed up as long. */
const SPAN = { first: 0.075, others: 0.01 };

export function emptySweep(job: SweepJob, ending: 'refused' | 'failed', reason: string): SweepOutput {
  return { sweep: { case: job.case, scheme: job.scheme, ending, reason, trials: 0 }, points: [] };
}

/** The job as a worker runs it: the scheme is a built-in one, or that of a module. */
export async function sweepScheme(job: SweepJob & { module?: string }): Promise<SweepOutput> {
  // What a module prints must not spoil the JSON. The streams are this thread's own.
  process.stdout.write = process.stderr.write.bind(process.stderr);
  const scheme: Scheme = job.module === undefined ? findScheme(job.scheme) : await loadSchemeModule(job.module);
  return sweep(job, schemeContender(job.testProblem, scheme));
}

export async function sweep(job: SweepJob, contender: Contender, signal?: AbortSignal): Promise<SweepOutput> {
  const { testProblem, targets, timeLimit } = job;
  const goal = Math.max(Math.min(FINEST, ...targets), testProblem.leastError);
  const { trials, path, ending, reason } = await frontier(testProblem, contender, targets, { goal, timeLimit, signal });

  function setting(size: Size, solves: number | null): Pick<BenchPoint, 'case' | 'scheme' | 'h' | 'dt' | 'cost'> {
    const { h, dt } = sized(testProblem, size);
    const nodes = contender.periodic ? size.cells : size.cells + 1;
    return { case: job.case, scheme: job.scheme, h, dt, cost: { nodes, steps: size.steps, solves } };
  }
  function unfinished(size: Size, state: Mishap, cause: string): UnfinishedPoint {
    return { ...setting(size, null), state, reason: cause, L2: null, Linf: null, seconds: null };
  }

  const broken = trials.flatMap(({ size, outcome }) =>
    outcome.state === 'completed' ? [] : [unfinished(size, outcome.state, outcome.reason)],
  );
  const timed: CompletedPoint[] = [];
  for (const { size, outcome } of worthTiming(path, targets)) {
    const { state, L2, Linf, solves } = outcome;
    try {
      const isCold = timed.length === 0;
      const timing = await timeRun(outcome, timeLimit * (isCold ? SPAN.first : SPAN.others), isCold);
      timed.push({ ...setting(size, solves), state, L2, Linf, ...timing, drift: outcome.drift(), front: false });
    } catch (error) {
      broken.push(unfinished(size, 'failed', `on a repeat, ${messageOf(error)}`));
    }
  }
  for (const point of timed) point.front = isOnFront(point, timed);
  const last = timed.at(-1);
  const trend =
    ending === 'time-limit' && last?.Linf === path.at(-1)?.outcome.Linf && trendOf(path, contender, testProblem);
  const beyond = targets.filter((target) => target >= Math.max(testProblem.floor, testProblem.leastError));
  const extrapolated = beyond.flatMap((target): Extrapolated[] => {
    if (!trend || !last || last.Linf <= target) return [];
    const work = trend.workFor(target);
    return [{ target, seconds: toDigits((last.seconds * work) / trend.work, 2) }];
  });
  return {
    sweep: {
      case: job.case,
      scheme: job.scheme,
      ending,
      ...(reason && { reason }),
      trials: trials.length,
      ...(extrapolated.length > 0 && { extrapolated }),
    },
    points: [...timed, ...broken],
  };
}

/** The first run to reach each target, the last run, and enough between them to draw the curve. */
function worthTiming(path: readonly Trial<Completion>[], targets: readonly number[]): Trial<Completion>[] {
  let last = Number.POSITIVE_INFINITY;
  return path.filter(({ outcome: { Linf } }, i) => {
    const wanted = Linf * SPACING <= last || i === path.length - 1 || targets.some((at) => Linf <= at && at < last);
    if (wanted) last = Linf;
    return wanted;
  });
}

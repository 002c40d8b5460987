/** Accuracy against cost. Each solver on each case is a job of its own, and the jobs run one at a time. */
import type { Case } from '../equations/case.js';
import { memberName } from '../equations/family.js';
import { buildModel } from '../equations/model.js';
import type { PoolOptions } from '../simulation/pool.js';
import { InputError, messageOf, within } from '../support/errors.js';
import { resultHeader } from '../support/result.js';
import { alone, deal, type Shard } from '../support/shards.js';
import { type Course, planCourse } from './course.js';
import { type Entrant, entrantsOf, type Field } from './entrants.js';
import { cheapestFor } from './ranking.js';
import type { BenchCase, BenchResult } from './result.js';
import { sweepJob } from './shards.js';
import type { SweepJob, SweepOutput } from './sweep.js';

/** One wave each for RLW, MRLW, MEW, Rosenau-RLW and Rosenau-KdV, on a domain whose ends cut off less than 1e-11. */
export const STANDARD_CASES: readonly string[] = [
  'rlw-wave-wide',
  'mrlw-wave',
  'mew-wave',
  'rosenau-rlw-wave-wide',
  'rosenau-kdv-wave-wide',
];

export interface BenchOptions extends Field, Pick<PoolOptions, 'signal' | 'onProgress'> {
  /** Seconds for one run; 0.2 unless given. */
  timeLimit?: number;
  /** The values of L∞ for which the schemes are ranked; 1e-3, 1e-6 and 1e-9 unless given. */
  targets?: readonly number[];
  /** Make only this part of the sweeps. */
  shard?: Shard;
}

/** `cases` holds validated cases by name. */
export async function benchCases(cases: ReadonlyMap<string, Case>, options: BenchOptions = {}): Promise<BenchResult> {
  const { timeLimit = 0.2, signal, onProgress } = options;
  const targets = [...new Set(options.targets ?? [1e-3, 1e-6, 1e-9])].sort((first, second) => second - first);
  if (!(timeLimit > 0 && Number.isFinite(timeLimit))) throw new InputError('the time limit must be above 0 seconds');
  if (!targets.every((target) => target > 0)) throw new InputError('each target must be above 0');
  const entrants = await entrantsOf(options);
  const courses = [...cases].map(([name, spec]) => ({
    name,
    course: within(name, () => planCourse(spec, [spec.times.reduce((last, t) => Math.max(last, t))])),
  }));
  const selected = courses.flatMap(({ name, course }) =>
    entrants.map((entrant) => ({ entrant, job: { case: name, scheme: entrant.id, course, targets, timeLimit } })),
  );
  // The time limit makes all sweeps cost about the same.
  const dealt = deal(
    options.shard,
    () => selected.map(({ entrant, job }) => alone(sweepJob(job), isRefused(entrant, job) ? 0 : 1)),
    [[...cases], entrants.map(({ title }) => title), targets, timeLimit],
  );
  const jobs = selected.filter(({ job }) => dealt.has(sweepJob(job)));

  const outputs: SweepOutput[] = [];
  for (const { entrant, job } of jobs) {
    onProgress?.({ done: outputs.length, total: jobs.length, share: outputs.length / jobs.length });
    const output = signal?.aborted ? undefined : await runJob(entrant, job, signal);
    if (!output || signal?.aborted) break;
    outputs.push(output);
  }

  const points = outputs.flatMap((output) => output.points);
  const missing = jobs.slice(outputs.length).map(({ job }) => ({ case: job.case, scheme: job.scheme }));
  return {
    ...resultHeader('bench'),
    ...dealt.record,
    timeLimit,
    cases: courses.map(({ name, course }) => describeCase(name, course)),
    schemes: entrants.map(({ id, title, origin }) => ({ id, title, origin })),
    sweeps: outputs.map((output) => output.sweep),
    points,
    cheapest: courses.flatMap(({ name, course }) =>
      targets.map((target) => cheapestFor(name, target, target < course.leastError ? [] : points)),
    ),
    notices: courses.flatMap(({ name, course }) => floorNotices(name, course, targets)),
    ...(missing.length > 0 && { partial: { reason: 'interrupted', missing } }),
  };
}

function isRefused(entrant: Entrant, { course }: SweepJob): boolean {
  try {
    return entrant.refuses(buildModel(course.spec)) !== undefined;
  } catch {
    // The sweep will fail at once, and report it.
    return true;
  }
}

/** Whatever goes wrong ends this job alone. */
async function runJob(entrant: Entrant, job: SweepJob, signal?: AbortSignal): Promise<SweepOutput> {
  const empty = (ending: 'refused' | 'failed', reason: string): SweepOutput => ({
    sweep: { case: job.case, scheme: job.scheme, ending, reason, trials: 0 },
    points: [],
  });
  try {
    const refusal = entrant.refuses(buildModel(job.course.spec));
    return refusal === undefined ? await entrant.run(job, signal) : empty('refused', refusal);
  } catch (error) {
    return empty('failed', messageOf(error));
  }
}

function describeCase(name: string, { spec, end, reference, floor }: Course): BenchCase {
  const member = memberName(buildModel(spec).equation);
  return { name, member, case: spec, t: end, truth: reference ? 'reference' : 'exact', floor };
}

function floorNotices(name: string, { reference, floor, leastError }: Course, targets: readonly number[]): string[] {
  if (targets.every((target) => target >= Math.max(floor, leastError))) return [];
  const [size, least] = [floor, leastError].map((value) => value.toExponential(1));
  const cause = reference
    ? `the reference solution is only good to ${size}, so no target below ${least} is awarded`
    : `the exact wave is still ${size} at an end, which puts a floor under the errors`;
  return [`${name}: ${cause}. A wider domain usually lowers that.`];
}

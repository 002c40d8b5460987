/** Accuracy against cost. Each solver on each case is a job of its own, and the jobs run one at a time. */
import type { Case } from '../equations/case.js';
import { memberName } from '../equations/family.js';
import { buildModel } from '../equations/model.js';
import type { PoolOptions } from '../simulation/workers/pool.js';
import { InputError, messageOf, within } from '../support/errors.js';
import { resultHeader } from '../support/result-header.js';
import { alone, deal, type Shard } from '../support/shards.js';
import type { BenchCase, BenchResult } from './bench-result.js';
import { sweepJob } from './bench-shards.js';
import { type ComparedSolver, comparedSolvers, type SolverChoice } from './compared-solvers.js';
import { cheapestFor } from './ranking.js';
import { emptySweep, type SweepJob, type SweepOutput } from './sweep.js';
import { planTestProblem, type TestProblem } from './test-problem.js';

/** One wave each for RLW, MRLW, MEW, Rosenau-RLW and Rosenau-KdV, on a domain whose ends cut off less than 1e-11. */
export const STANDARD_CASES: readonly string[] = [
  'rlw-wave-wide',
  'mrlw-wave',
  'mew-wave',
  'rosenau-rlw-wave-wide',
  'rosenau-kdv-wave-wide',
];

export interface BenchOptions extends SolverChoice, Pick<PoolOptions, 'signal' | 'onProgress'> {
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
  const compared = await comparedSolvers(options);
  const testProblems = [...cases].map(([name, spec]) => ({
    name,
    testProblem: within(name, () => planTestProblem(spec, [spec.times.reduce((last, t) => Math.max(last, t))])),
  }));
  const selected = testProblems.flatMap(({ name, testProblem }) =>
    compared.map((candidate) => ({
      candidate,
      job: { case: name, scheme: candidate.id, testProblem, targets, timeLimit },
    })),
  );
  // The time limit makes all sweeps cost about the same.
  const dealt = deal(
    options.shard,
    () => selected.map(({ candidate, job }) => alone(sweepJob(job), isRefused(candidate, job) ? 0 : 1)),
    [[...cases], compared.map(({ title }) => title), targets, timeLimit],
  );
  const jobs = selected.filter(({ job }) => dealt.has(sweepJob(job)));

  const finished = new Map<SweepJob, SweepOutput>();
  // Solver by solver, so that each starts and warms its thread once.
  for (const solver of compared) {
    for (const { job } of jobs.filter(({ candidate }) => candidate === solver)) {
      if (!signal?.aborted)
        onProgress?.({ done: finished.size, total: jobs.length, share: finished.size / jobs.length });
      const output = signal?.aborted ? undefined : await runJob(solver, job, signal);
      if (output && !signal?.aborted) finished.set(job, output);
    }
    await solver.close();
  }

  const outputs = jobs.flatMap(({ job }) => finished.get(job) ?? []);
  const points = outputs.flatMap((output) => output.points);
  const missing = jobs.flatMap(({ job }) => (finished.has(job) ? [] : [{ case: job.case, scheme: job.scheme }]));
  return {
    ...resultHeader('bench'),
    ...dealt.record,
    timeLimit,
    cases: testProblems.map(({ name, testProblem }) => describeCase(name, testProblem)),
    schemes: compared.map(({ id, title, origin }) => ({ id, title, origin })),
    sweeps: outputs.map((output) => output.sweep),
    points,
    cheapest: testProblems.flatMap(({ name, testProblem }) =>
      targets.map((target) => cheapestFor(name, target, target < testProblem.leastError ? [] : points)),
    ),
    notices: testProblems.flatMap(({ name, testProblem }) => floorNotices(name, testProblem, targets)),
    ...(missing.length > 0 && { partial: { reason: 'interrupted', missing } }),
  };
}

function isRefused(candidate: ComparedSolver, { testProblem }: SweepJob): boolean {
  try {
    return candidate.refuses(buildModel(testProblem.spec)) !== undefined;
  } catch {
    // The sweep will fail at once, and report it.
    return true;
  }
}

/** Whatever goes wrong ends this job alone. */
async function runJob(candidate: ComparedSolver, job: SweepJob, signal?: AbortSignal): Promise<SweepOutput> {
  try {
    const refusal = candidate.refuses(buildModel(job.testProblem.spec));
    return refusal === undefined ? await candidate.run(job, signal) : emptySweep(job, 'refused', refusal);
  } catch (error) {
    return emptySweep(job, 'failed', messageOf(error));
  }
}

function describeCase(name: string, { spec, end, reference, floor }: TestProblem): BenchCase {
  const member = memberName(buildModel(spec).equation);
  return { name, member, case: spec, t: end, truth: reference ? 'reference' : 'exact', floor };
}

function floorNotices(
  name: string,
  { reference, floor, leastError }: TestProblem,
  targets: readonly number[],
): string[] {
  if (targets.every((target) => target >= Math.max(floor, leastError))) return [];
  const [size, least] = [floor, leastError].map((value) => value.toExponential(1));
  const cause = reference
    ? `the reference solution is only good to ${size}, so no target below ${least} is awarded`
    : `the exact wave is still ${size} at an end, which puts a floor under the errors`;
  return [`${name}: ${cause}. A wider domain usually lowers that.`];
}

/** Spreads independent jobs over worker threads, the long ones first. */
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError, messageOf } from '../../support/errors.js';
import { sumOf } from '../../support/numbers.js';
import { Crew } from './crew.js';

export interface Job<Input, Output> {
  /** An exported function whose input and output are plain data. */
  run(input: Input): Output | Promise<Output>;
  /** The built module that exports it, relative to dist/. */
  readonly module: string;
  cost(input: Input): number;
}

export interface Progress {
  done: number;
  total: number;
  /** The share of the estimated cost that is done. */
  share: number;
}

export interface PoolOptions {
  /** Worker threads; one a core, up to 8, unless given. With 0 the jobs run in this thread. */
  workers?: number;
  /** Threads that outlive the call, in place of `workers`. Calls that overlap take turns on them. */
  crew?: Crew;
  /** Stops the work. The finished jobs are still returned. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

export interface PoolOutcome<Output> {
  /** In the order of the inputs; undefined for a job that did not finish. */
  outputs: (Output | undefined)[];
  /** Why some did not finish. */
  incomplete?: string;
}

const MOST_DEFAULT_WORKERS = 8;
const defaultWorkers = (): number => Math.min(availableParallelism(), MOST_DEFAULT_WORKERS);
/** A job below this share of one thread's work cannot hold the others up for long by coming last. */
const SHORT = 0.03;

/** Bad input rejects; any other failure of a job, a worker's death included, leaves the other jobs to finish. */
export async function runJobs<Input, Output>(
  job: Job<Input, Output>,
  inputs: readonly Input[],
  { workers = defaultWorkers(), crew: given, signal, onProgress }: PoolOptions = {},
): Promise<PoolOutcome<Output>> {
  const costs = inputs.map((input) => job.cost(input));
  const totalCost = sumOf(costs);
  const outputs: (Output | undefined)[] = inputs.map(() => undefined);
  const threads = Math.min(given?.size ?? workers, inputs.length);
  // Short jobs keep their order, so that those which make up one result finish together and survive an interruption.
  const ranks = costs.map((cost) => Math.max(cost, (SHORT * totalCost) / Math.max(1, threads)));
  const waiting = inputs.map((_, i) => i).sort((first, second) => ranks[first] - ranks[second] || second - first);
  const crew = given ?? (threads > 0 ? new Crew(threads) : undefined);
  const finished = new AbortController();
  const stopped = new Promise((resolve) => signal?.addEventListener('abort', resolve, { signal: finished.signal }));
  const progress: Progress = { done: 0, total: inputs.length, share: 0 };
  let failure: string | undefined;

  async function drain(): Promise<void> {
    for (let i = waiting.pop(); i !== undefined && !signal?.aborted; i = waiting.pop()) {
      try {
        outputs[i] = await (crew
          ? crew.run<Output>(job.module, job.run.name, inputs[i])
          : inThisThread(job, inputs[i]));
      } catch (error) {
        if (error instanceof InputError) throw error;
        failure ??= `a run failed: ${messageOf(error)}`;
      }
      progress.done++;
      progress.share += costs[i] / totalCost;
      if (!signal?.aborted) onProgress?.({ ...progress });
    }
  }

  try {
    onProgress?.({ ...progress });
    await Promise.race([Promise.all(Array.from({ length: Math.max(1, threads) }, drain)), stopped]);
    const interrupted = signal?.aborted && outputs.includes(undefined);
    return { outputs: [...outputs], incomplete: interrupted ? 'interrupted' : failure };
  } finally {
    waiting.length = 0;
    finished.abort();
    if (!given) await crew?.close();
  }
}

/** Yielding between jobs lets a signal handler run. */
function inThisThread<Input, Output>(job: Job<Input, Output>, input: Input): Promise<Output> {
  return nextTurn().then(() => job.run(input));
}

/** Gives the work one crew for all its jobs, so that each thread starts and warms up once. */
export async function withCrew<Options extends PoolOptions, Result>(
  options: Options,
  work: (options: Options) => Promise<Result>,
): Promise<Result> {
  const { workers = defaultWorkers() } = options;
  if (options.crew || workers === 0) return work(options);
  const crew = new Crew(workers);
  try {
    return await work({ ...options, crew });
  } finally {
    await crew.close();
  }
}

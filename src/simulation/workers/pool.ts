/** Spreads independent jobs over worker threads, the long ones first. */
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { InputError, messageOf } from '../../support/errors.js';
import { sumOf } from '../../support/numbers.js';
import { packagePath } from '../../support/package.js';
import type { Reply, Request } from './worker.js';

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
/** A job below this share of one thread's work cannot hold the others up for long by coming last. */
const SHORT = 0.03;

/** Bad input rejects; any other failure of a job, a worker's death included, leaves the other jobs to finish. */
export async function runJobs<Input, Output>(
  job: Job<Input, Output>,
  inputs: readonly Input[],
  { workers = Math.min(availableParallelism(), MOST_DEFAULT_WORKERS), signal, onProgress }: PoolOptions = {},
): Promise<PoolOutcome<Output>> {
  const costs = inputs.map((input) => job.cost(input));
  const totalCost = sumOf(costs);
  const outputs: (Output | undefined)[] = inputs.map(() => undefined);
  const threads = Math.min(workers, inputs.length);
  // Short jobs keep their order, so that those which make up one result finish together and survive an interruption.
  const ranks = costs.map((cost) => Math.max(cost, (SHORT * totalCost) / Math.max(1, threads)));
  const waiting = inputs.map((_, i) => i).sort((first, second) => ranks[first] - ranks[second] || second - first);
  const runner = threads > 0 ? await inWorkers(job, threads) : inThisThread(job);
  const finished = new AbortController();
  const stopped = new Promise((resolve) => signal?.addEventListener('abort', resolve, { signal: finished.signal }));
  const progress: Progress = { done: 0, total: inputs.length, share: 0 };
  let failure: string | undefined;

  async function drain(): Promise<void> {
    for (let i = waiting.pop(); i !== undefined && !signal?.aborted; i = waiting.pop()) {
      try {
        outputs[i] = await runner.run(inputs[i]);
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
    await runner.close();
  }
}

interface Runner<Input, Output> {
  run(input: Input): Promise<Output>;
  close(): Promise<void>;
}

function inThisThread<Input, Output>(job: Job<Input, Output>): Runner<Input, Output> {
  // Yielding between jobs lets a signal handler run.
  return { run: (input) => nextTurn().then(() => job.run(input)), close: async () => {} };
}

async function inWorkers<Input, Output>(job: Job<Input, Output>, threads: number): Promise<Runner<Input, Output>> {
  const { Tinypool } = await import('tinypool');
  const filename = pathToFileURL(packagePath('dist', 'simulation', 'workers', 'worker.js')).href;
  const pool = new Tinypool({ filename, minThreads: threads, maxThreads: threads });
  const module = pathToFileURL(packagePath('dist', job.module)).href;
  // The death of an idle worker loses no job.
  pool.on('error', () => {});
  const watched = new WeakSet<object>();

  /** Tinypool notices a worker that throws, but would wait for ever for one that exits. */
  function watchExits(): void {
    for (const thread of pool.threads.filter((other) => !watched.has(other))) {
      watched.add(thread);
      thread.once('exit', (code: number) => {
        if (pool.threads.includes(thread)) thread.emit('error', new Error(`its worker exited with code ${code}`));
      });
    }
  }

  return {
    async run(input) {
      watchExits();
      const reply: Reply = await pool.run({ module, name: job.run.name, input } satisfies Request);
      if ('refusal' in reply) throw new InputError(reply.refusal);
      return reply.output as Output;
    },
    close: () => pool.destroy(),
  };
}

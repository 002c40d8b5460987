import { SingleBar } from 'cli-progress';
import type { PoolOptions } from '../simulation/workers/pool.js';
import { EXIT } from './exit-codes.js';

/** npx and GNU parallel repeat a signal at once. Only one that comes this much later means "stop now". */
const REPEAT_MILLISECONDS = 2000;

let interrupt: AbortSignal | undefined;

/** The handlers stay after the work, so that no signal can end the process in the middle of writing a file. */
function interruption(): AbortSignal {
  const controller = new AbortController();
  let first: number | undefined;
  const stop = (): void => {
    first ??= performance.now();
    if (performance.now() - first > REPEAT_MILLISECONDS) process.exit(EXIT.broke);
    controller.abort();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  return controller.signal;
}

/** Runs long work with a progress bar on a terminal. Ctrl-C stops it and keeps what is finished. */
export async function supervised<T>(label: string, work: (options: PoolOptions) => Promise<T>): Promise<T> {
  const format = `${label} {bar} {percentage}% | {done} of {runs} runs | {duration_formatted}`;
  const bar = new SingleBar({ format, stream: process.stderr, clearOnComplete: true, barsize: 30, linewrap: true });
  interrupt ??= interruption();
  bar.start(1, 0, { done: 0, runs: '?' });
  try {
    return await work({
      signal: interrupt,
      onProgress: ({ done, total, share }) => bar.update(share, { done, runs: total }),
    });
  } finally {
    bar.stop();
  }
}

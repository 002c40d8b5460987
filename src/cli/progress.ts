import { SingleBar } from 'cli-progress';
import type { PoolOptions } from '../simulation/pool.js';

/** Runs long work with a progress bar on a terminal. Ctrl-C stops it and keeps what is finished. */
export async function supervised<T>(label: string, work: (options: PoolOptions) => Promise<T>): Promise<T> {
  const format = `${label} {bar} {percentage}% | {done} of {runs} runs | {duration_formatted}`;
  const bar = new SingleBar({ format, stream: process.stderr, clearOnComplete: true, barsize: 30, linewrap: true });
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  process.once('SIGINT', stop).once('SIGTERM', stop);
  bar.start(1, 0, { done: 0, runs: '?' });
  try {
    return await work({
      signal: interrupt.signal,
      onProgress: ({ done, total, share }) => bar.update(share, { done, runs: total }),
    });
  } finally {
    bar.stop();
    process.off('SIGINT', stop).off('SIGTERM', stop);
  }
}

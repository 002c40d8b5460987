import { toDigits } from '../support/numbers.js';
import type { Spread } from './bench-result.js';
import type { Completion } from './contender.js';

/** Short runs are timed in batches of about this many seconds, far above the clocks' resolution. */
const BATCH = 1e-3;
const FEWEST_SAMPLES = 3;

export interface Stopwatch {
  /**
   * The lesser of elapsed and CPU time. The first also counts other programs, the second also the compiler's and the
   * collector's threads. Windows counts CPU time in ticks of 16 ms, so there it is elapsed time.
   */
  seconds(): number;
  /** The same as `seconds() > limit`, without a system call while the limit is far. */
  exceeds(limit: number): boolean;
}

export function stopwatch(): Stopwatch {
  const cpu = process.cpuUsage();
  const wall = performance.now();
  const elapsed = (): number => (performance.now() - wall) / 1e3;
  function seconds(): number {
    const passed = elapsed();
    const { user, system } = process.cpuUsage(cpu);
    return process.platform === 'win32' || user + system === 0 ? passed : Math.min(passed, (user + system) / 1e6);
  }
  return { seconds, exceeds: (limit) => elapsed() > limit && seconds() > limit };
}

/** Samples for `span` seconds, after as long a warm-up if the code `isCold`. */
export async function timeRun(
  run: Completion,
  span: number,
  isCold: boolean,
): Promise<{ seconds: number; spread: Spread }> {
  const { Bench } = await import('tinybench');
  const once = run.seconds < BATCH || isCold ? await run.repeat(1) : run.seconds;
  const count = Math.ceil(BATCH / Math.max(once, BATCH / 100));
  const bench = new Bench({
    time: 1e3 * span,
    iterations: FEWEST_SAMPLES,
    warmup: isCold && once < span,
    warmupTime: 1e3 * span,
    warmupIterations: 1,
    throws: true,
  });
  const known = run.isSample && !isCold && count === 1 ? [once] : [];
  const sample = async (): Promise<number> => known.pop() ?? run.repeat(count);
  bench.add('run', async () => ({ overriddenDuration: 1e3 * (await sample()) }), { async: true });
  const [{ result }] = await bench.run();
  if (result.state !== 'completed') throw new Error(`the timing ended as ${result.state}`);
  const { p50, min, max, mad, samplesCount } = result.latency;
  const each = (milliseconds: number): number => toDigits(milliseconds / 1e3 / count, 4);
  // Other programs, and a busy sibling of this core, only ever add time, so the least sample is the steadiest.
  return {
    seconds: each(min),
    spread: { samples: samplesCount, min: each(min), median: each(p50), max: each(max), mad: each(mad) },
  };
}

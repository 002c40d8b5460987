import { toDigits } from '../support/numbers.js';
import type { Spread } from './bench-result.js';
import type { Completion } from './contender.js';

/** Short runs are timed in batches of about this many seconds, far above the clocks' resolution. */
const BATCH = 1e-3;
const FEWEST_SAMPLES = 3;

/**
 * Seconds since the call: the lesser of elapsed and CPU time. The first also counts other programs, the second also the
 * compiler's and the collector's threads. Windows counts CPU time in ticks of 16 ms, so there it is elapsed time.
 */
export function stopwatch(): () => number {
  const cpu = process.cpuUsage();
  const wall = performance.now();
  return () => {
    const elapsed = (performance.now() - wall) / 1e3;
    const { user, system } = process.cpuUsage(cpu);
    return process.platform === 'win32' || user + system === 0 ? elapsed : Math.min(elapsed, (user + system) / 1e6);
  };
}

/** Warms up for `span` seconds and then samples for as long. A longer run was warmed up by its untimed run. */
export async function timeRun(run: Completion, span: number): Promise<{ seconds: number; spread: Spread }> {
  const { Bench } = await import('tinybench');
  const once = run.seconds < span ? await run.repeat(1) : run.seconds;
  const count = Math.ceil(BATCH / Math.max(once, BATCH / 100));
  const bench = new Bench({
    time: 1e3 * span,
    iterations: FEWEST_SAMPLES,
    warmup: once < span,
    warmupTime: 1e3 * span,
    warmupIterations: 1,
    throws: true,
  });
  bench.add('run', async () => ({ overriddenDuration: 1e3 * (await run.repeat(count)) }), { async: true });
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

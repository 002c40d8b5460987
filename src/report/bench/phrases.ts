/** What the terminal and the page say alike of a benchmark. */
import type { BenchResult, Cheapest, Ending, Sweep } from '../../bench/bench-result.js';
import { toDigits } from '../../support/numbers.js';

export const ENDINGS: Readonly<Record<Ending, string>> = {
  accurate: 'accurate enough',
  'time-limit': 'time limit',
  stalled: 'error stopped falling',
  refused: 'refused',
  failed: 'failed',
};

export function duration(seconds: number): string {
  const rounded = toDigits(seconds, 3);
  if (rounded >= 1) return `${rounded} s`;
  return rounded >= 1e-3 ? `${(1e3 * rounded).toPrecision(3)} ms` : `${(1e6 * rounded).toPrecision(3)} µs`;
}

export interface Standing extends Pick<Sweep, 'scheme' | 'ending'> {
  /** The seconds to each target; undefined for one that it does not reach. */
  times: (number | undefined)[];
  least: number;
  diverged: number;
}

/** The sweeps that ran. Those that reach the finest target come first. */
export function standings(result: BenchResult, sweeps: Sweep[], cheapest: Cheapest[]): Standing[] {
  const ran = sweeps.filter(({ reason }) => reason === undefined);
  const rows = ran.map(({ case: name, scheme, ending }) => {
    const own = result.points.filter((point) => point.case === name && point.scheme === scheme);
    const least = Math.min(...own.map(({ Linf }) => Linf ?? Number.POSITIVE_INFINITY));
    const times = cheapest.map(({ ranking }) => ranking.find((point) => point.scheme === scheme)?.seconds);
    const reached = times.filter((seconds) => seconds !== undefined);
    const diverged = own.filter(({ state }) => state === 'diverged').length;
    const rank = reached.at(-1) ?? Math.min(least, Number.MAX_VALUE);
    return { scheme, ending, times, least, diverged, reached: reached.length, rank };
  });
  return rows.sort((first, second) => second.reached - first.reached || first.rank - second.rank);
}

export function remarks(sweeps: Sweep[]): string[] {
  const byCause = new Map<string, string[]>();
  for (const { scheme, ending, reason, startUp } of sweeps) {
    const cause = reason
      ? `${ENDINGS[ending]}: ${reason}`
      : startUp && `times include a start-up of ${duration(startUp)}`;
    if (cause) byCause.set(cause, [...(byCause.get(cause) ?? []), scheme]);
  }
  return [...byCause].map(([cause, schemes]) => `${schemes.join(', ')}: ${cause}`);
}

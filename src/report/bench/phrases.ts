/** What the terminal and the page say alike of a benchmark. */

import type { BenchResult, Cheapest, Ending, Sweep } from '../../bench/bench-result.js';
import { toDigits } from '../../support/numbers.js';
import type { TextTable } from '../formats/sheet.js';

const ENDINGS: Readonly<Record<Ending, string>> = {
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

const EXTRAPOLATED = 'A time after ≈ is extrapolated from the last runs, not measured.';

function estimate(seconds: number): string {
  const rounded = toDigits(seconds, 2);
  return `≈ ${rounded < 1 ? `${toDigits(1e3 * rounded, 2)} ms` : rounded < 1e4 ? `${rounded} s` : `${rounded.toExponential(0)} s`}`;
}

/** A row for each sweep that ran, with the time to each target. Those that reach the finest target come first. */
export function standings(result: BenchResult, sweeps: Sweep[], cheapest: Cheapest[]): TextTable {
  const ran = sweeps.filter(({ reason }) => reason === undefined);
  const rows = ran.map(({ case: name, scheme, ending, extrapolated = [] }) => {
    const own = result.points.filter((point) => point.case === name && point.scheme === scheme);
    const least = Math.min(...own.map(({ Linf }) => Linf ?? Number.POSITIVE_INFINITY));
    const times = cheapest.map(({ ranking }) => ranking.find((point) => point.scheme === scheme)?.seconds);
    const reached = times.filter((seconds) => seconds !== undefined);
    const costs = times.map((seconds, i) => {
      const guess = extrapolated.find(({ target }) => target === cheapest[i].target);
      return seconds === undefined ? (guess ? estimate(guess.seconds) : '–') : duration(seconds);
    });
    const diverged = own.filter(({ state }) => state === 'diverged').length;
    const cells = [
      scheme,
      ...costs,
      Number.isFinite(least) ? least.toExponential(1) : '–',
      String(diverged),
      ENDINGS[ending],
    ];
    return { cells, reached: reached.length, rank: reached.at(-1) ?? Math.min(least, Number.MAX_VALUE) };
  });
  rows.sort((first, second) => second.reached - first.reached || first.rank - second.rank);
  return {
    headings: [
      'scheme',
      ...cheapest.map(({ target }) => `to ${target.toExponential()}`),
      'least L∞',
      'diverged',
      'stopped by',
    ],
    rows: rows.map(({ cells }) => cells),
    alignment: `l${'r'.repeat(cheapest.length + 2)}l`,
  };
}

export function remarks(sweeps: Sweep[]): string[] {
  const byCause = new Map<string, string[]>();
  for (const { scheme, ending, reason, startUp } of sweeps) {
    const cause = reason
      ? `${ENDINGS[ending]}: ${reason}`
      : startUp && `times include a start-up of ${duration(startUp)}`;
    if (cause) byCause.set(cause, [...(byCause.get(cause) ?? []), scheme]);
  }
  const causes = [...byCause].map(([cause, schemes]) => `${schemes.join(', ')}: ${cause}`);
  return sweeps.some(({ extrapolated }) => extrapolated) ? [EXTRAPOLATED, ...causes] : causes;
}

import type { BenchCase, BenchResult, Cheapest, Ending, Sweep } from '../bench/result.js';
import { alignColumns, paint } from './terminal.js';

const ENDINGS: Readonly<Record<Ending, string>> = {
  accurate: 'accurate enough',
  'time-limit': 'time limit',
  stalled: 'error stopped falling',
  refused: 'refused',
  failed: 'failed',
};

export function duration(seconds: number): string {
  const rounded = Number(seconds.toPrecision(3));
  if (rounded >= 1) return `${rounded} s`;
  return rounded >= 1e-3 ? `${(1e3 * rounded).toPrecision(3)} ms` : `${(1e6 * rounded).toPrecision(3)} µs`;
}

const short = (value: number): string => String(Number(value.toPrecision(4)));
const headings = (...names: string[]): string[] => names.map((name) => paint.bold(name));

/** Each scheme's cheapest time for each target; those that reach the finest target come first. */
function schemesTable(result: BenchResult, sweeps: Sweep[], cheapest: Cheapest[]): string {
  const rows = sweeps.map((sweep) => {
    const own = result.points.filter((point) => point.case === sweep.case && point.scheme === sweep.scheme);
    const least = Math.min(...own.map(({ Linf }) => Linf ?? Number.POSITIVE_INFINITY));
    const times = cheapest.map(({ ranking }) => ranking.find(({ scheme }) => scheme === sweep.scheme)?.seconds);
    const reached = times.filter((seconds) => seconds !== undefined);
    const diverged = own.filter(({ state }) => state === 'diverged').length;
    const cells = [
      sweep.scheme,
      ...times.map((seconds) => (seconds === undefined ? '–' : duration(seconds))),
      Number.isFinite(least) ? least.toExponential(1) : '–',
      String(diverged),
      ENDINGS[sweep.ending],
    ];
    return { cells, reached: reached.length, rank: reached.at(-1) ?? Math.min(least, Number.MAX_VALUE) };
  });
  rows.sort((first, second) => second.reached - first.reached || first.rank - second.rank);
  const targets = cheapest.map(({ target }) => `to ${target.toExponential()}`);
  return alignColumns(
    [headings('scheme', ...targets, 'least L∞', 'diverged', 'stopped by'), ...rows.map(({ cells }) => cells)],
    `l${'r'.repeat(targets.length + 2)}l`,
  );
}

function cheapestTable(cheapest: Cheapest[]): string {
  const rows = cheapest.map(({ target, ranking: [first, second] }) => {
    if (!first) return [target.toExponential(), 'none'];
    const next = second ? `${second.scheme}, ${Number((second.seconds / first.seconds).toPrecision(2))}× the time` : '';
    const { scheme, h, dt, Linf, seconds } = first;
    return [target.toExponential(), scheme, short(h), short(dt), Linf.toExponential(1), duration(seconds), next];
  });
  return alignColumns([headings('target', 'cheapest', 'h', 'dt', 'L∞', 'time', 'next'), ...rows], 'llrrrrl');
}

function remarks(sweeps: Sweep[]): string[] {
  const byCause = new Map<string, string[]>();
  for (const { scheme, ending, reason, startUp } of sweeps) {
    const cause = reason
      ? `${ENDINGS[ending]}: ${reason}`
      : startUp && `times include a start-up of ${duration(startUp)}`;
    if (cause) byCause.set(cause, [...(byCause.get(cause) ?? []), scheme]);
  }
  return [...byCause].map(([cause, schemes]) => `${schemes.join(', ')}: ${cause}`);
}

function caseSummary(result: BenchResult, { name, member, t, truth }: BenchCase): string[] {
  const sweeps = result.sweeps.filter((sweep) => sweep.case === name);
  if (sweeps.length === 0) return [];
  const cheapest = result.cheapest.filter((entry) => entry.case === name);
  const ran = sweeps.filter(({ reason }) => reason === undefined);
  return [
    `${paint.bold(name)}: ${member}, L∞ at t = ${t} from the ${truth} solution, runs of up to ${result.timeLimit} s`,
    ...(ran.length > 0 ? [schemesTable(result, ran, cheapest), cheapestTable(cheapest)] : []),
    remarks(sweeps).join('\n'),
  ].filter(Boolean);
}

export function benchSummary(result: BenchResult): string {
  return result.cases.flatMap((entry) => caseSummary(result, entry)).join('\n\n');
}

import type { BenchCase, BenchResult, Cheapest } from '../../bench/bench-result.js';
import { toDigits } from '../../support/numbers.js';
import { tableText } from '../formats/sheet-terminal.js';
import { paint } from '../formats/terminal.js';
import { duration, remarks, standings } from './phrases.js';

const short = (value: number): string => String(toDigits(value, 4));

function cheapestTable(cheapest: Cheapest[]): string {
  const rows = cheapest.map(({ target, ranking: [first, second] }) => {
    if (!first) return [target.toExponential(), 'none'];
    const next = second ? `${second.scheme}, ${toDigits(second.seconds / first.seconds, 2)}× the time` : '';
    const { scheme, h, dt, Linf, seconds } = first;
    return [target.toExponential(), scheme, short(h), short(dt), Linf.toExponential(1), duration(seconds), next];
  });
  return tableText({ headings: ['target', 'cheapest', 'h', 'dt', 'L∞', 'time', 'next'], rows, alignment: 'llrrrrl' });
}

function caseSummary(result: BenchResult, { name, member, t, truth }: BenchCase): string[] {
  const sweeps = result.sweeps.filter((sweep) => sweep.case === name);
  if (sweeps.length === 0) return [];
  const cheapest = result.cheapest.filter((entry) => entry.case === name);
  const ran = sweeps.filter(({ reason }) => reason === undefined);
  return [
    `${paint.bold(name)}: ${member}, L∞ at t = ${t} from the ${truth} solution, runs of up to ${result.timeLimit} s`,
    ...(ran.length > 0 ? [tableText(standings(result, ran, cheapest)), cheapestTable(cheapest)] : []),
    remarks(sweeps).join('\n'),
  ].filter(Boolean);
}

export function benchSummary(result: BenchResult): string {
  return result.cases.flatMap((entry) => caseSummary(result, entry)).join('\n\n');
}

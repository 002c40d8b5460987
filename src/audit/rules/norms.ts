/** On a grid of spacing h,  √h·L∞ ≤ L2 ≤ √length·L∞. */
import { groupBy } from '../../support/collections.js';
import { type Entry, pairsOf } from './entries.js';
import { breach, gridOf, type NormReading, normReadings, ratioBounds } from './norm-readings.js';
import { NO_PROBLEM } from './problem.js';
import { type Fault, figure, nameOf, onStatedGrid, type Rule, shown } from './rule.js';

type Pair = [l2: Entry, linf: Entry];

/** A norm printed as 0, as at t = 0, says nothing of its last digit. */
export function normPairs(entries: readonly Entry[]): Pair[] {
  return pairsOf(entries, 'L2', 'Linf').filter((pair) => pair.every(({ value }) => value > 0));
}

function faultOf(pair: Pair, reading: NormReading, rescue: NormReading | undefined): Fault {
  const [l2, linf] = pair;
  const [least, most] = ratioBounds(reading, l2, linf) as [number, number];
  const ratio = l2.value / linf.value;
  const bound = ratio < least ? `at least ${figure(least)}` : `at most ${figure(most)}`;
  const { h, length } = gridOf(l2);
  const grid =
    ratio < least && h ? `h = ${figure(h)}` : length ? `an interval of length ${figure(length, 4)}` : 'the grid';
  const otherwise = l2.settings.sum === undefined || l2.quoted ? ' No other usual norm fits the whole column.' : '';
  const { severity, caveat } = onStatedGrid(l2);
  return {
    severity: rescue ? 'note' : severity,
    entries: pair,
    kind: rescue?.words,
    size: breach(reading, pair),
    text:
      `${nameOf(l2)} = ${shown(l2)} is ${figure(ratio)} times ${nameOf(linf)} = ${shown(linf)}. ` +
      `If L2 is ${reading.words}, ${grid} allows ${bound}.` +
      (rescue ? ` The numbers are possible if it is ${rescue.words}.` : otherwise) +
      caveat,
  };
}

/** One column of one method has one definition of its norm. */
function faultsOf(pairs: readonly Pair[]): Fault[] {
  const readings = normReadings(pairs[0][0]);
  const broken = (reading: NormReading): Pair[] => pairs.filter((pair) => breach(reading, pair) > 1);
  const [stated] = readings;
  if (broken(stated).length === 0) return [];
  const rescue = readings.find((reading) => broken(reading).length === 0);
  const nearest = readings.reduce((best, other) => (2 * broken(other).length < broken(best).length ? other : best));
  const reading = rescue ? stated : nearest;
  return broken(reading).map((pair) => faultOf(pair, reading, rescue));
}

export const norms: Rule = {
  id: 'norms',
  statement: 'L2 and L∞ are possible together',
  apply({ entries }) {
    const pairs = normPairs(entries);
    if (pairs.length === 0) return 'the table has no L2 with its L∞';
    const inFamily = pairs.filter(([{ problem }]) => problem !== NO_PROBLEM.foreign);
    if (inFamily.length === 0) return NO_PROBLEM.foreign;
    const known = inFamily.filter(([l2]) => hasScale(l2));
    if (known.length === 0) return 'neither the table nor a case gives h or the interval';
    return { checked: known.flat(), faults: groupBy(known, ([{ id, method }]) => [id, method]).flatMap(faultsOf) };
  },
};

function hasScale(entry: Entry): boolean {
  const { h, length } = gridOf(entry);
  return h !== undefined || length !== undefined;
}

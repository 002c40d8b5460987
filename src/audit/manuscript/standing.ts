/** Places a table's own errors among those published for the same problem, grid and time. */
import { groupBy } from '../../support/collections.js';
import { counted } from '../../support/counted-nouns.js';
import { type Entry, isError, isPosed, type Posed } from '../rules/entries.js';
import { gap } from '../rules/interval.js';
import { figure, nameOf } from '../rules/rule.js';
import { onSameGrid, type Published, publishedFor } from './published.js';
import { TELLING_DIGITS } from './quoted-works.js';

const MOST_SENTENCES = 6;

function where({ work, table, entry }: Published): string {
  const place = `Table ${table.fixture.table} of ${table.paper}`;
  return entry.quoted ? `${work?.name ?? entry.settings.source}, as quoted in ${place}` : place;
}

function sentence(entry: Posed): string[] {
  const all = publishedFor(entry)
    .filter(
      (other) =>
        other.entry.quantity === entry.quantity && other.entry.value > 0 && other.entry.settings.sum !== 'unweighted',
    )
    .filter((other) => onSameGrid(entry, other))
    .sort((a, b) => Number(a.entry.quoted) - Number(b.entry.quoted));
  // A result counts once, however many papers quote it.
  const results = all
    .filter(
      (one, i) =>
        !all.slice(0, i).some((other) => other.work === one.work && gap(other.entry.range, one.entry.range) === 0),
    )
    .sort((a, b) => a.entry.value - b.entry.value);
  if (results.length === 0) return [];
  const [twins, smaller] = [
    results.filter((other) => gap(other.entry.range, entry.range) === 0),
    results.filter((other) => other.entry.range.high < entry.range.low),
  ];
  const twin = twins.find((other) => Math.min(other.entry.printed.digits, entry.printed.digits) >= TELLING_DIGITS);
  const [best, worst] = [results[0], results[results.length - 1]];
  const { h, dt } = entry.problem;
  return [
    `${nameOf(entry)} = ${figure(entry.value, 4)} at t = ${entry.settings.t}, h = ${figure(h)}, dt = ${figure(dt)}: of ${counted(results.length, 'published result')} for this set-up, ` +
      `${smaller.length || 'none'} ${smaller.length > 1 ? 'are' : 'is'} smaller. The smallest is ${figure(best.entry.value, 4)}, from ${where(best)}` +
      `${results.length > 1 ? `; the largest is ${figure(worst.entry.value, 4)}` : ''}.${twin ? ` It has the digits of ${where(twin)}.` : ''}`,
  ];
}

/** For each own column and grid, the latest time at which there is something to compare with. */
export function standingOf(entries: readonly Entry[]): string[] {
  const own = entries
    .filter(isPosed)
    .filter((entry) => isError(entry) && !entry.quoted && entry.value > 0 && entry.settings.t);
  return groupBy(own, ({ id, method, problem }) => [id, method, problem.key])
    .flatMap((run) =>
      run
        .toSorted((a, b) => (b.settings.t ?? 0) - (a.settings.t ?? 0))
        .reduce<string[]>((found, entry) => (found.length > 0 ? found : sentence(entry)), []),
    )
    .slice(0, MOST_SENTENCES);
}

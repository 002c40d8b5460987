/** Says with which departures a table is reproduced, or that none were found. */

import { type Departure, filledPlaces, type TableFixture } from '../../manuscript/fixture.js';
import type { PoolOptions } from '../../simulation/workers/pool.js';
import { groupBy } from '../../support/collections.js';
import type { Explanation, Reading } from '../audit-result.js';
import { phraseOf } from '../recompute/table.js';
import { meanDigits } from '../recompute/worth.js';
import { holds, reproduces } from '../verdict.js';
import { search } from './search.js';
import { type Trial, Trials } from './trials.js';

/** Among many candidates one gains a little by chance. An explanation recovers this share of the missing digits, */
const RECOVERED_SHARE = 0.5;
/** and this many digits for each departure that it needs. */
const DIGITS_A_DEPARTURE = 3;

const list = new Intl.ListFormat('en-GB');

function testedOf({ readings }: Trial): Reading[] {
  return readings.filter(({ verdict }) => verdict !== 'untested');
}

function countOf(trial: Trial, verdict: Reading['verdict']): number {
  return trial.readings.filter((reading) => reading.verdict === verdict).length;
}

/** The same scale for several columns is one departure. */
function merged(departures: readonly Departure[]): Departure[] {
  return groupBy(departures, ({ name, value, rows, columns }) =>
    name === 'scale' ? [value, rows] : [name, value, rows, columns],
  ).map(([first, ...others]) =>
    first.columns ? { ...first, columns: [first, ...others].flatMap(({ columns = [] }) => columns) } : first,
  );
}

function rowWords(rows: readonly number[]): string {
  const [first, last] = [rows[0] + 1, rows[rows.length - 1] + 1];
  if (rows.length === 1) return `row ${first}`;
  return `rows ${last - first + 1 === rows.length ? `${first} to ${last}` : rows.map((row) => row + 1).join(', ')}`;
}

function wordsFor(fixture: TableFixture, departures: readonly Departure[]): string {
  return list.format(
    departures.map((departure) => {
      const { rows, columns } = departure;
      const where = [columns?.join(', '), rows && rowWords(rows)];
      const scope = where.filter(Boolean).join(' in ');
      return phraseOf(fixture, departure) + (scope && ` (${scope})`);
    }),
  );
}

function isReproduced(fixture: TableFixture, { readings }: Trial): boolean {
  const cells = filledPlaces(fixture).map(({ column }, i) => ({
    column: String(column),
    verdict: readings[i].verdict,
  }));
  return reproduces(
    cells.flatMap(({ column, verdict }) => (verdict === 'untested' ? [] : [{ column, held: holds(verdict) }])),
  );
}

/**
 * Returns the table with the departures that were found, or nothing if every cell is exact already or the first run was
 * interrupted. The budget is in seconds, and does not count that run.
 */
export async function explain(
  fixture: TableFixture,
  { budget = 60, ...pool }: PoolOptions & { budget?: number },
): Promise<{ fixture: TableFixture; explanation: Explanation } | undefined> {
  const trials = new Trials(fixture, pool);
  const [start] = await trials.of([fixture.departures ?? []]);
  if (!start || start.totalMissing === 0) return undefined;
  const end = await trials.within(budget, () => search(trials, start));
  const added = merged(end.departures.slice(start.departures.length));
  const gain = start.totalMissing - end.totalMissing;
  const isTelling =
    added.length > 0 && gain >= Math.max(RECOVERED_SHARE * start.totalMissing, DIGITS_A_DEPARTURE * added.length);
  const found = isTelling && isReproduced(fixture, end);

  // A printed zero has no digits to match.
  const [before, after] = [start, end].map((trial) =>
    meanDigits(testedOf(trial).filter(({ verdict, digits }) => digits > 0 || verdict !== 'exact')),
  );
  const [candidates, complete] = [trials.count - 1, !trials.isStopped];
  const gained = `the matching digits of the average cell from ${before} to ${after}`;
  const exact = `${countOf(end, 'exact')} of ${testedOf(end).length} cells`;
  const tried = `${candidates} candidates were tried${complete ? '' : ' before the time ran out'}.`;
  const nearest = isTelling
    ? ` The nearest, with ${wordsFor(fixture, added)}, raises ${gained}, but ${countOf(end, 'differs')} cells still differ.`
    : '';
  const message = found
    ? `Matches to ${Math.round(after)} digits with ${wordsFor(fixture, added)}. This raises ${gained} and makes ${exact} exact. ${tried}`
    : `No explanation found.${nearest} ${tried}`;

  const evidence = `Inferred from the numbers: the departures that a search found raise ${gained}.`;
  const departures = [...start.departures, ...added.map((departure) => ({ ...departure, evidence }))];
  const differed = countOf(start, 'differs');
  return {
    fixture: found ? { ...fixture, departures } : fixture,
    explanation: {
      found,
      message,
      digitsBefore: before,
      digitsAfter: found ? after : before,
      differed,
      candidates,
      complete,
    },
  };
}

/** A user's table seldom says how its norms and invariants are defined. These steps read that from its numbers. */

import { GENERAL_DEPARTURES } from '../../literature/departures.js';
import { settingsAt } from '../../literature/settings.js';
import { type Departure, filledPlaces, type Settings, type TableFixture } from '../../manuscript/fixture.js';
import type { PoolOptions } from '../../simulation/workers/pool.js';
import { type Trial, Trials } from '../explain/trials.js';
import { definedColumns } from '../rules/definitions.js';
import { printedTable } from '../rules/entries.js';
import { BOUNDS, holds } from '../verdict.js';

/** Of some twenty ways to measure, one gains a column fewer digits by chance. */
const FEWEST_DIGITS = 3;

interface Recognition {
  /** The id of a column. */
  readonly id: string;
  readonly settings: Settings;
  readonly assumption: string;
}

function recognised(fixture: TableFixture, found: readonly Recognition[]): TableFixture {
  if (found.length === 0) return fixture;
  return {
    ...fixture,
    columns: fixture.columns.map((column) => ({ ...column, ...found.find(({ id }) => id === column.id)?.settings })),
    assumptions: [...(fixture.assumptions ?? []), ...found.map(({ assumption }) => assumption)],
  };
}

/** Gives each column of invariants that does not say what it integrates the usual form that its values fit. */
export function withRecognisedIntegrands(fixture: TableFixture): TableFixture {
  const found = definedColumns(printedTable('', fixture).entries).flatMap(
    ({ asStated, integrand, entries: [{ id, quoted, settings }] }) => {
      if (asStated || quoted || settings.integrand !== undefined) return [];
      const assumption = `${id} is taken to be ∫ ${integrand}, the usual form that its values fit.`;
      return [{ id, settings: { integrand }, assumption }];
    },
  );
  return recognised(fixture, found);
}

/** Each usual sum with each usual derivative, the shorter lists first. */
function usualMeasures(): Departure[][] {
  const choices = (name: 'sum' | 'slope', ...unusual: string[]): Departure[][] => [
    [],
    ...(GENERAL_DEPARTURES[name]?.tries ?? []).flatMap((value) =>
      unusual.includes(value as string) ? [] : [[{ name, value, evidence: '' }]],
    ),
  ];
  return choices('sum')
    .flatMap((sum) => choices('slope', 'scheme', 'formula').map((slope) => [...sum, ...slope]))
    .sort((first, second) => first.length - second.length);
}

/** Gives each column that does not say how it is summed, and differs, the sum and derivative with which it holds. */
export async function withRecognisedSums(fixture: TableFixture, pool: PoolOptions): Promise<TableFixture> {
  const declared = fixture.departures ?? [];
  const trials = await new Trials(fixture, pool).of(usualMeasures().map((list) => [...list, ...declared]));
  const [plain] = trials;
  if (plain?.departures.length !== declared.length) return fixture;
  const places = filledPlaces(fixture);
  const found = fixture.columns.flatMap(({ id, quantity }, column): Recognition[] => {
    const cells = places.flatMap((place, i) =>
      place.column === column && plain.readings[i].verdict !== 'untested' ? [i] : [],
    );
    const isOpen = cells.every((i) => {
      const { sum, slope } = settingsAt(fixture, places[i]);
      return sum === undefined && slope === undefined;
    });
    if (quantity === 'order' || cells.length === 0 || !isOpen) return [];
    const held = ({ readings }: Trial): number => cells.filter((i) => holds(readings[i].verdict)).length;
    const missing = (trial: Trial): number => cells.reduce((sum, i) => sum + trial.missing[i], 0);
    const best = trials.reduce((leader, trial) => (missing(trial) < missing(leader) - 0.5 ? trial : leader));
    const fits =
      held(best) > held(plain) &&
      held(best) >= BOUNDS.tableShare * cells.length &&
      missing(plain) - missing(best) >= Math.max(missing(plain) / 2, FEWEST_DIGITS);
    if (!fits) return [];
    const measures = best.departures.slice(0, best.departures.length - declared.length);
    const words = measures.map(({ name, value }) => GENERAL_DEPARTURES[name]?.phrase(value)).join(' and ');
    const settings = Object.fromEntries(measures.map(({ name, value }) => [name, value]));
    return [{ id, settings, assumption: `${id} is taken with ${words}, with which its values are reproduced.` }];
  });
  return recognised(fixture, found);
}

/** The departures that a search tries on a table. */

import { catalogue, GENERAL_DEPARTURES } from '../../literature/departures.js';
import { settingsAt } from '../../literature/settings.js';
import {
  type Departure,
  filledPlaces,
  type Scope,
  type Settings,
  type TableFixture,
  textAt,
} from '../../manuscript/fixture.js';
import { findScheme } from '../../schemes/registry.js';
import { toDigits } from '../../support/numbers.js';
import { type Printed, parsePrinted } from '../../support/printed.js';
import { USUAL } from '../rules/definitions.js';
import type { Trial } from './trials.js';

/** The departures that change how a run is measured, with the quantities on which they act. */
const MEASURES: Readonly<Record<string, readonly string[]>> = {
  sum: ['L2', 'Linf', 'I1', 'I2', 'I3'],
  slope: ['I2', 'I3'],
  values: ['I2', 'I3'],
  solution: ['I1', 'I2', 'I3'],
};

/** Among more columns, too many exchanges would be tried. */
const MOST_EXCHANGED = 8;

/** In decades. A column further from a power of ten has another fault, which a new scale would only hide. */
const NEAR_POWER = 0.05;

export function departure(name: string, value: unknown, scope: Scope = {}): Departure {
  return { name, value, ...scope, evidence: '' };
}

export interface TestedCell {
  /** Its index among the readings. */
  readonly index: number;
  readonly row: number;
  readonly id: string;
  readonly settings: Settings;
  readonly printed: number;
}

export function testedCells(fixture: TableFixture, { readings, departures }: Trial): TestedCell[] {
  return filledPlaces(fixture).flatMap((place, index) => {
    if (readings[index].verdict === 'untested') return [];
    const { value: printed } = parsePrinted(textAt(fixture, place)) as Printed;
    const settings = settingsAt(fixture, place, departures);
    return [{ index, row: place.row, id: fixture.columns[place.column].id, settings, printed }];
  });
}

/** The departures that change the run itself, as one list of alternatives for each name. */
export function runChoices(fixture: TableFixture, trial: Trial): Departure[][] {
  const settings = testedCells(fixture, trial).map((cell) => cell.settings);
  const schemes = [...new Set(settings.map(({ scheme }) => scheme as string))].map(findScheme);
  const counted = settings.some(({ h, cells, points }) => h === undefined && (cells ?? points) !== undefined);
  const periodic = schemes.some(({ grid }) => grid === 'periodic');
  const entries = [...catalogue(schemes[0])].filter(
    ([name]) => !(name in MEASURES) && (name in GENERAL_DEPARTURES || schemes.every(({ options }) => options?.[name])),
  );
  // On a bounded grid the nodes always include both ends, and there is no period.
  const applies = (name: string, value: unknown): boolean =>
    name === 'count' ? counted : periodic || !(name === 'period' || value === 'both-ends');
  return entries
    .map(([name, { tries }]) => tries.filter((value) => applies(name, value)).map((value) => departure(name, value)))
    .filter((choices) => choices.length > 0);
}

/** Every way to take one alternative from each of `size` lists. */
export function combinations(choices: readonly Departure[][], size: number): Departure[][] {
  if (size === 0) return [[]];
  return choices.flatMap((alternatives, i) =>
    combinations(choices.slice(i + 1), size - 1).flatMap((rest) => alternatives.map((first) => [first, ...rest])),
  );
}

export function inexactColumns(
  cells: readonly TestedCell[],
  { missing }: Trial,
  quantities: readonly string[],
): string[] {
  const inexact = cells.filter(
    ({ index, settings }) => missing[index] > 0 && quantities.includes(settings.quantity as string),
  );
  return [...new Set(inexact.map(({ id }) => id))];
}

/** Other ways to measure the same run. Each names all the columns on which it could act. */
export function measures(fixture: TableFixture, trial: Trial): Departure[] {
  const cells = testedCells(fixture, trial);
  const firstRows = [...new Set(cells.filter(({ settings }) => settings.t === 0).map(({ row }) => row))];
  const general = Object.entries(MEASURES).flatMap(([name, quantities]) => {
    const columns = inexactColumns(cells, trial, quantities);
    // The integrals of the exact wave stand in a first row; elsewhere they would only imitate a good scheme.
    if (columns.length === 0 || (name === 'solution' && firstRows.length === 0)) return [];
    const scope = { ...(name === 'solution' && { rows: firstRows }), columns };
    return (GENERAL_DEPARTURES[name]?.tries ?? []).map((value) => departure(name, value, scope));
  });
  // Authors do not agree on which is the second invariant and which the third.
  const integrands = [
    { quantities: ['I1'], forms: USUAL.I1 },
    { quantities: ['I2', 'I3'], forms: [...USUAL.I2, ...USUAL.I3] },
  ].flatMap(({ quantities, forms }) => {
    const columns = inexactColumns(cells, trial, quantities);
    return columns.length > 0 ? forms.map((form) => departure('integrand', form, { columns })) : [];
  });
  return [...general, ...integrands];
}

/** Slips in setting the table: exchanged columns, and another power of ten for a column or most of it. */
export function slips(fixture: TableFixture, trial: Trial): Departure[] {
  const cells = testedCells(fixture, trial).filter(({ settings }) => settings.quantity !== 'order');
  const differing = cells.filter(({ index }) => trial.readings[index].verdict === 'differs');
  const ids = [...new Set(differing.map(({ id }) => id))];
  const exchanges = ids
    .slice(0, MOST_EXCHANGED)
    .flatMap((first, i, some) => some.slice(i + 1).map((second) => departure('columns-exchanged', [first, second])));
  const scales = ids.flatMap((id) => {
    const column = cells.filter((cell) => cell.id === id && cell.printed !== 0);
    const powers = column.map(({ index, printed }) => {
      const decades = Math.log10(printed / (trial.readings[index].value ?? printed));
      return Math.abs(decades - Math.round(decades)) < NEAR_POWER ? Math.round(decades) : 0;
    });
    const power = powers.toSorted((a, b) => a - b)[powers.length >> 1];
    const slipped = column.filter((_, i) => powers[i] === power);
    if (!power || 2 * slipped.length <= column.length) return [];
    const scale = toDigits((slipped[0].settings.scale ?? 1) * 10 ** power, 12);
    const rows = slipped.length < column.length ? slipped.map(({ row }) => row) : undefined;
    return [departure('scale', scale, { ...(rows && { rows }), columns: [id] })];
  });
  return [...exchanges, ...scales];
}

/** Audits one table: both readings, the worth of its departures, and its outcome. */

import { catalogue } from '../../literature/departures.js';
import { headingOf } from '../../literature/row-heading.js';
import { settingsAt } from '../../literature/settings.js';
import {
  type Departure,
  filledPlaces,
  type Place,
  type Repair,
  type TableFixture,
  touches,
} from '../../manuscript/fixture.js';
import { findScheme } from '../../schemes/registry.js';
import { type AuditedTable, type Cell, differs, type Reading } from '../audit-result.js';
import { planFigure } from './figures.js';
import { conclusionsOf } from './outcome.js';
import { planReading } from './reading.js';
import type { RunPlan } from './run-plan.js';
import { worthOf } from './worth.js';

/** Returns a function that gives the result once the plan of runs is settled, or undefined if a run did not finish. */
export function planTable(
  paper: string,
  fixture: TableFixture,
  runPlan: RunPlan,
  worth = false,
): () => Omit<AuditedTable, 'rules'> | undefined {
  const { departures = [], remarks = [] } = fixture;
  const lists: Departure[][] = [[], departures, ...(worth ? departures.map((_, i) => departures.toSpliced(i, 1)) : [])];
  const planned = lists.map((list) => planReading(fixture, list, runPlan));
  const plannedFigures = (fixture.figures ?? []).map((spec) => planFigure(fixture, spec, runPlan));
  return () => {
    const readings = planned.map((reading) => reading());
    const figures = plannedFigures.map((figure) => figure());
    if (!readings.every((reading) => reading !== undefined)) return undefined;
    if (!figures.every((figure) => figure !== undefined)) return undefined;
    const [described, tabulated, ...withoutEach] = readings;
    const cells = filledPlaces(fixture).map((place, i) =>
      cellAt(fixture, place, described[i], departures.length > 0 ? tabulated[i] : undefined),
    );
    return {
      paper,
      table: fixture.table,
      title: fixture.title,
      ...conclusionsOf(cells, fixture),
      setup: fixture.setup,
      columns: fixture.columns,
      rows: fixture.rows.map(({ printed: _, ...row }) => ({ heading: headingOf(row, fixture.keys), ...row })),
      cells,
      departures: departures.map((departure, i) => ({
        ...departure,
        phrase: phraseOf(fixture, departure),
        ...(worth && { worth: worthOf(tabulated, withoutEach[i]) }),
      })),
      assumptions: fixture.assumptions ?? [],
      remarks: remarks.filter(({ rows, columns }) => !rows && !columns).map(({ text }) => text),
      ...(figures.length > 0 && { figures }),
    };
  };
}

function cellAt(fixture: TableFixture, place: Place, described: Reading, tabulated?: Reading): Cell {
  const content = fixture.rows[place.row].printed[place.column] as string | Repair;
  const cell: Cell = {
    row: place.row,
    column: fixture.columns[place.column].id,
    ...(typeof content === 'string'
      ? { printed: content }
      : { printed: content.printed, repair: { read: content.read, reason: content.reason } }),
    own: settingsAt(fixture, place).source === undefined,
    described,
    ...(tabulated && { tabulated }),
  };
  const remarks = (fixture.remarks ?? []).filter(
    (remark) => touches(remark, fixture, place) && (differs(cell) || (remark.rows && remark.columns)),
  );
  return remarks.length > 0 ? { ...cell, remark: remarks.map(({ text }) => text).join(' ') } : cell;
}

export function phraseOf(fixture: TableFixture, departure: Departure): string {
  const schemes = filledPlaces(fixture)
    .filter((place) => touches(departure, fixture, place))
    .map((place) => settingsAt(fixture, place).scheme);
  const id = schemes.find((scheme) => scheme !== undefined);
  const entry = catalogue(id === undefined ? undefined : findScheme(id)).get(departure.name);
  return entry?.phrase(departure.value) ?? departure.name;
}

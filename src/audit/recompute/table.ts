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
import {
  type AuditedTable,
  bestReading,
  type Cell,
  countHeld,
  type Finding,
  type Outcome,
  type Reading,
} from '../audit-result.js';
import { holds, reproduces } from '../verdict.js';
import { planFigure } from './figures.js';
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
    const tested = cells.filter((cell) => cell.described.verdict !== 'untested');
    const counts = { tested: tested.length, described: countHeld(described), best: countHeld(tested.map(bestReading)) };
    return {
      paper,
      table: fixture.table,
      title: fixture.title,
      outcome: outcomeOf(tested, counts),
      counts,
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
      findings: recomputationFindings(cells),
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
  const differs = bestReading(cell).verdict === 'differs';
  const remarks = (fixture.remarks ?? []).filter(
    (remark) => touches(remark, fixture, place) && (differs || (remark.rows && remark.columns)),
  );
  return remarks.length > 0 ? { ...cell, remark: remarks.map(({ text }) => text).join(' ') } : cell;
}

function outcomeOf(tested: readonly Cell[], counts: AuditedTable['counts']): Outcome {
  if (tested.length === 0) return 'untested';
  const best = tested.map((cell) => ({ column: cell.column, held: holds(bestReading(cell).verdict) }));
  if (!reproduces(best)) return 'does-not';
  return counts.described === counts.best ? 'as-described' : 'with-departures';
}

export function phraseOf(fixture: TableFixture, departure: Departure): string {
  const schemes = filledPlaces(fixture)
    .filter((place) => touches(departure, fixture, place))
    .map((place) => settingsAt(fixture, place).scheme);
  const id = schemes.find((scheme) => scheme !== undefined);
  const entry = catalogue(id === undefined ? undefined : findScheme(id)).get(departure.name);
  return entry?.phrase(departure.value) ?? departure.name;
}

function recomputationFindings(cells: readonly Cell[]): Finding[] {
  const finding = (rule: string, chosen: Cell[], message: () => string): Finding[] =>
    chosen.length === 0
      ? []
      : [{ rule, severity: 'note', message: message(), cells: chosen.map(({ row, column }) => ({ row, column })) }];
  const diverged = (['described', 'tabulated'] as const).flatMap((name) => {
    const chosen = cells.filter((cell) => cell[name]?.diverged);
    return finding('divergence', chosen, () => `As ${name}, the run ${chosen[0][name]?.reason}.`);
  });
  const differing = cells.filter((cell) => bestReading(cell).verdict === 'differs');
  const subject = differing.length === 1 ? '1 cell differs' : `${differing.length} cells differ`;
  return [
    ...diverged,
    ...finding('recomputation', differing, () => `${subject} from the recomputed value in every reading.`),
  ];
}

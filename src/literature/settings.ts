/** Works out what a cell holds, and the run that computes it. */

import { endsOf } from '../equations/case.js';
import { builtInCase, loadAnyCase } from '../equations/case-file.js';
import type { AnyCase } from '../equations/field-case.js';
import { type Departure, type Place, type Settings, type TableFixture, touches } from '../manuscript/fixture.js';
import { resolveOptions } from '../schemes/options.js';
import { findScheme } from '../schemes/registry.js';
import { gridIsPeriodic } from '../schemes/scheme.js';
import { isWhole } from '../simulation/march/clock.js';
import type { Run } from '../simulation/probe.js';
import { InputError } from '../support/errors.js';
import { memo } from '../support/memo.js';
import { settingsOfDeparture } from './departures.js';

function overlay(base: Settings, over: Settings): Settings {
  const merged = { ...base, ...over };
  for (const name of ['options', 'equation', 'boundary', 'initial'] as const) {
    const [under, above] = [base[name], over[name]];
    if (typeof under === 'object' && typeof above === 'object' && !('kind' in above))
      merged[name] = { ...under, ...above };
  }
  return merged;
}

/** Where the number that is printed at `place` belongs, once exchanges are undone. */
function rightfulPlace(fixture: TableFixture, place: Place, departures: readonly Departure[]): Place {
  let { row, column } = place;
  const partner = (own: number, [first, second]: number[]): number =>
    own === first ? second : own === second ? first : own;
  for (const { name, value } of departures.filter((departure) => touches(departure, fixture, place))) {
    if (name === 'rows-exchanged') row = partner(row, value as number[]);
    if (name === 'columns-exchanged') {
      const indices = (value as string[]).map((wanted) => fixture.columns.findIndex(({ id }) => id === wanted));
      column = partner(column, indices);
    }
  }
  return { row, column };
}

/** The settings of the number printed at `place`, in the reading that has these departures. */
export function settingsAt(fixture: TableFixture, place: Place, departures: readonly Departure[] = []): Settings {
  const { row, column } = rightfulPlace(fixture, place, departures);
  const { printed: _cells, label: _rowLabel, ...ofRow } = fixture.rows[row];
  const { id: _id, label: _columnLabel, ...ofColumn } = fixture.columns[column];
  const changes = departures.filter((departure) => touches(departure, fixture, place)).map(settingsOfDeparture);
  return [ofRow, ofColumn, ...changes].reduce(overlay, fixture.setup);
}

/** The cells of a row, and their readings, mostly state one case. */
const loaded = memo<AnyCase>(5000);
const builtIn = new Map<string, AnyCase>();

/** The case that the settings describe, ending at their time. */
export function caseOf(settings: Settings): AnyCase {
  const { case: named, scheme, cells, points } = settings;
  if (named === undefined) throw new InputError('"case" is missing');
  if (typeof named === 'string' && !builtIn.has(named)) builtIn.set(named, builtInCase(named));
  const base = typeof named === 'string' ? (builtIn.get(named) as AnyCase) : named;
  const { equation, initial, boundary, domain = base.domain, dt } = overlay(base as Settings, settings);
  const periodic = scheme !== undefined && gridIsPeriodic(findScheme(scheme), endsOf({ boundary }));
  const isSameProblem = settings.equation === undefined && settings.initial === undefined;
  const { count = cells === undefined ? 'nodes' : 'cells' } = settings;
  const size = cells ?? points;
  const gaps = size !== undefined && count === 'nodes' && !periodic ? size - 1 : size;
  const h = settings.h ?? (gaps === undefined ? base.h : (domain[1] - domain[0]) / gaps);
  if (settings.period === 'points-times-h' && points === undefined) throw new InputError('"period" needs "points"');
  const half = ((points as number) * h) / 2;
  const stated = {
    equation,
    initial,
    ...(boundary && { boundary }),
    ...(isSameProblem && 'exact' in base && { exact: base.exact }),
    ...('source' in base && { source: base.source }),
    domain: settings.period === 'points-times-h' ? [-half, half] : domain,
    h,
    dt,
    times: [settings.t ?? 0],
  } as AnyCase;
  return loaded(JSON.stringify(stated), () => loadAnyCase(stated));
}

/** A table is held to exactly the grid that it states, so one that does not fit is refused instead of adjusted. */
export function runOf(settings: Settings & { scheme: string }): Run {
  const { times, ...spec } = caseOf(settings);
  if (!isWhole((spec.domain[1] - spec.domain[0]) / spec.h)) {
    throw new InputError(`h = ${spec.h} does not divide the domain [${spec.domain.join(', ')}]`);
  }
  if (!isWhole(times[0] / spec.dt)) throw new InputError(`t = ${times[0]} is not a multiple of dt = ${spec.dt}`);
  const { scheme, nodes = 'exact', constants } = settings;
  return {
    case: spec,
    scheme,
    options: resolveOptions(findScheme(scheme).options, settings.options),
    conventions: { nodes, constants },
  };
}

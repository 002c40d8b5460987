/** The rows and columns of a fixture, from a panel whose roles are known. */
import type { Column, Place, Row } from '../fixture.js';
import { type FileColumn, isMeasured } from './columns.js';
import { fallsAlong } from './evidence.js';
import { type RowKeys, rowKeysOf, settingsOfKeys } from './keys.js';
import type { Reader } from './options.js';
import { heldPairs, setRefinement, unifyLabels } from './orders.js';
import type { PanelReading } from './reading.js';
import { sourcesOf } from './sources.js';

/** A result of the table that is not in the fixture. */
export interface Omission {
  origin?: Place;
  reason: string;
}

/** The runs along which a column of errors is refined: each row with the size of its step, coarsest first or last. */
export interface Series {
  /** The id of the column. */
  column: string;
  refined: 'space' | 'time' | 'unknown';
  runs: { row: number; step: number }[];
}

export interface PanelFixture {
  columns: Column[];
  /** The panel's column behind each. */
  sources: FileColumn[];
  rows: Row[];
  /** For each row and column, the place in the grid. */
  origins: (Place | undefined)[][];
  series: Series[];
  omissions: Omission[];
}

const RESULT_KINDS = ['error', 'invariant', 'order', 'cpu-time', 'unknown'];

function columnOf(origin: FileColumn, id: (name: string) => string, reader: Reader, end?: number): Column {
  const { kind, text, power, values, foreign, doubtfulPower, position } = origin;
  const quantity =
    kind === 'order' || kind === 'cpu-time' ? kind : ('quantity' in origin && origin.quantity) || 'other';
  const name = kind === 'error' && quantity === 'other' ? 'error' : quantity;
  const flag = (sign: string): string => `--column "${position}=${name} ${sign} 10^${power}"`;
  const doubt = `10^-${power} is taken as the unit, as is usual, and may be a factor; confirm it with ${flag('x')}, or give ${flag('/')}`;
  return {
    id: id(name),
    label: text || undefined,
    quantity,
    integrand: reader.integrand?.[quantity],
    scale: power !== 0 && (isMeasured(origin) || kind === 'unknown') ? Number(`1e${power}`) : undefined,
    ...settingsOfKeys(new Map(values), end),
    untested: foreign
      ? `it is not known how "${text}" changes the case`
      : doubtfulPower && isMeasured(origin)
        ? doubt
        : undefined,
  };
}

function seriesOf(
  { convergence: { pairsOf, step, ties } }: PanelReading,
  errors: FileColumn,
  column: string,
  keys: readonly RowKeys[],
): Series[] {
  const tied = ties.filter((tie) => tie.errors.index === errors.index).flatMap(({ pairs }) => pairs);
  const pairs = step?.source === 'hidden' || (step?.source === 'found' && tied.length > 0) ? tied : pairsOf(errors);
  // A condition number or a cost may have an order too, at which it grows.
  if (errors.inferred && !errors.hint && !fallsAlong(errors, pairs)) return [];
  const all: Series[] = [];
  const endingAt = new Map<number, Series>();
  for (const { before, row, axes } of pairs) {
    if (`${keys[before].method}` !== `${keys[row].method}`) continue;
    if (step?.source === 'named' && tied.length === 0 && `${keys[before].foreign}` !== `${keys[row].foreign}`) continue;
    const [{ key, sizes }] = axes;
    const inTime = axes.filter((axis) => axis.key === 'dt').length;
    const refined =
      key === undefined || (inTime > 0 && inTime < axes.length) ? 'unknown' : inTime > 0 ? 'time' : 'space';
    const runAt = (at: number): Series['runs'][number] => ({ row: at, step: sizes[at] as number });
    let series = endingAt.get(before);
    if (series?.refined !== refined) {
      series = { column, refined, runs: [runAt(before)] };
      all.push(series);
    }
    series.runs.push(runAt(row));
    endingAt.set(row, series);
  }
  return all;
}

/** `id` makes the name of a quantity an id that no other column of the table has. */
export function panelFixture(reading: PanelReading, id: (name: string) => string, reader: Reader): PanelFixture {
  const { panel, columns: all, convergence } = reading;
  const { step, ties, unchecked } = convergence;
  const end = reader.case && Math.max(...reader.case.times);
  const sources = all.filter(({ kind }) => RESULT_KINDS.includes(kind));
  const keys = rowKeysOf(panel.body, all, reader);
  const held = new Map(ties.map((tie) => [tie, step ? heldPairs(tie, step, keys, panel.body) : []]));
  unifyLabels(keys, [...held.values()].flat());

  const columns = sources.map((origin) => columnOf(origin, id, reader, end));
  // Invariants and orders without a label do not make a labelled error another method's.
  const labelled = sources.filter(({ label, kind }) => kind !== 'order' && (label !== '' || kind === 'error'));
  for (const [i, source] of sourcesOf(
    labelled.map(({ label }) => label),
    reader,
  ).entries())
    columns[sources.indexOf(labelled[i])].source = source;
  const quoted = sourcesOf(
    keys.map(({ method }) => method),
    reader,
  );
  const unnamed = ties.length > 0 && step?.source !== 'named' ? step : undefined;
  const rows = keys.map(
    ({ values, method, foreign, doubt }, i): Row => ({
      label: [method, ...foreign].filter(Boolean).join(', ') || undefined,
      source: quoted[i],
      ...settingsOfKeys(values, end),
      step:
        (unnamed?.axes[0].sizes[i] ?? 0) > 0 && Number.isFinite(unnamed?.axes[0].sizes[i])
          ? unnamed?.axes[0].sizes[i]
          : undefined,
      untested: doubt ?? (unnamed && 'the table does not give its step as h, dt or N'),
      printed: sources.map(({ figures }) => figures[i].printed ?? null),
    }),
  );
  const origins = panel.body.map(({ cells }) => sources.map(({ index }) => cells[index].origin));
  const omissions = sources.flatMap(({ figures, cells, name }) =>
    figures.flatMap(({ damage }, row): Omission[] => {
      if (!damage || cells[row].lost) return [];
      reader.notices.push(`Line ${panel.body[row].line}, column ${name}: ${damage}, and is left out.`);
      return [{ origin: cells[row].origin, reason: 'the cell cannot be read as a number' }];
    }),
  );

  const at = ({ index }: FileColumn): number => sources.findIndex((source) => source.index === index);
  for (const [origin, cause] of unchecked) Object.assign(columns[at(origin)], { quantity: 'other', untested: cause });
  for (const [tie, pairs] of held) {
    const [own, errors] = [at(tie.orders), columns[at(tie.errors)]];
    const column = Object.assign(
      columns[own],
      { of: errors.id },
      errors.source !== undefined && { source: errors.source },
    );
    const from = new Map(pairs.map(({ before, row }) => [row, tie.besideFirst ? before : row]));
    const used = new Set(from.values());
    const loose = rows.flatMap(({ printed }, row) => (printed[own] !== null && !used.has(row) ? [row] : []));
    for (const [i, row] of rows.entries()) {
      const source = from.get(i);
      row.printed[own] = source === undefined ? null : (tie.orders.figures[source].printed ?? null);
      origins[i][own] = tie.orders.cells[source ?? i].origin;
    }
    const reason = 'the row above is not a readable coarser run of the same problem';
    omissions.push(...loose.map((row) => ({ origin: tie.orders.cells[row].origin, reason })));
    const { name, position } = tie.orders;
    if (loose.length > 0)
      reader.notices.push(
        `Column ${name}, line ${loose.map((row) => panel.body[row].line).join(', ')}: an order is left out where ${reason}.`,
      );
    if (tie.besideFirst) reader.notices.push(`Column ${name} gives each order beside the first of its two rows.`);
    if (tie.ambiguous)
      column.untested = `the order may belong to another error; say which with --column "${position}=order L2"`;
    if (step) setRefinement(column, rows, tie, pairs, step);
    column.untested ??=
      errors.untested ?? (errors.quantity === 'other' ? 'its error is not a norm that wavecheck computes' : undefined);
  }
  const series = sources.flatMap((origin, i) =>
    origin.kind === 'error' ? seriesOf(reading, origin, columns[i].id, keys) : [],
  );
  return { columns, sources, rows, origins, series, omissions };
}

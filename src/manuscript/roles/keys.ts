/** Turns key columns, method labels and section lines into the settings of each row. */

import { isNone } from '../../support/numerals.js';
import { parsePrinted } from '../../support/printed.js';
import type { Settings } from '../fixture.js';
import { keyValue, withDittos } from './cells.js';
import { type FileColumn, isValid } from './columns.js';
import { type Key, statedIn } from './headings.js';
import type { BodyRow } from './layout/panel.js';
import type { Reader } from './options.js';

export interface RowKeys {
  values: Map<Key, number>;
  method: string;
  /** Parameters that were not understood, as in "c = 0.1". */
  foreign: string[];
  /** Why the row need not be a run of the case at these values. */
  doubt?: string;
}

export function rowKeysOf(body: readonly BodyRow[], columns: readonly FileColumn[], reader: Reader): RowKeys[] {
  const keyed = columns.filter(({ kind }) => ['key', 'method', 'parameter'].includes(kind));
  const texts = keyed.map(({ cells }) => withDittos(cells));
  const rows = body.map(({ line, section, cells }, at) => {
    const row: RowKeys = { values: new Map(), method: '', foreign: [] };
    if (cells[0].lost) return row;
    addLabel(row, section, reader);
    for (const [i, column] of keyed.entries()) {
      const text = texts[i][at];
      const value = column.sizes[at];
      if (column.kind === 'key') addKey(row, text, column, [at, line], reader);
      else if (isNone(text)) continue;
      else if (column.kind === 'method' || text.includes('=')) addLabel(row, text, reader);
      else
        row.foreign.push(
          `${column.text || `column ${column.position}`} = ${text.includes('/') ? text : (value ?? text)}`,
        );
    }
    if (row.foreign.length > 0) row.doubt = `it is not known how ${row.foreign.join(', ')} changes the case`;
    return row;
  });
  for (const key of ['h', 'dt'] as const) restoreHalvings(rows, key, reader);
  settleCounts(rows, reader);
  markRepeatedBlocks(rows);
  return rows;
}

function addLabel(row: RowKeys, text: string, reader: Reader): void {
  const { values, foreign, rest } = statedIn(text, reader.decimal);
  for (const [key, value] of values) if (isValid(key, value)) row.values.set(key, value);
  if (foreign) row.foreign.push(rest);
  else row.method = `${row.method} ${rest}`.trim();
}

type KeyColumn = Extract<FileColumn, { kind: 'key' }>;

function addKey(row: RowKeys, text: string, column: KeyColumn, [at, line]: [number, number], reader: Reader): void {
  // As in "20 [9]": a value, and the source of the row.
  const [, number = text, label = ''] = /^([^\s[]*\d) ?(\[.*\].*|\(\D.*\)|(?<= )\p{L}{2}.*)$/u.exec(text) ?? [];
  const printed = column.sizes[at] ?? keyValue(number, reader.decimal);
  const value = printed && (column.inverse ? 1 / printed : printed / 10 ** column.power);
  const [key] = column.keys;
  if (isValid(key, value)) {
    for (const each of column.keys) row.values.set(each, value as number);
    addLabel(row, label, reader);
    return;
  }
  if (/\p{L}{2}|^\[|=/u.test(text) && text !== 'a date') addLabel(row, text, reader);
  else if (!isNone(text)) {
    const remedy = 'Write it as 0.0625, 1/16 or 2^-4, in a spreadsheet as text.';
    reader.notices.push(`Line ${line}, column ${column.name}: "${text}" is no value of ${key}. ${remedy}`);
  }
  if (!row.values.has(key)) row.doubt = `the row does not give ${key}`;
}

/** Where the times begin again and nothing else changes, the table does not say what sets the block apart. */
function markRepeatedBlocks(rows: readonly RowKeys[]): void {
  const blocks = new Map<string, { count: number; t: number }>();
  for (const row of rows) {
    const t = row.values.get('t');
    if (t === undefined) continue;
    const run = JSON.stringify([row.method, row.foreign, [...row.values].filter(([key]) => key !== 't')]);
    const before = blocks.get(run);
    const count = (before?.count ?? 1) + Number(before !== undefined && t === 0 && before.t > 0);
    blocks.set(run, { count, t });
    if (count === 1) continue;
    row.foreign.push(`block ${count}`);
    row.doubt ??= 'the times begin again, and the table does not say what else changes';
  }
}

/** Reads 0.125, 0.0625, 0.0313, 0.0156 as the halvings that they were rounded from. */
function restoreHalvings(rows: readonly RowKeys[], key: 'h' | 'dt', { notices }: Reader): void {
  const printed = [...new Set(rows.flatMap(({ values }) => values.get(key) ?? []))].sort((a, b) => b - a);
  const exact = printed.map((_, i) => printed[0] / 2 ** i);
  const rounded = printed.filter((value, i) => value !== exact[i]);
  const fits = (value: number): boolean => {
    const { unit = 0, digits = 0 } = parsePrinted(String(value)) ?? {};
    return digits >= 2 && Math.abs(value - exact[printed.indexOf(value)]) < unit;
  };
  if (printed.length < 3 || rounded.length === 0 || !rounded.every(fits)) return;
  for (const { values } of rows)
    if (values.has(key)) values.set(key, exact[printed.indexOf(values.get(key) as number)]);
  notices.push(`${key} = ${rounded.join(', ')} is taken as rounded from ${printed[0]} halved in turn.`);
}

/** Decides whether N counts cells, nodes or something else. */
function settleCounts(rows: readonly RowKeys[], reader: Reader): void {
  const counted = rows.filter(({ values }) => values.has('N'));
  if (counted.length === 0) return;
  const all = (test: (N: number, row: Map<Key, number>) => boolean): boolean =>
    counted.every(({ values }) => test(values.get('N') as number, values));
  const end = reader.case?.times.at(-1);
  const areSteps = all((N, row) => Math.abs((N * (row.get('dt') ?? 0)) / (row.get('t') ?? end ?? 0) - 1) < 1e-9);
  const spaced = all((_, row) => row.has('h') || row.has('cells') || row.has('points'));
  const key = all((N) => N > 10 && (N % 10 === 1 || Number.isInteger(Math.log2(N - 1)))) ? 'points' : 'cells';
  for (const row of counted) {
    const { values } = row;
    if (!spaced) values.set(key, values.get('N') as number);
    if (!spaced && areSteps) row.doubt ??= 'N may count cells or time steps';
    values.delete('N');
  }
  if (spaced) reader.notices.push('N is not used, since the table gives the spacing.');
  else
    reader.notices.push(
      `N is taken as the number of ${key}; --column N=cells, N=points or N=steps says what it counts.`,
    );
}

/** `t` is the time that a count of steps divides, unless the values give one. */
export function settingsOfKeys(values: ReadonlyMap<Key, number>, t?: number): Settings {
  const settings: Record<string, unknown> = {};
  const end = values.get('t') ?? t;
  for (const [key, value] of values) {
    const [name, field] = key.split('.');
    if (!isValid(key, value)) continue;
    if (field !== undefined) settings[name] = { ...(settings[name] as object), [field]: value };
    else if (key !== 'steps') settings[key === 'N' ? 'cells' : key] = value;
    else if (end && !values.has('dt')) settings.dt = end / value;
  }
  return settings;
}

/** Turns key columns, method labels and section lines into the settings of each row. */

import { InputError } from '../../support/errors.js';
import { isNone, parameterValue } from '../../support/numerals.js';
import { parsePrinted } from '../../support/printed.js';
import type { Settings } from '../fixture.js';
import type { FileColumn } from './columns.js';
import type { BodyRow } from './frame.js';
import { type Key, statedIn } from './headings.js';
import type { Reader } from './options.js';

export interface RowKeys {
  values: Map<Key, number>;
  method: string;
  /** Parameters that were not understood, as in "c = 0.1". */
  foreign: string[];
  /** Why the row need not be a run of the case at these values. */
  doubt?: string;
}

const DITTO = /^(?:|"|''|〃|ditto)$/;

export function rowKeysOf(body: readonly BodyRow[], columns: readonly FileColumn[], reader: Reader): RowKeys[] {
  const above = new Map<number, string>();
  const rows = body.map(({ line, cells, section }) => {
    const row: RowKeys = { values: new Map(), method: '', foreign: [] };
    addLabel(row, section, reader);
    for (const column of columns.filter(({ kind }) => ['key', 'method', 'parameter'].includes(kind))) {
      const text = DITTO.test(cells[column.index]) ? (above.get(column.index) ?? '') : cells[column.index];
      above.set(column.index, text);
      if (column.kind === 'key')
        addKey(row, text, column, `${reader.file}, line ${line}, column ${column.name}`, reader);
      else if (isNone(text)) continue;
      else if (column.kind === 'method') addLabel(row, text, reader);
      else
        row.foreign.push(
          `${column.text || `column ${column.index + 1}`} = ${parameterValue(text, reader.decimal) ?? text}`,
        );
    }
    if (row.foreign.length > 0) row.doubt = `it is not known how ${row.foreign.join(', ')} changes the case`;
    return row;
  });
  for (const key of ['h', 'dt'] as const) restoreHalvings(rows, key, reader);
  settleCounts(rows, reader);
  return rows;
}

function addLabel(row: RowKeys, text: string, reader: Reader): void {
  const { values, foreign, rest } = statedIn(text, reader.decimal);
  for (const [key, value] of values) row.values.set(key, value);
  if (foreign) row.foreign.push(rest);
  else row.method = `${row.method} ${rest}`.trim();
}

function addKey(row: RowKeys, text: string, column: FileColumn & { keys: Key[] }, place: string, reader: Reader): void {
  // As in "20 [9]": a value, and the source of the row.
  const [, number = text, label = ''] = /^(\S*\d) ?(\[.*\]|\(\D.*\)|(?<= )\p{L}{2}.*)$/u.exec(text) ?? [];
  const value = parameterValue(number, reader.decimal);
  if (value !== undefined) {
    for (const key of column.keys) row.values.set(key, value / 10 ** column.power);
    addLabel(row, label, reader);
  } else if (isNone(text) || (/\p{L}{2}|^\[|=/u.test(text) && text !== 'a date')) {
    if (!isNone(text)) addLabel(row, text, reader);
    if (!row.values.has(column.keys[0])) row.doubt = `the row does not give ${column.keys[0]}`;
  } else {
    throw new InputError(
      `${place}: "${text}" is not a number. Write it as 0.0625, 1/16 or 2^-4, in a spreadsheet as text.`,
    );
  }
  for (const key of column.keys) checkKey(key, row.values.get(key), place);
}

export function checkKey(key: Key, value: number | undefined, place: string): void {
  if (value === undefined || key.includes('.')) return;
  const whole = !['t', 'h', 'dt'].includes(key);
  if (key === 't' ? value >= 0 : value > 0 && (!whole || Number.isInteger(value))) return;
  const rule = whole ? 'a positive whole number' : key === 't' ? 'at least 0' : 'positive';
  throw new InputError(
    `${place}: ${key} must be ${rule}, not ${value}. If the column holds something else, say so with --column.`,
  );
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
    if (field !== undefined) settings[name] = { ...(settings[name] as object), [field]: value };
    else if (key !== 'steps') settings[key === 'N' ? 'cells' : key] = value;
    else if (end && !values.has('dt')) settings.dt = end / value;
  }
  return settings;
}

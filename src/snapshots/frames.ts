/** Cuts columns of numbers into frames: the nodes and the values of one time. */
import { InputError } from '../support/errors.js';
import type { Precision } from '../support/precision.js';
import { checkCount } from './matrix.js';
import { FEWEST_NODES } from './options.js';

export interface Values {
  /** The column or the variable, for a message. */
  readonly name: string;
  readonly u: Float64Array;
  readonly t?: number;
  /** The 10 of "u10", which may be a time, a step or a count. */
  readonly suffix?: number;
}

export interface Frame extends Values {
  /** Increasing. Missing where the file holds u alone. */
  readonly x?: Float64Array;
  /** Further columns at this time, any of which may be the computed one. */
  readonly rivals?: readonly Values[];
}

export interface Reading {
  frames: Frame[];
  precision: { x: Precision; u: Precision };
  /** Which numbers were taken for what. */
  layout: string;
  /** The time that a line above the numbers names. */
  title?: number;
}

export interface Columns {
  x?: Float64Array;
  t?: Float64Array;
  values: readonly Values[];
  /** For a row, the time that the file states above it. */
  marks?: ReadonlyMap<number, number>;
  placeOf(row: number): string;
}

export function framesOf({ x, t, values, marks, placeOf }: Columns, file: string): Frame[] {
  checkCount(values.length, 'times', file);
  if (!x && values.length === 1 && marks && marks.size > 1 && marks.has(0)) {
    const starts = [...marks].filter(([row]) => row < values[0].u.length);
    return starts.map(([row, time], i) => ({
      ...values[0],
      t: time,
      u: values[0].u.subarray(row, starts[i + 1]?.[0]),
    }));
  }
  if (!x) return [...values];
  for (const [name, column] of Object.entries({ x, t })) {
    const bad = column?.findIndex((value) => !Number.isFinite(value)) ?? -1;
    if (bad >= 0) throw new InputError(`${placeOf(bad)}: ${name} is ${column?.[bad]}`);
  }
  const groups = t ? rowsByTime(t, file) : [new Int32Array(x.length).map((_, row) => row)];
  const blocks = groups.flatMap((rows) => blocksOf(rows, x, file));
  let before: Float64Array | undefined;
  return blocks.flatMap((rows): Frame[] => {
    const time = t ? t[rows[0]] : marks?.get(rows[0]);
    const isReversed = falls(picked(x, rows), (node) => placeOf(rows[node]));
    const isWhole = rows.length === x.length && !isReversed;
    const cut = (column: Float64Array): Float64Array => (isWhole ? column : picked(column, rows));
    if (isReversed) rows.reverse();
    const own = cut(x);
    const nodes = before?.length === own.length && before.every((at, i) => at === own[i]) ? before : own;
    before = nodes;
    const [first, ...rivals] = values.map((each) => ({ ...each, u: cut(each.u) }));
    if (blocks.length > 1 || t) return [{ name: first.name, t: time, x: nodes, u: first.u, rivals }];
    // A time in a title may be the last of several columns' times.
    if (rivals.length > 0) return [first, ...rivals].map((each) => ({ ...each, x: nodes }));
    return [{ ...first, t: first.t ?? time, x: nodes }];
  });
}

function picked(column: Float64Array, rows: Int32Array): Float64Array {
  const values = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) values[i] = column[rows[i]];
  return values;
}

/** Either of t and x may change faster. */
function rowsByTime(t: Float64Array, file: string): Int32Array[] {
  const counts = new Map<number, number>();
  for (let start = 0, end = 0; start < t.length; start = end) {
    while (t[end] === t[start]) end++;
    checkCount(counts.set(t[start], (counts.get(t[start]) ?? 0) + end - start).size, 'times', file);
  }
  const groups = new Map([...counts].map(([time, count]) => [time, { rows: new Int32Array(count), filled: 0 }]));
  for (let row = 0; row < t.length; ) {
    const time = t[row];
    const group = groups.get(time) as { rows: Int32Array; filled: number };
    while (t[row] === time) group.rows[group.filled++] = row++;
  }
  return [...groups.values()].map(({ rows }) => rows);
}

/** A block ends where x turns back. */
function blocksOf(rows: Int32Array, x: Float64Array, file: string): Int32Array[] {
  const direction = Math.sign(x[rows[1]] - x[rows[0]]);
  const starts = [0];
  for (let i = 1; i < rows.length; i++) {
    const step = x[rows[i]] - x[rows[i - 1]];
    if (step * direction < 0 && Math.abs(x[rows[i]] - x[rows[0]]) < Math.abs(step))
      checkCount(starts.push(i), 'times', file);
  }
  return starts.map((start, i) => rows.subarray(start, starts[i + 1]));
}

/** Whether the nodes fall, as Chebyshev points do. They must rise or fall throughout. */
function falls(x: Float64Array, placeOf: (node: number) => string): boolean {
  const direction = Math.sign(x[x.length - 1] - x[0]);
  const bad = x.findIndex((here, i) => i > 0 && (here - x[i - 1]) * direction <= 0);
  if (bad > 0) {
    throw new InputError(
      `${placeOf(bad)}: x = ${x[bad]} follows x = ${x[bad - 1]}, but the nodes of one time must rise or fall throughout. ` +
        'Print x with more digits, or name the columns with --columns.',
    );
  }
  if (x.length < FEWEST_NODES) {
    throw new InputError(`${placeOf(0)}: this snapshot has ${x.length} nodes; at least ${FEWEST_NODES} are needed`);
  }
  return direction < 0;
}

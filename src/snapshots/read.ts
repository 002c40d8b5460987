/** Reads the solutions that another program wrote. */

import { decodeLines, startsWith } from '../support/decode.js';
import { InputError } from '../support/errors.js';
import { readBytes } from '../support/files.js';
import { DOUBLE, type Precision } from '../support/precision.js';
import { type Layout, type LayoutOptions, layoutOf } from './layout.js';
import { checkCount, columnOf, type Matrix, precisionOf, SNAPSHOT_LIMITS } from './matrix.js';
import { NPY_MARK, npyMatrix } from './npy.js';
import { type TextMatrix, textMatrix } from './text.js';
import { type TimeOptions, timesOf } from './times.js';

export interface SnapshotOptions extends LayoutOptions, TimeOptions {
  encoding?: string;
}

export interface FileSnapshot {
  readonly t: number;
  /** Increasing. Snapshots on the same nodes share the array. */
  readonly x: Float64Array;
  /** May hold NaN and infinities. */
  readonly u: Float64Array;
}

export interface SnapshotFile {
  /** By increasing time. */
  readonly snapshots: FileSnapshot[];
  readonly precision: { x: Precision; u: Precision };
  readonly notices: string[];
}

/** A snapshot whose time may be open still. */
interface Part extends Omit<FileSnapshot, 't'> {
  t?: number;
  suffix?: number;
}

const FEWEST_NODES = 9;

export function readSnapshots(path: string, options: SnapshotOptions): SnapshotFile {
  return parseSnapshots(readBytes(path, SNAPSHOT_LIMITS.megabytes), path, options);
}

export function parseSnapshots(bytes: Uint8Array, file: string, options: SnapshotOptions): SnapshotFile {
  const notices: string[] = [];
  const numbers = startsWith(bytes, NPY_MARK)
    ? npyMatrix(bytes, file)
    : textMatrix(decodeLines(bytes, file, 'text or as one .npy array', options.encoding), file);
  const layout = layoutOf(numbers, file, options, notices);
  const [x, t, u] = ['x', 't', 'u'].map((wanted) =>
    layout.roles.flatMap(({ role }, i) => (role === wanted ? [i] : [])),
  );
  checkCount(u.length, 'times', file);
  const nodes = layout.nodes ?? finiteColumn(layout.matrix, x[0], 'x');
  const parts =
    t.length > 0
      ? byTime(layout.matrix, nodes, t[0], u[0], file)
      : u.length === 1
        ? byBlock(layout, nodes, u[0], file)
        : byColumn(layout, nodes, u);
  const snapshots = timesOf(parts, file, options, notices)
    .map((time, i) => ({ t: time, x: parts[i].x, u: parts[i].u }))
    .sort((a, b) => a.t - b.t);
  for (const [i, { t: time }] of snapshots.entries()) {
    if (time < 0) throw new InputError(`${file}: t = ${time} is before the initial data`);
    if (time === snapshots[i - 1]?.t)
      throw new InputError(`${file}: t = ${time} is given twice. Name the columns with --columns.`);
  }
  const precision = { x: layout.nodes ? DOUBLE : precisionOf(layout.matrix, x), u: precisionOf(layout.matrix, u) };
  return { snapshots, precision, notices };
}

function finiteColumn(matrix: Matrix, column: number, name: string): Float64Array {
  const values = columnOf(matrix, column);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new InputError(`${matrix.placeOf(bad)}: ${name} is ${values[bad]}`);
  return values;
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

function byColumn({ matrix, roles }: Layout, x: Float64Array, columns: readonly number[]): Part[] {
  const reversed = falls(x, matrix.placeOf);
  if (reversed) x.reverse();
  return columns.map((column) => {
    const u = columnOf(matrix, column);
    return { ...roles[column], x, u: reversed ? u.reverse() : u };
  });
}

/** Puts the nodes in rising order, and shares them with the part before if they are the same. */
function addPart(parts: Part[], part: Part, placeOf: (node: number) => string): void {
  if (falls(part.x, placeOf)) for (const values of [part.x, part.u]) values.reverse();
  const before = parts.at(-1)?.x;
  const same = before?.length === part.x.length && before.every((at, i) => at === part.x[i]);
  parts.push(same ? { ...part, x: before } : part);
}

/** One column of u: a block ends where x turns back. */
function byBlock({ matrix, roles }: Layout, x: Float64Array, column: number, file: string): Part[] {
  const u = columnOf(matrix, column);
  const direction = Math.sign(x[1] - x[0]);
  const starts = [0];
  for (let i = 1; i < x.length; i++) {
    const turned = (x[i] - x[i - 1]) * direction < 0 && Math.abs(x[i] - x[0]) < Math.abs(x[i] - x[i - 1]);
    if (turned) checkCount(starts.push(i), 'times', file);
  }
  const { marks } = matrix as Partial<TextMatrix>;
  const parts: Part[] = [];
  for (const [i, start] of starts.entries()) {
    const [nodes, values] = [x, u].map((all) => all.subarray(start, starts[i + 1]));
    const heading: { t?: number; suffix?: number } =
      starts.length === 1 && roles[column].role === 'u' ? roles[column] : {};
    const part = { ...heading, t: heading.t ?? marks?.get(start), x: nodes, u: values };
    addPart(parts, part, (node) => matrix.placeOf(start + node));
  }
  return parts;
}

/** Rows of t, x and u, with either of t and x changing faster. */
function byTime(matrix: Matrix, x: Float64Array, timeColumn: number, column: number, file: string): Part[] {
  const t = finiteColumn(matrix, timeColumn, 't');
  const u = columnOf(matrix, column);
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
  const picked = (all: Float64Array, rows: Int32Array): Float64Array => {
    const values = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) values[i] = all[rows[i]];
    return values;
  };
  const parts: Part[] = [];
  for (const [time, { rows }] of groups) {
    addPart(parts, { t: time, x: picked(x, rows), u: picked(u, rows) }, (node) => matrix.placeOf(rows[node]));
  }
  return parts;
}

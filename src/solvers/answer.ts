/** The table that an outside solver prints: a column x, then a column of u for each time. */
import { RunError } from '../support/errors.js';
import { NumberReader } from '../support/number-fields.js';
import type { SolverRequest } from './request.js';

export interface SolverAnswer {
  /** For each time, u at the request's nodes. */
  readonly columns: Float64Array[];
  /** The unit of the last digit to which the largest values were printed. */
  readonly resolution: number;
}

/** The solver ran and answered, but with NaN or infinity. */
export class NotFinite extends RunError {}

/** How far a printed x may lie from its node, in cells. */
const X_SLACK = 0.25;

interface Entry {
  value: number;
  unit: number;
}

/** Skips comments, and any text before the first row: a header, or a program's banner. */
function rowsOf(text: string, width: number): Entry[][] {
  const rows: Entry[][] = [];
  const reader = new NumberReader();
  const entryOf = (field: string): Entry | undefined =>
    reader.read(field) ? { value: reader.value, unit: 10 ** reader.place } : undefined;
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const fields = line.split(/[\s,;"]+/).filter(Boolean);
    if (fields.length === 0 || /^[#%]/.test(fields[0])) continue;
    const entries = fields.map(entryOf);
    const stray = entries.indexOf(undefined);
    if (stray >= 0 && rows.length === 0 && entries[0] === undefined) continue;
    const place = `line ${index + 1} of its answer`;
    if (stray >= 0) throw new RunError(`has "${fields[stray].slice(0, 40)}", which is not a number, in ${place}`);
    if (entries.length !== width) {
      throw new RunError(`has ${entries.length} numbers in ${place}; x and one for each time make ${width}`);
    }
    rows.push(entries as Entry[]);
  }
  return rows;
}

/** Short forms such as "0.5" hide the digits that a format keeps, so the finest unit among the large values counts. */
function resolutionOf(entries: Entry[]): number {
  const largest = entries.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0);
  const large = entries.filter(({ value }) => Math.abs(value) >= largest / 2);
  const finest = large.reduce((least, { unit }) => Math.min(least, unit), Number.POSITIVE_INFINITY);
  const single = large.every(({ value, unit }) => Math.abs(Math.fround(value) - value) <= unit);
  return Math.max(finest, largest * (single ? 2 ** -23 : Number.EPSILON));
}

/** Throws a RunError whose message completes "the solver ...". */
export function parseAnswer(text: string, { x, times }: SolverRequest): SolverAnswer {
  const rows = rowsOf(text, times.length + 1);
  if (rows.length === 0) throw new RunError('gave no table of numbers');
  // A periodic code may leave out the last node, which repeats the first.
  if (rows.length !== x.length && rows.length !== x.length - 1) {
    throw new RunError(`gave ${rows.length} rows for ${x.length} nodes`);
  }
  for (const [i, [at, ...values]] of rows.entries()) {
    if (!(Math.abs(at.value - x[i]) <= X_SLACK * (x[1] - x[0]) + at.unit * Number(at.unit < 1))) {
      throw new RunError(`gave x = ${at.value} in row ${i + 1}, where the request has ${x[i]}`);
    }
    const bad = values.findIndex(({ value }) => !Number.isFinite(value));
    if (bad >= 0) throw new NotFinite(`gave NaN or infinity at x = ${x[i]}, t = ${times[bad]}`);
  }
  return {
    columns: times.map((_, k) => x.map((_, i) => rows[i % rows.length][k + 1].value)),
    resolution: resolutionOf(rows.flatMap((row) => row.slice(1))),
  };
}

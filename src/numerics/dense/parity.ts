/**
 * A matrix that is its own mirror image maps even vectors to even ones and odd to odd; one that is minus its mirror image
 * exchanges them. On a vector that is folded into its even and odd parts, either is two blocks of half the order.
 */

import { denseLu } from './lu.js';

/** Rows from `row` and columns from `column` that may be other than 0. */
export interface Part {
  readonly row: number;
  readonly rows: number;
  readonly column: number;
  readonly columns: number;
}

export interface Folded {
  /** Whether vectors must be folded. If not, there is one part, and the entries are those that were given. */
  readonly folds: boolean;
  /** F A F⁻¹, for the F of `fold`. */
  readonly entries: number[][];
  readonly parts: readonly Part[];
}

const ROUND_OFF = 4 * Number.EPSILON;

/**
 * Turns each pair of mirror images (a, b) into (a + b, a − b), in lines of `side` numbers that are `stride` apart.
 * Twice doubles all but the middle of a line.
 */
export function fold(values: Float64Array, side: number, stride = 1): void {
  const half = side >> 1;
  for (let start = 0; start < values.length; start += side * stride) {
    // The inner loop runs along the memory.
    if (stride === 1) foldRun(values, start, start + side - 1, -1, half);
    else for (let k = 0; k < half; k++) foldRun(values, start + k * stride, start + (side - 1 - k) * stride, 1, stride);
  }
}

function foldRun(values: Float64Array, first: number, mirror: number, step: 1 | -1, count: number): void {
  for (let low = first, high = mirror; low < first + count; low++, high += step) {
    const a = values[low];
    const b = values[high];
    values[low] = a + b;
    values[high] = a - b;
  }
}

/** S A, where F⁻¹ = F S. With it, a second `fold` undoes the first. */
export function halved(rows: readonly number[][]): number[][] {
  return rows.map((row, i) => (2 * i + 1 === rows.length ? row : row.map((entry) => entry / 2)));
}

/** `sign` is the symmetry that is looked for. */
export function folded(rows: number[][], sign: 1 | -1): Folded {
  const side = rows.length;
  const values = Float64Array.from(rows.flat());
  const allowed = ROUND_OFF * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (side < 2 || !values.every((value, k) => Math.abs(value - sign * values[values.length - 1 - k]) <= allowed)) {
    return { folds: false, entries: rows, parts: [{ row: 0, rows: side, column: 0, columns: side }] };
  }
  fold(values, side);
  fold(values, side, side);
  const entries = rows.map((row, i) => row.map((_, j) => values[i * side + j] / (2 * j + 1 === side ? 1 : 2)));
  const halves = [
    [0, side - (side >> 1)],
    [side - (side >> 1), side >> 1],
  ];
  const parts = halves.map(([row, count], k) => {
    const [column, columns] = halves[sign === 1 ? k : 1 - k];
    return { row, rows: count, column, columns };
  });
  return { folds: true, entries, parts };
}

/** Factors the matrix, by its halves if it is its own mirror image. The function overwrites b with the solution. */
export function foldedSolver(rows: number[][]): (b: Float64Array) => void {
  const { folds, entries, parts } = folded(rows, 1);
  const halves = parts.map((part) => {
    // With the factor of `halved` in the columns, the second fold gives the solution itself.
    const doubled = entriesOf(entries, part).flatMap((line) =>
      line.map((entry, j) => (folds && 2 * (part.column + j) + 1 !== rows.length ? 2 * entry : entry)),
    );
    const lu = denseLu(part.rows);
    lu.factor(Float64Array.from(doubled));
    return { lu, first: part.row };
  });
  return (b) => {
    if (folds) fold(b, b.length);
    for (const { lu, first } of halves) lu.solve(b.subarray(first, first + lu.size));
    if (folds) fold(b, b.length);
  };
}

export function entriesOf(entries: readonly number[][], { row, rows, column, columns }: Part): number[][] {
  return entries.slice(row, row + rows).map((line) => line.slice(column, column + columns));
}

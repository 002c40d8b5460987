/**
 * A matrix that is its own mirror image maps even vectors to even ones and odd to odd; one that is minus its mirror image
 * exchanges them. On a vector that is folded into its even and odd parts, either is two blocks of half the order.
 */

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
  for (let start = 0; start < values.length; start += side * stride) {
    for (let low = start, high = start + (side - 1) * stride; low < high; high -= 2 * stride) {
      const end = low + stride;
      do {
        const a = values[low];
        const b = values[high];
        values[low++] = a + b;
        values[high++] = a - b;
      } while (low < end);
    }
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

export function entriesOf(entries: readonly number[][], { row, rows, column, columns }: Part): number[][] {
  return entries.slice(row, row + rows).map((line) => line.slice(column, column + columns));
}

/** The numbers of a snapshot file, before anything is known of their meaning. */
import { maxAbs } from '../numerics/vectors.js';
import { InputError } from '../support/errors.js';
import { DOUBLE, type Precision, SINGLE } from '../support/precision.js';

export const SNAPSHOT_LIMITS = { megabytes: 500, numbers: 100_000_000, times: 100_000, arrays: 1_000_000 } as const;

export interface Matrix {
  readonly rows: number;
  readonly width: number;
  /** The index of an entry is row × steps[0] + column × steps[1]. */
  readonly steps: readonly [number, number];
  /** What is added to that index, where the first row is cut off. */
  readonly offset?: number;
  readonly values: ArrayLike<number>;
  /** For each entry of a text file, the two parts of its precision. */
  readonly printed?: { digits: Uint8Array; places: Int16Array };
  /** The largest modulus of the imaginary parts, where the numbers are complex. */
  readonly imaginary?: number;
  /** Where a row stands, for a message. */
  placeOf(row: number): string;
}

/** A matrix with what its container says of it. */
export interface Table {
  readonly matrix: Matrix;
  readonly names?: readonly string[];
  readonly t?: number;
}

/** As a share of the real part: what round-off leaves after many inverse transforms, even in single precision. */
const MOST_IMAGINARY = 1e-5;

export function checkReal(
  { imaginary }: Matrix,
  values: readonly { u: Float64Array }[],
  place: string,
  notices: string[],
): void {
  if (!imaginary) return;
  const size = imaginary.toExponential(1);
  // A run that blew up is left to fail.
  if (values.every(({ u }) => imaginary > MOST_IMAGINARY * maxAbs(u))) {
    throw new InputError(
      `${place}: u is complex, with imaginary parts up to ${size}. Save the real solution, not its Fourier coefficients.`,
    );
  }
  notices.push(`u is complex. Its imaginary part, at most ${size}, is left out.`);
}

export function checkCount(count: number, unit: 'numbers' | 'times' | 'arrays', file: string): void {
  if (count > SNAPSHOT_LIMITS[unit]) {
    throw new InputError(
      `${file}: the file has over ${SNAPSHOT_LIMITS[unit].toLocaleString('en-US')} ${unit}, which is the limit`,
    );
  }
}

export function transposed(matrix: Matrix, file: string): Matrix {
  const { rows, width, steps } = matrix;
  return {
    ...matrix,
    rows: width,
    width: rows,
    steps: [steps[1], steps[0]],
    placeOf: (row) => `${file}, column ${row + 1}`,
  };
}

export function withoutFirstRow(matrix: Matrix): Matrix {
  const { rows, steps, offset = 0, placeOf } = matrix;
  return { ...matrix, rows: rows - 1, offset: offset + steps[0], placeOf: (row) => placeOf(row + 1) };
}

export function columnOf({ rows, steps, offset = 0, values }: Matrix, column: number): Float64Array {
  const result = new Float64Array(rows);
  for (let row = 0; row < rows; row++) result[row] = values[offset + row * steps[0] + column * steps[1]];
  return result;
}

export function columnsOf(matrix: Matrix): Float64Array[] {
  return Array.from({ length: matrix.width }, (_, column) => columnOf(matrix, column));
}

/** A format may drop trailing zeros, so the finest part shows the precision of all. */
export function finest(precisions: readonly Precision[]): Precision {
  return precisions.reduce((a, b) => ({ digits: Math.max(a.digits, b.digits), place: Math.min(a.place, b.place) }));
}

/** The precision that these columns share. */
export function precisionOf(
  { rows, width, steps, offset = 0, values, printed }: Matrix,
  columns: readonly number[] = Array.from({ length: width }, (_, column) => column),
): Precision {
  let [digits, place, single] = [0, Number.POSITIVE_INFINITY, true];
  for (let row = 0; row < rows; row++) {
    for (const column of columns) {
      const at = offset + row * steps[0] + column * steps[1];
      if (!Number.isFinite(values[at])) continue;
      single &&= Math.fround(values[at]) === values[at];
      digits = Math.max(digits, printed?.digits[at] ?? DOUBLE.digits);
      place = Math.min(place, printed?.places[at] ?? DOUBLE.place);
    }
  }
  if (digits === 0) return DOUBLE;
  // Single-precision numbers gain nothing from being printed in full.
  return { digits: single ? Math.min(digits, SINGLE.digits) : digits, place };
}

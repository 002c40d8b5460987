/**
 * How finely a set of numbers was printed. A format fixes either the digits (%.6g) or the last place (%.6f), and may
 * drop trailing zeros, so the most that any one number shows of each stands for all.
 */
export interface Precision {
  /** Significant digits. */
  readonly digits: number;
  /** The power of ten of the last place. */
  readonly place: number;
}

export const DOUBLE: Precision = { digits: 16, place: -324 };
export const SINGLE: Precision = { digits: 7, place: -45 };

const LOWEST = -400;
const HALVES = Float64Array.from({ length: -2 * LOWEST }, (_, i) => 0.5 * 10 ** (i + LOWEST));

/** The most by which printing can have changed this value. */
export function halfUnit({ digits, place }: Precision, value: number): number {
  const power = Math.max(place, Math.floor(Math.log10(Math.abs(value))) + 1 - Math.min(digits, DOUBLE.digits), LOWEST);
  return HALVES[power - LOWEST] ?? Number.NaN;
}

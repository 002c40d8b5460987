/** The values that a printed number may stand for. */
import type { Printed } from '../../support/printed.js';

export interface Interval {
  readonly low: number;
  readonly high: number;
}

export function around(centre: number, radius: number): Interval {
  return { low: centre - radius, high: centre + radius };
}

/** A whole unit of the last digit on either side covers rounding, truncation, and rounding twice. */
export function intervalOf({ value, unit }: Printed, scale = 1): Interval {
  return around(value / scale, unit / scale);
}

export function hull(values: readonly number[]): Interval {
  return { low: Math.min(...values), high: Math.max(...values) };
}

export function widened({ low, high }: Interval, margin: number): Interval {
  return { low: low - margin, high: high + margin };
}

export function difference(first: Interval, second: Interval): Interval {
  return { low: first.low - second.high, high: first.high - second.low };
}

export function times({ low, high }: Interval, factor: number): Interval {
  return hull([low * factor, high * factor]);
}

/** The distance between the nearest two points; 0 if they overlap. */
export function gap(first: Interval, second: Interval): number {
  return Math.max(0, first.low - second.high, second.low - first.high);
}

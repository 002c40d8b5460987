/** What the reader is told: the user's flags, and as much of the case as it needs to tell two readings apart. */

export const PLACEMENTS = ['both-ends', 'left-end', 'right-end', 'centres', 'interior'] as const;
export type Placement = (typeof PLACEMENTS)[number];

export interface ReadFlags {
  /** A heading for each column, in place of the file's. */
  columns?: readonly string[];
  /** Which variables of a container hold u, x and t. */
  variables?: { u?: string; x?: string; t?: string };
  /** Where the values of a file without x lie. */
  nodes?: Placement;
  encoding?: string;
}

export interface ReadOptions extends ReadFlags {
  domain: readonly [number, number];
  h: number;
  dt?: number;
  /** The case's times, for a file that gives none. */
  times: readonly number[];
  /** Whether the user gave these times for this file, so that it must hold each of them. */
  timesStated?: boolean;
  /** The initial data or the exact solution, once for each boundary that the case allows. Empty where it is not known. */
  solutionsAt?(x: Float64Array, t: number): Float64Array[];
}

export const FEWEST_NODES = 9;

export function cellsOf({ domain: [left, right], h }: Pick<ReadOptions, 'domain' | 'h'>): number {
  return Math.round((right - left) / h);
}

/** The largest modulus, passing over NaN. */
export function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > most) most = Math.abs(values[i]);
  return most;
}

/** Infinite where a value is NaN. */
export function distance(a: Float64Array, b: Float64Array): number {
  let most = 0;
  for (let i = 0; i < a.length; i++) most = Math.max(most, Math.abs(a[i] - b[i]));
  return Number.isNaN(most) ? Number.POSITIVE_INFINITY : most;
}

/** Enough of the first `count` values to see which of two readings fits. */
export function thinned(values: Float64Array, count = values.length): Float64Array {
  const stride = Math.ceil(count / 2048);
  return new Float64Array(Math.ceil(count / stride) || 0).map((_, i) => values[i * stride]);
}

/** The distance from the solution, as a share of its height. Infinite where the solution is not known. */
export function misfitOf({ solutionsAt }: ReadOptions, x: Float64Array, u: Float64Array, t: number): number {
  const values = thinned(u, x.length);
  return Math.min(
    ...(solutionsAt?.(thinned(x), t) ?? []).map((known) => distance(values, known) / (largest(known) || 1)),
  );
}

export function isMonotone(values: Float64Array): boolean {
  const direction = Math.sign(values[1] - values[0]);
  return values.length > 1 && values.every((value, i) => i === 0 || (value - values[i - 1]) * direction > 0);
}

/** Whether the values run from near one end of the domain to near the other. */
export function spans(values: Float64Array, { domain: [left, right] }: ReadOptions): boolean {
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
  return Math.abs(least - left) + Math.abs(most - right) < 0.25 * (right - left);
}

export function areNodes(values: Float64Array, options: ReadOptions): boolean {
  return isMonotone(values) && spans(values, options);
}

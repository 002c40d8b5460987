/** The usual meanings of "L2", and what each allows L2/L∞ to be. */
import { type Entry, isPosed } from './entries.js';
import { initialHeight, integralOf } from './integrals.js';
import { endErrors, lengthOf } from './problem.js';

/** What the table tells of the grid of an entry. */
export interface GridFacts {
  readonly h?: number;
  readonly length?: number;
  readonly nodes?: number;
  /** The most that the error at an end node can be. */
  readonly endError?: number;
}

export interface NormReading {
  /** Completes "L2 is ...". */
  readonly words: string;
  /** The factor that makes the printed L2 into √(h Σ e²), and the one that makes L∞ into max |e|. */
  factors(grid: GridFacts, entry: Entry): [l2: number, linf?: number] | undefined;
  /** The bounds of L2/L∞ where the factor is not known. */
  bounds?(grid: GridFacts): [number, number] | undefined;
}

const WEIGHTED: NormReading = { words: '√(h Σ e²)', factors: () => [1] };

const UNWEIGHTED: NormReading = {
  words: '√(Σ e²), without the factor h',
  factors: ({ h }) => (h === undefined ? undefined : [Math.sqrt(h)]),
  bounds: ({ nodes = Number.POSITIVE_INFINITY }) => [1, Math.sqrt(nodes)],
};

const ROOT_MEAN_SQUARE: NormReading = {
  words: 'the root mean square of the errors',
  factors: ({ length }) => (length === undefined ? undefined : [Math.sqrt(length)]),
  bounds: ({ nodes = Number.POSITIVE_INFINITY }) => [1 / Math.sqrt(nodes), 1],
};

const RELATIVE: NormReading = {
  words: 'relative to the norm of the solution, like L∞',
  factors: (_, entry) =>
    isPosed(entry) ? [Math.sqrt(integralOf(entry.problem, 'u^2').value), initialHeight(entry.problem)] : undefined,
};

/** Where the errors at the ends are not known, they may be all that L2 holds. */
const WITH_ENDS: NormReading = {
  words: 'a sum that takes in a large error at an end node, which L∞ leaves out',
  factors: () => undefined,
  bounds: ({ h = 0, endError }) => (endError === undefined ? [Math.sqrt(h), Number.POSITIVE_INFINITY] : undefined),
};

/** The likeliest comes first. A table that says how it sums its own L2 has one reading only. */
export function normReadings({ settings: { sum }, quoted }: Entry): NormReading[] {
  const sums = sum === 'unweighted' ? [UNWEIGHTED, WEIGHTED] : [WEIGHTED, UNWEIGHTED];
  return sum !== undefined && !quoted ? [sums[0], WITH_ENDS] : [...sums, ROOT_MEAN_SQUARE, RELATIVE, WITH_ENDS];
}

export function gridOf(entry: Entry): GridFacts {
  const { domain, cells, points, t } = entry.settings;
  const count = cells ?? points;
  const posed = isPosed(entry) ? entry.problem : undefined;
  const stated = posed ? lengthOf(posed) : domain && domain[1] - domain[0];
  const h = posed?.h ?? entry.settings.h ?? (stated && count && stated / count);
  // Where N·h and the stated interval disagree, either may be what was run.
  const length = h && count ? Math.max(h * (count - 1), stated ?? 0) : stated;
  // N may count cells, nodes or inner nodes.
  const gaps = length && h ? length / h : count;
  const ends = posed?.reference && t !== undefined ? endErrors(posed, t).map(({ error }) => error) : undefined;
  return { h, length, nodes: gaps && gaps + 2, endError: ends && 1.02 * Math.max(...ends) };
}

/** The least and the greatest L2/L∞ in a reading, or undefined if the reading has no meaning for this table. */
export function ratioBounds(reading: NormReading, l2: Entry, linf: Entry): [number, number] | undefined {
  const grid = gridOf(l2);
  const { h = 0, length = Number.POSITIVE_INFINITY } = grid;
  const [toL2, toLinf = 1] = reading.factors(grid, l2) ?? [];
  const bounds =
    reading.bounds?.(grid) ?? (toL2 && [h, length + 2 * h].map((weight) => (Math.sqrt(weight) * toLinf) / toL2));
  if (!bounds) return undefined;
  // One norm may take in the end nodes and the other leave them out.
  const { endError, nodes = Number.POSITIVE_INFINITY } = grid;
  if (endError === undefined) return [bounds[0] / 2, bounds[1]];
  const least = endError >= linf.range.low ? 0 : bounds[0] * Math.sqrt(1 - 2 / nodes);
  return [least, bounds[1] * Math.sqrt(1 + (2 * (endError / linf.range.high) ** 2) / nodes)];
}

/** By what factor L2 lies outside the bounds that L∞ sets it; at most 1 if it lies inside. */
export function breach(reading: NormReading, [l2, linf]: readonly [Entry, Entry]): number {
  const bounds = ratioBounds(reading, l2, linf);
  if (!bounds) return Number.POSITIVE_INFINITY;
  return Math.max((bounds[0] * linf.range.low) / l2.range.high, l2.range.low / (bounds[1] * linf.range.high));
}

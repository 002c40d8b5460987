/** The ways in which a column of orders may have been computed from the errors. */
import { logLogSlope } from '../../support/slope.js';
import type { Entry } from './entries.js';
import { around, gap, hull, type Interval, times } from './interval.js';
import { nameOf } from './rule.js';
import {
  type Counting,
  counting,
  exactSteps,
  MEANINGS,
  orEvident,
  ratioOf,
  type Step,
  stepRatios,
} from './step-ratios.js';

/** Logarithms taken in single precision. */
export const ROUND_OFF = 1e-6;

/** An order stands at most so many columns from other errors that it may belong to. */
const REACH = 12;

/** The rows whose errors the order in `row` may compare, the likeliest first. */
type Layout = (errors: readonly Entry[], index: number) => Step[];

function neighbours(errors: readonly Entry[], index: number, direction: 1 | -1): Entry[] {
  const { method, settings } = errors[index];
  const nearest = (isMeant: (other: Entry) => boolean): Entry[] => {
    let at = index + direction;
    while (errors[at] && !isMeant(errors[at])) at += direction;
    return errors[at] ? [errors[at]] : [];
  };
  return [
    ...nearest((other) => other.method === method && other.settings.t === settings.t),
    ...nearest((other) => other.settings.source === settings.source),
  ];
}

const LAYOUTS: readonly Layout[] = [
  (errors, i) => neighbours(errors, i, -1).map((coarse) => ({ coarse, fine: errors[i] })),
  (errors, i) => neighbours(errors, i, 1).map((fine) => ({ coarse: errors[i], fine })),
  (errors, i) => (i > 0 ? [{ coarse: errors[0], fine: errors[i] }] : []),
];

/** What the column may hold in place of the order itself. */
const FORMS: readonly { words?: string; of(errorRatio: Interval, stepRatio: Interval): Interval }[] = [
  { of: orderOf },
  { words: 'slopes, with the opposite sign', of: (errors, steps) => times(orderOf(errors, steps), -1) },
  { words: 'ratios of the errors', of: (errors) => errors },
];

export function orderOf(errors: Interval, steps: Interval): Interval {
  const ends = ({ low, high }: Interval): number[] => [Math.log(low), Math.log(high)];
  if (steps.low <= 1 && steps.high >= 1) return around(0, Number.POSITIVE_INFINITY);
  return hull(ends(errors).flatMap((above) => ends(steps).map((below) => above / below)));
}

export interface Trial {
  readonly order: Entry;
  /** The likeliest pair of errors and ratio of steps. */
  readonly step: Step;
  readonly ratio: number;
  /** What the reading gives in place of the print. */
  readonly follows: number;
  /** How far the print is from the nearest value that the errors allow. */
  readonly miss: number;
}

function trial(
  order: Entry,
  steps: readonly Step[],
  form: (typeof FORMS)[number],
  ratiosAt: (step: Step) => Interval[],
): Trial[] {
  const readings = steps
    .filter(({ coarse, fine }) => coarse.value !== 0 && fine.value !== 0)
    .flatMap((step) => ratiosAt(step).map((ratio) => ({ step, ratio })));
  if (readings.length === 0) return [];
  const misses = readings.map(({ step, ratio }) =>
    gap(order.range, form.of(ratioOf(step.coarse.range, step.fine.range), ratio)),
  );
  const [{ step, ratio }] = readings;
  const middle = (ratio.low + ratio.high) / 2;
  const { low: follows } = form.of(around(Math.abs(step.coarse.value / step.fine.value), 0), around(middle, 0));
  return [{ order, step, ratio: middle, follows, miss: Math.min(...misses) }];
}

export interface Reading {
  readonly trials: Trial[];
  readonly words?: string;
}

const fits = ({ trials }: Reading): number => trials.filter(({ miss }) => miss <= ROUND_OFF).length;

function readingsFrom(orders: readonly Entry[], errors: readonly Entry[], forms: typeof FORMS): Reading[] {
  const indices = new Map(errors.map(({ row }, i) => [row, i]));
  const exact = exactSteps(errors);
  const isCounted = errors.some(({ settings }) => (settings.cells ?? settings.points) !== undefined);
  // One order alone would fit the rarest meaning by chance.
  const meanings = MEANINGS.slice(0, !isCounted ? 1 : orders.length > 1 ? undefined : -1);
  const read = (form: (typeof FORMS)[number], layout: Layout, ratiosOf: Counting): Reading => ({
    trials: orders.flatMap((order) => {
      const index = indices.get(order.row);
      return index === undefined
        ? []
        : trial(order, layout(errors, index), form, (step) =>
            stepRatios(step, order.settings.against, ratiosOf, exact),
          );
    }),
    words: errors[0].id === orders[0].settings.of ? form.words : `${form.words ?? 'orders'} of ${nameOf(errors[0])}`,
  });
  return forms.flatMap((form) =>
    LAYOUTS.map((layout) => {
      const counts = meanings.length > 1 ? meanings.map((meaning) => fits(read(form, layout, counting(meaning)))) : [0];
      const meaning = meanings[counts.indexOf(Math.max(...counts))];
      const reading = read(form, layout, orEvident(counting(meaning)));
      return { ...reading, words: reading.words ?? meaning.words };
    }),
  );
}

/** The reading of a column of orders that fits most of it; of equals, the most usual. */
export function bestReading(orders: readonly Entry[], all: readonly Entry[][]): Reading {
  const [{ settings, column }] = orders;
  const isNamed = ([{ id }]: readonly Entry[]): boolean => id === settings.of;
  const columns = all
    .toSorted((a, b) => +isNamed(b) - +isNamed(a))
    .filter(([first], i) => i === 0 || Math.abs(first.column - column) <= REACH);
  const [beside, below] = readingsFrom(orders, columns[0], FORMS.slice(0, 1));
  const usual = below.trials.length > beside.trials.length ? below : beside;
  if (fits(usual) === orders.length) return usual;
  const readings = columns.flatMap((errors) => readingsFrom(orders, errors, FORMS));
  const fitted = beside.trials.length > 0 ? fittedSlopes(orders, columns, beside.trials) : [];
  // Another reading than the usual one must fit more than chance would.
  const beats = (other: Reading, best: Reading): boolean =>
    fits(other) > Math.max(fits(best), orders.length / 2) || (fits(best) === 0 && 2 * fits(other) >= orders.length);
  // Numbers of one digit, such as counts of iterations, would allow any order.
  const isTelling = ({ trials }: Reading): boolean =>
    trials.every(({ step }) => Math.max(step.coarse.printed.digits, step.fine.printed.digits) > 1) &&
    trials.some(({ step }) => step.fine.text.includes('.'));
  return [...readings.filter(isTelling), ...fitted].reduce<Reading>(
    (best, other) => (beats(other, best) ? other : best),
    usual,
  );
}

/** One order under a whole series may be taken from its two ends, or be the slope of a line fitted through it. */
function fittedSlopes(orders: readonly Entry[], columns: readonly Entry[][], usual: readonly Trial[]): Reading[] {
  const errors = columns.find(([{ id }]) => id === orders[0].settings.of) ?? [];
  const rows = new Set(orders.map(({ row }) => row));
  const series = usual.map(({ order, step }) => {
    const points = [[1, step.fine.value]];
    let [fine, size, direction] = [step.fine, 1, 0];
    for (const coarse of errors.filter(({ row, method }) => row < order.row && method === fine.method).reverse()) {
      const [ratio] = stepRatios({ coarse, fine }, order.settings.against);
      if (!ratio || rows.has(coarse.row) || Math.sign(ratio.low - 1) === -direction) break;
      [fine, size, direction] = [coarse, size * ratio.low, Math.sign(ratio.low - 1)];
      points.push([size, coarse.value]);
    }
    return points;
  });
  if (series.some(({ length }) => length < 3)) return [];
  // The errors are rounded, which moves a slope by less than this.
  const margin = (points: number[][], { step }: Trial): number =>
    (2 * step.fine.printed.unit) / Math.abs(step.fine.printed.value * Math.log(points[points.length - 1][0]));
  const slopes = (words: string, chosen: (points: number[][]) => number[][]): Reading => ({
    words,
    trials: usual.map((one, i) => {
      const follows = logLogSlope(chosen(series[i]));
      return { ...one, follows, miss: gap(one.order.range, around(follows, Math.abs(margin(series[i], one)))) };
    }),
  });
  return [
    slopes('slopes of least-squares lines', (points) => points),
    slopes('orders from the first row to the last', (points) => [points[0], points[points.length - 1]]),
  ];
}

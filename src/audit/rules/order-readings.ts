/** The ways in which a column of orders may have been computed from the errors. */
import { logLogSlope } from '../../support/slope.js';
import { type Entry, isPosed } from './entries.js';
import { around, gap, hull, type Interval, times } from './interval.js';
import { nameOf } from './rule.js';

/** Logarithms taken in single precision. */
export const ROUND_OFF = 1e-6;

/** An order stands at most so many columns from other errors that it may belong to. */
const REACH = 12;

interface Step {
  readonly coarse: Entry;
  readonly fine: Entry;
}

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

export function ratioOf(first: Interval, second: Interval): Interval {
  // An error may be printed with its sign.
  const [above, below] = [first, second].map((range) => (range.high + range.low < 0 ? times(range, -1) : range));
  return { low: Math.max(0, above.low) / below.high, high: above.high / Math.max(0, below.low) };
}

/** The ratios of two steps that may be printed rounded, as 0.0167 and 0.016 are. 0.0125, a round number, is not. */
function ratiosOfSteps(before: number, after: number): Interval[] {
  const mantissas = [before, after].map((step) => step.toExponential().replace(/\.|e.*/g, ''));
  const digits = Math.max(...mantissas.map(({ length }) => length));
  if (digits === 1) return [around(before / after, 0)];
  const [first, second] = [before, after].map((step) =>
    around(step, 10 ** (Math.floor(Math.log10(step)) - digits + 1)),
  );
  const rounded = ratioOf(first, second);
  const isRound = (mantissa: string): boolean => mantissa.length === 1 || 1e15 % Number(mantissa) === 0;
  const whole = around(before > after ? Math.round(before / after) : 1 / Math.round(after / before), 0);
  const nominal = whole.low !== 1 && gap(rounded, whole) === 0 ? [whole] : [];
  return [around(before / after, 0), ...nominal, ...(mantissas.every(isRound) ? [] : [rounded])];
}

/** What 1/h is proportional to, if N counts cells, nodes or inner nodes, or the cells of a layer-adapted mesh. */
const MEANINGS: readonly { words?: string; cells(count: number): number }[] = [
  ...[0, -1, 1].map((ends) => ({ cells: (count: number) => count + ends })),
  { words: 'orders against ln N / N', cells: (count) => count / Math.log(count) },
];

/** The ratios of the steps that are allowed between two values of N. */
type Counting = (before: number, after: number) => number[];

function counting({ cells }: (typeof MEANINGS)[number]): Counting {
  return (before, after) => [cells(after) / cells(before)];
}

/** N means one thing in a column, except where a block runs like 11, 21, 41 and so shows its own meaning. */
function orEvident(chosen: Counting): Counting {
  const isWhole = (ratio: number): boolean => Number.isInteger(ratio) || Number.isInteger(1 / ratio);
  return (before, after) => [
    ...chosen(before, after),
    ...MEANINGS.flatMap((meaning) => counting(meaning)(before, after)).filter(isWhole),
  ];
}

/** The ratios by which the step may have been refined, that of the stated parameter first. */
function stepRatios({ coarse, fine }: Step, against: string | undefined, ratiosOf = counting(MEANINGS[0])): Interval[] {
  const usual = (['h', 'dt', 'cells', 'points'] as const).toSorted((a, b) => +(b === against) - +(a === against));
  const names = against === 'step' ? (['step'] as const) : usual;
  return names.flatMap((name): Interval[] => {
    const [before, after] = [coarse, fine].map(
      (entry) => entry.settings[name] ?? (name === 'dt' && isPosed(entry) ? entry.problem.dt : undefined),
    );
    if (before === undefined || after === undefined || before === after) return [];
    if (name !== 'cells' && name !== 'points') return ratiosOfSteps(before, after);
    return ratiosOf(before, after).map((ratio) => around(ratio, 0));
  });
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

function trial(order: Entry, steps: readonly Step[], form: (typeof FORMS)[number], ratiosOf: Counting): Trial[] {
  const readings = steps
    .filter(({ coarse, fine }) => coarse.value !== 0 && fine.value !== 0)
    .flatMap((step) => stepRatios(step, order.settings.against, ratiosOf).map((ratio) => ({ step, ratio })));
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
  const isCounted = errors.some(({ settings }) => (settings.cells ?? settings.points) !== undefined);
  const read = (form: (typeof FORMS)[number], layout: Layout, ratiosOf: Counting): Reading => ({
    trials: orders.flatMap((order) => {
      const index = indices.get(order.row);
      return index === undefined ? [] : trial(order, layout(errors, index), form, ratiosOf);
    }),
    words: errors[0].id === orders[0].settings.of ? form.words : `${form.words ?? 'orders'} of ${nameOf(errors[0])}`,
  });
  return forms.flatMap((form) =>
    LAYOUTS.map((layout) => {
      // One order alone would fit the rarest meaning by chance.
      const meanings = MEANINGS.slice(0, !isCounted ? 1 : orders.length > 1 ? undefined : -1);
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

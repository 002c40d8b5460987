/** An order is log(E₁/E₂) / log(s₁/s₂) for the errors E at two steps s. */
import { groupBy } from '../../support/collections.js';
import { type Entry, isError, isPosed } from './entries.js';
import { around, gap, hull, type Interval, times } from './interval.js';
import { type Fault, figure, nameOf, type Rule } from './rule.js';

/** An order that is off by less says the same of the scheme, so it gets a note. */
const TRIFLE = 0.01;
/** Logarithms taken in single precision. */
const ROUND_OFF = 1e-6;

interface Step {
  readonly coarse: Entry;
  readonly fine: Entry;
}

/** The rows whose errors the order in `row` may compare, the likeliest first. */
type Layout = (errors: readonly Entry[], index: number) => Step[];

function neighbours(errors: readonly Entry[], index: number, direction: 1 | -1): Entry[] {
  const { method, settings } = errors[index];
  const others = direction < 0 ? errors.slice(0, index).reverse() : errors.slice(index + 1);
  const sameMethod = others.find((other) => other.method === method && other.settings.t === settings.t);
  return [sameMethod ?? [], others.find((other) => other.settings.source === settings.source) ?? []].flat();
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

function orderOf(errors: Interval, steps: Interval): Interval {
  const ends = ({ low, high }: Interval): number[] => [Math.log(low), Math.log(high)];
  if (steps.low <= 1 && steps.high >= 1) return around(0, Number.POSITIVE_INFINITY);
  return hull(ends(errors).flatMap((above) => ends(steps).map((below) => above / below)));
}

function ratioOf(first: Interval, second: Interval): Interval {
  return { low: Math.max(0, first.low) / second.high, high: first.high / Math.max(0, second.low) };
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

/** The ratios by which the step may have been refined, that of the stated parameter first. */
function stepRatios({ coarse, fine }: Step, against: string | undefined): Interval[] {
  const names = (['h', 'dt', 'cells', 'points'] as const).toSorted((a, b) => +(b === against) - +(a === against));
  return names.flatMap((name): Interval[] => {
    const [before, after] = [coarse, fine].map(
      (entry) => entry.settings[name] ?? (name === 'dt' && isPosed(entry) ? entry.problem.dt : undefined),
    );
    if (before === undefined || after === undefined || before === after) return [];
    // N may count cells, nodes or inner nodes.
    if (name === 'cells' || name === 'points') return [0, -1, 1].map((k) => around((after + k) / (before + k), 0));
    return ratiosOfSteps(before, after);
  });
}

interface Trial {
  readonly order: Entry;
  /** The likeliest pair of errors and ratio of steps. */
  readonly step: Step;
  readonly ratio: number;
  /** How far the print is from the nearest value that the errors allow. */
  readonly miss: number;
}

function trial(order: Entry, steps: readonly Step[], form: (typeof FORMS)[number]): Trial[] {
  const readings = steps
    .filter(({ coarse, fine }) => coarse.value > 0 && fine.value > 0)
    .flatMap((step) => stepRatios(step, order.settings.against).map((ratio) => ({ step, ratio })));
  if (readings.length === 0) return [];
  const misses = readings.map(({ step, ratio }) =>
    gap(order.range, form.of(ratioOf(step.coarse.range, step.fine.range), ratio)),
  );
  const [{ step, ratio }] = readings;
  return [{ order, step, ratio: (ratio.low + ratio.high) / 2, miss: Math.min(...misses) }];
}

/** The reading of a column of orders that fits most of it; of equals, the most usual. */
function bestReading(orders: readonly Entry[], columns: readonly Entry[][]): { trials: Trial[]; words?: string } {
  const { of } = orders[0].settings;
  const readings = columns
    .toSorted((a, b) => +(b[0].id === of) - +(a[0].id === of))
    .flatMap((errors) => {
      const indices = new Map(errors.map(({ row }, i) => [row, i]));
      return FORMS.flatMap((form) =>
        LAYOUTS.map((layout) => ({
          trials: orders.flatMap((order) => {
            const index = indices.get(order.row);
            return index === undefined ? [] : trial(order, layout(errors, index), form);
          }),
          words: errors[0].id === of ? form.words : `${form.words ?? 'orders'} of ${nameOf(errors[0])}`,
        })),
      );
    });
  const fits = ({ trials }: (typeof readings)[number]): number => trials.filter(({ miss }) => miss <= ROUND_OFF).length;
  // Another reading than the usual one must fit more than chance would.
  const usual = readings
    .slice(0, 2)
    .reduce((first, second) => (second.trials.length > first.trials.length ? second : first));
  return readings.reduce(
    (best, other) => (fits(other) > Math.max(fits(best), orders.length / 2) ? other : best),
    usual,
  );
}

function faultOf({ order, step: { coarse, fine }, ratio, miss }: Trial, words: string | undefined): Fault {
  const follows = Math.log(coarse.value / fine.value) / Math.log(ratio);
  const digits = Math.max(3, Math.min(order.printed.digits, 2 - Math.floor(Math.log10(miss))));
  const halved = gap(order.range, orderOf(ratioOf(coarse.range, fine.range), around(2, 0))) === 0;
  return {
    severity: miss > TRIFLE ? 'error' : 'note',
    entries: [order],
    size: miss,
    text:
      `the order of ${nameOf(fine)} is printed as ${order.text}, but the errors ${coarse.text} and ${fine.text} give ` +
      `${follows.toPrecision(Math.min(digits, 15))} for steps in the ratio ${figure(ratio)}.` +
      (halved && !words ? ' The printed value would follow for a ratio of 2.' : '') +
      (words ? ` The rest of the column holds ${words}.` : ''),
  };
}

export const orders: Rule = {
  id: 'orders',
  statement: 'the orders follow from the errors',
  apply({ entries }) {
    const all = entries.filter(({ quantity }) => quantity === 'order');
    if (all.length === 0) return 'the table has no orders';
    const printed = all.filter(({ settings }) => settings.of !== undefined && settings.against !== undefined);
    if (printed.length === 0) return 'it is not known of which error, or against which step, the orders are';
    const named = new Set(printed.map(({ settings }) => settings.of));
    // An order may be tied to the wrong column, so each that could hold errors is tried.
    const errors = groupBy(
      entries.filter((entry) => isError(entry) || named.has(entry.id) || entry.quantity === 'other'),
      ({ id }) => id,
    );
    if (errors.length === 0) return 'the table has no errors for its orders';
    const readings = groupBy(printed, ({ id }) => id).map((column) => bestReading(column, errors));
    const checked = readings.flatMap(({ trials }) => trials.map(({ order }) => order));
    if (checked.length === 0) return 'no h, dt or N changes between the rows of the orders';
    return {
      checked,
      faults: readings.flatMap(({ trials, words }) =>
        trials.filter(({ miss }) => miss > ROUND_OFF).map((failed) => faultOf(failed, words)),
      ),
      reading: readings
        .flatMap(({ trials, words }) => (words ? [`${nameOf(trials[0].order)} holds ${words}`] : []))
        .join('; '),
    };
  },
};

/** An order is log(E₁/E₂) / log(s₁/s₂) for the errors E at two steps s. */
import { groupBy } from '../../support/collections.js';
import { type Entry, isError } from './entries.js';
import { around, gap } from './interval.js';
import { bestReading, orderOf, type Reading, ROUND_OFF, type Trial } from './order-readings.js';
import { type Fault, figure, nameOf, type Rule } from './rule.js';
import { ratioOf } from './step-ratios.js';

/** An order that is off by less says the same of the scheme, so it gets a note. */
const TRIFLE = 0.01;

function faultOf({ order, step: { coarse, fine }, ratio, follows, miss }: Trial, words: string | undefined): Fault {
  const digits = Math.max(3, Math.min(order.printed.digits, 2 - Math.floor(Math.log10(miss))));
  const halved = gap(order.range, orderOf(ratioOf(coarse.range, fine.range), around(2, 0))) === 0;
  return {
    severity: miss > TRIFLE ? 'error' : 'note',
    entries: [order],
    size: miss,
    text:
      `the order of ${nameOf(fine)} is printed as ${order.text}, but the errors ${coarse.text} and ${fine.text} give ` +
      `${follows.toPrecision(Math.min(digits, 15))} for steps in the ratio ${figure(ratio)}` +
      (words ? '.' : `: log(${coarse.text} / ${fine.text}) / log ${figure(ratio)}.`) +
      (halved && !words ? ' The printed value would follow for a ratio of 2.' : '') +
      (words ? ` The rest of the column holds ${words}.` : ''),
  };
}

function readingsOf(entries: readonly Entry[]): Reading[] | string {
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
  return groupBy(printed, ({ id }) => id).map((column) => bestReading(column, errors));
}

/** The errors from which a printed order follows. */
export function confirmedErrors(entries: readonly Entry[]): Set<Entry> {
  const readings = readingsOf(entries);
  const trials = typeof readings === 'string' ? [] : readings.flatMap((reading) => reading.trials);
  return new Set(trials.flatMap(({ step, miss }) => (miss <= TRIFLE ? [step.coarse, step.fine] : [])));
}

export const orders: Rule = {
  id: 'orders',
  statement: 'the orders follow from the errors',
  apply({ entries }) {
    const readings = readingsOf(entries);
    if (typeof readings === 'string') return readings;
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

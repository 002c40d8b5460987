/** The ratios by which a step may have been refined between two rows, given how it is printed. */
import { toDigits } from '../../support/numbers.js';
import { type Entry, isPosed } from './entries.js';
import { around, gap, type Interval, times } from './interval.js';

export interface Step {
  readonly coarse: Entry;
  readonly fine: Entry;
}

export function ratioOf(first: Interval, second: Interval): Interval {
  // An error may be printed with its sign.
  const [above, below] = [first, second].map((range) => (range.high + range.low < 0 ? times(range, -1) : range));
  return { low: Math.max(0, above.low) / below.high, high: above.high / Math.max(0, below.low) };
}

/** The ratios of two steps that may be printed rounded, as 0.0167 and 0.016 are. 0.0125, a round number, is not. */
function ratiosOfSteps(before: number, after: number, areExact: boolean): Interval[] {
  const mantissas = [before, after].map((step) => step.toExponential().replace(/\.|e.*/g, ''));
  const digits = Math.max(...mantissas.map(({ length }) => length));
  if (digits === 1 || areExact) return [around(before / after, 0)];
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
export const MEANINGS: readonly { words?: string; cells(count: number): number }[] = [
  ...[0, -1, 1].map((ends) => ({ cells: (count: number) => count + ends })),
  { words: 'orders against ln N / N', cells: (count) => count / Math.log(count) },
];

/** The ratios of the steps that are allowed between two values of N. */
export type Counting = (before: number, after: number) => number[];

export function counting({ cells }: (typeof MEANINGS)[number]): Counting {
  return (before, after) => [cells(after) / cells(before)];
}

/** N means one thing in a column, except where a block runs like 11, 21, 41 and so shows its own meaning. */
export function orEvident(chosen: Counting): Counting {
  const isWhole = (ratio: number): boolean => Number.isInteger(ratio) || Number.isInteger(1 / ratio);
  return (before, after) => [
    ...chosen(before, after),
    ...MEANINGS.flatMap((meaning) => counting(meaning)(before, after)).filter(isWhole),
  ];
}

/** The steps that change by a whole factor three times or more and by no other, which rounding would not give. */
export function exactSteps(errors: readonly Entry[]): string[] {
  return (['h', 'dt', 'step'] as const).filter((name) => {
    const sizes = [...new Set(errors.flatMap(({ settings }) => settings[name] ?? []))].sort((a, b) => b - a);
    return sizes.length > 3 && sizes.slice(1).every((size, i) => Number.isInteger(toDigits(sizes[i] / size, 12)));
  });
}

/** The ratios by which the step may have been refined, that of the stated parameter first. */
export function stepRatios(
  { coarse, fine }: Step,
  against: string | undefined,
  ratiosOf = counting(MEANINGS[0]),
  exact: readonly string[] = [],
): Interval[] {
  const usual = (['h', 'dt', 'cells', 'points'] as const).toSorted((a, b) => +(b === against) - +(a === against));
  const names = against === 'step' ? (['step'] as const) : usual;
  return names.flatMap((name): Interval[] => {
    const [before, after] = [coarse, fine].map(
      (entry) => entry.settings[name] ?? (name === 'dt' && isPosed(entry) ? entry.problem.dt : undefined),
    );
    if (before === undefined || after === undefined || before === after) return [];
    if (name !== 'cells' && name !== 'points') return ratiosOfSteps(before, after, exact.includes(name));
    return ratiosOf(before, after).map((ratio) => around(ratio, 0));
  });
}

/** How well a column of numbers follows, as orders, from a column of errors and a reading of the steps. */
import { type Printed, parsePrinted } from '../../support/printed.js';
import { logLogSlope } from '../../support/slope.js';
import { type FileColumn, isNamedError } from './columns.js';
import type { Axis, Sizes } from './steps.js';

/** Two rows that an order may compare. The step changes between them along `axes`. */
export interface Pair {
  before: number;
  row: number;
  axes: Axis[];
}

export interface Support {
  /** The pairs that have a number in the column. */
  pairs: Pair[];
  /** Those of them whose number follows. */
  confirmed: Set<Pair>;
  /** Whether each number stands beside the first of its two rows. */
  besideFirst: boolean;
}

/** A match within a wider tolerance than this could be chance. */
const TELLING = 0.35;

/** Each row with an error, paired with the run before it in its series. A damaged error breaks the series. */
export function pairsAlong(errors: FileColumn, axes: readonly Axis[], times: Sizes): Pair[] {
  const rows = errors.figures.flatMap(({ printed, damage }, row) => (printed || damage ? [row] : []));
  const stepOf = (row: number): string => `${axes.map(({ sizes }) => sizes[row])}`;
  // Methods may take turns under each step.
  const groups: number[][] = [];
  for (const row of rows) {
    const last = groups.at(-1);
    if (last && stepOf(last[0]) === stepOf(row)) last.push(row);
    else groups.push([row]);
  }
  const takeTurns = groups.filter(({ length }) => length > 1).length > groups.length / 2;
  const neighbours = takeTurns
    ? groups.slice(1).flatMap((group, i) => group.slice(0, groups[i].length).map((row, k) => [groups[i][k], row]))
    : rows.slice(1).map((row, i) => [rows[i], row]);
  const change = (sizes: Sizes, [before, row]: number[]): number =>
    Math.sign((sizes[row] ?? Number.NaN) - (sizes[before] ?? Number.NaN)) || 0;
  const directions = axes.map(
    ({ sizes }) => Math.sign(neighbours.reduce((sum, pair) => sum + change(sizes, pair), 0)) || -1,
  );
  const timeIsRefined = !takeTurns && neighbours.length > 1 && neighbours.every((pair) => change(times, pair) === -1);
  return neighbours.flatMap((pair) => {
    const [before, row] = pair;
    const refined = axes.filter(({ sizes }, i) => change(sizes, pair) === directions[i]);
    const isSound = pair.every((at) => errors.numbers[at]?.value) && (timeIsRefined || times[before] === times[row]);
    const turnsBack = axes.some(({ sizes }, i) => change(sizes, pair) === -directions[i]);
    return isSound && refined.length > 0 && !turnsBack ? [{ before, row, axes: refined }] : [];
  });
}

const relative = ({ value, unit }: Printed): number => unit / Math.abs(value);

/** A step such as 0.0177 may be rounded; 0.0125 and 1/60 are not. */
function rounding(size: number): number {
  const printed = parsePrinted(String(size));
  const digits = printed ? Math.round(printed.value / printed.unit) : 1;
  return printed && digits > 9 && 1e15 % digits !== 0 ? relative(printed) : 0;
}

function follows(order: Printed, errors: FileColumn, first: number, last: number, { key, sizes }: Axis): boolean {
  const [coarse, fine, from, to] = [errors.numbers[first], errors.numbers[last], sizes[first], sizes[last]];
  if (!coarse || !fine || !from || !to) return false;
  const counted = key !== undefined && key !== 'h' && key !== 'dt';
  return (counted ? [0, -1, 1] : [0]).some((ends) => {
    const steps = Math.abs(Math.log((1 / to + ends) / (1 / from + ends)));
    const computed = Math.abs(Math.log(Math.abs(coarse.value / fine.value))) / steps;
    const spread = relative(coarse) + relative(fine) + (counted ? 0 : computed * (rounding(from) + rounding(to)));
    const open = order.unit + (0.6 * spread) / steps + 0.002;
    // Numbers of a digit or two, such as CPU times, bear out nothing unless they are called errors.
    if (open > TELLING && !isNamedError(errors)) return false;
    const tolerance = Math.min(TELLING, open);
    return Math.abs(Math.abs(order.value) - computed) <= tolerance && computed > tolerance;
  });
}

/** The rows from the start of the pair's series. */
function seriesTo(pair: Pair, byRow: ReadonlyMap<number, Pair>): number[] {
  const rows = [pair.row];
  for (let link: Pair | undefined = pair; link; link = byRow.get(link.before)) rows.unshift(link.before);
  return rows;
}

function supportAt(orders: FileColumn, errors: FileColumn, all: readonly Pair[], besideFirst: boolean): Support {
  const orderOf = ({ before, row }: Pair): Printed | undefined => orders.numbers[besideFirst ? before : row];
  // Programs print 0 where the first row has no order.
  const pairs = all.filter((pair) => (besideFirst ? orderOf(pair)?.value : orderOf(pair)));
  const byRow = new Map(all.map((pair) => [pair.row, pair]));
  const isConfirmed = (pair: Pair): boolean => {
    const order = orderOf(pair) as Printed;
    if (pair.axes.some((axis) => follows(order, errors, pair.before, pair.row, axis))) return true;
    // One order may stand for a whole series.
    const before = byRow.get(pair.before);
    if (!before || orderOf(before)) return false;
    const [rows, [axis]] = [seriesTo(pair, byRow), pair.axes];
    const slope = logLogSlope(
      rows.map((row) => [axis.sizes[row] ?? Number.NaN, errors.numbers[row]?.value ?? Number.NaN]),
    );
    return (
      follows(order, errors, rows[0], pair.row, axis) ||
      Math.abs(Math.abs(slope) - Math.abs(order.value)) <= 2 * order.unit
    );
  };
  return { pairs, confirmed: new Set(pairs.filter(isConfirmed)), besideFirst };
}

export function supportFor(orders: FileColumn, errors: FileColumn, all: readonly Pair[]): Support {
  const [usual, moved] = [false, true].map((besideFirst) => supportAt(orders, errors, all, besideFirst));
  // Neighbouring orders are often equal, so the empty cell tells more than one match.
  const score = ({ pairs, confirmed }: Support): number => confirmed.size + 1.5 * pairs.length;
  return score(moved) > score(usual) + 1 ? moved : usual;
}

/** Whether most numbers of the column are the plain ratios of these errors. */
export function holdsRatios(ratios: FileColumn, errors: FileColumn): boolean {
  const fits = ratios.numbers.flatMap((ratio, row) => {
    const [coarse, fine] = [errors.numbers[row - 1], errors.numbers[row]];
    if (!ratio || ratio.digits < 2 || ratio.unit >= 1 || !coarse?.value || !fine?.value || coarse.digits < 2) return [];
    const quotient = coarse.value / fine.value;
    return [Math.abs(ratio.value - quotient) <= ratio.unit + quotient * (relative(coarse) + relative(fine))];
  });
  return 2 * fits.filter(Boolean).length > fits.length;
}

/** Whether the errors fall, on the whole, at least like the square root of the step. */
export function fallsAlong(errors: FileColumn, pairs: readonly Pair[]): boolean {
  const falls = pairs.filter(({ before, row, axes: [{ sizes }] }) => {
    const slope = logLogSlope([before, row].map((at) => [sizes[at] as number, (errors.numbers[at] as Printed).value]));
    return slope > 0.45;
  });
  return falls.length > pairs.length / 2;
}

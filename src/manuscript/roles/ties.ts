/** Which columns may hold orders, and to which errors each belongs. */
import { type FileColumn, isNamedError } from './columns.js';
import { fallsAlong, holdsRatios, type Pair, type Support, supportFor } from './evidence.js';
import { holdsRoundSteps, isGeometric, type StepReading } from './steps.js';

export interface Tie extends Support {
  orders: FileColumn;
  errors: FileColumn;
  /** Whether neither the words nor the numbers tell these errors from others beside them. */
  ambiguous: boolean;
}

type PairsOf = (errors: FileColumn) => Pair[];

/** An order stands at most so many columns from its errors. */
const REACH = 10;
export const LOGARITHM = /\b(?:log|ln|lg)/i;
const LARGEST_ORDER = 25;

export const isNamedOrder = (column: FileColumn): boolean =>
  column.kind === 'order' || (column.hint === 'order' && column.kind === 'unknown' && hasOrderSizes(column));

function hasOrderSizes({ numbers }: FileColumn): boolean {
  const values = numbers.flatMap((number) => (number?.value ? [Math.abs(number.value)] : []));
  return 2 * values.filter((value) => value > 0.05 && value < LARGEST_ORDER).length >= Math.max(1, values.length);
}

/** One number fewer in each series than the column to its left, and all with decimals. */
export function hasOrderShape(column: FileColumn, left?: FileColumn): boolean {
  const filled = column.numbers.filter((number) => number?.value);
  const lacksOne = !column.numbers[0]?.value || !column.numbers.at(-1)?.value;
  return (
    lacksOne &&
    hasOrderSizes(column) &&
    filled.some((number) => number && number.unit < 1) &&
    filled.length < (left?.numbers.filter(Boolean).length ?? 0)
  );
}

/** A heading that spans an error and its order stands over both. */
export function mayHoldOrders(column: FileColumn, left?: FileColumn): boolean {
  if (isNamedOrder(column)) return true;
  const sharesHeading = column.kind === 'error' && (column.text === left?.text || hasOrderShape(column, left));
  return (
    !column.stated &&
    (column.kind === 'unknown' || sharesHeading) &&
    hasOrderSizes(column) &&
    !(left && holdsRatios(column, left))
  );
}

/** The errors that the headings and the order of the columns suggest. */
function suggested(order: FileColumn, columns: readonly FileColumn[]): { errors?: FileColumn; sure: boolean } {
  const at = order.index;
  const norm = order.kind === 'order' ? order.of : undefined;
  const named = columns.filter((other) => norm && other.kind === 'error' && other.quantity === norm);
  const alike = named.filter((other) => other.label === order.label && `${other.values}` === `${order.values}`);
  const candidates = alike.length > 0 ? alike : named;
  if (candidates.length > 0)
    return { errors: candidates.findLast(({ index }) => index < at) ?? candidates[0], sure: true };
  const isError = (i: number): boolean => columns[i] !== undefined && isNamedError(columns[i]);
  const isOrder = (i: number): boolean => columns[i] !== undefined && isNamedOrder(columns[i]);
  const lead = columns.findIndex(isNamedOrder);
  // Where the first order has no error to its left, each stands before its own.
  if (
    lead >= 0 &&
    columns.slice(0, lead).every(({ kind }) => kind !== 'error' && kind !== 'unknown') &&
    isError(at + 1)
  ) {
    return { errors: columns[at + 1], sure: true };
  }
  let [start, end, count] = [at, at + 1, 0];
  while (isOrder(start - 1)) start--;
  while (isOrder(end)) end++;
  while (isError(start - 1 - count)) count++;
  // As in "L2, Linf, order, order".
  if (count >= end - start) return { errors: columns[at - (end - start)], sure: count === end - start };
  const errors = columns.findLast((other) => other.index < at && isNamedError(other));
  return {
    errors: errors ?? columns[at - (end - start)],
    sure: errors === undefined || /ratio/i.test(columns[at - 1].text),
  };
}

export function bestTie(
  orders: FileColumn,
  columns: readonly FileColumn[],
  step: StepReading,
  pairsOf: PairsOf,
  falls: (errors: FileColumn) => boolean,
): Tie | undefined {
  const { errors: first, sure } = suggested(orders, columns);
  const isNamed = isNamedOrder(orders);
  const isStated = orders.kind === 'order' && orders.of !== undefined && first?.kind === 'error';
  const distance = ({ index }: FileColumn): number => Math.abs(index - orders.index + 0.75);
  const mayBe = (other: FileColumn): boolean =>
    other !== orders &&
    other !== step.column &&
    ['error', 'unknown', 'cpu-time'].includes(other.kind) &&
    !isNamedOrder(other) &&
    (isNamed || falls(other)) &&
    (isNamedError(other) || (other.figures.some(({ printed }) => printed?.includes('.')) && !holdsRoundSteps(other)));
  const others = isStated
    ? []
    : columns.filter((other) => distance(other) < REACH).sort((a, b) => distance(a) - distance(b));
  const ties = [...new Set([first ?? [], others].flat())].filter(mayBe).map((errors): Tie => {
    const support = supportFor(orders, errors, pairsOf(errors));
    return { ...support, orders, errors, ambiguous: false };
  });
  // Another column than the suggested one must fit more than chance would.
  const beats = (other: Tie, best: Tie): boolean =>
    other.confirmed.size > best.confirmed.size &&
    (2 * other.confirmed.size >= other.pairs.length || !isNamedError(best.errors));
  const best = ties.reduce<Tie | undefined>(
    (leader, other) => (!leader || beats(other, leader) ? other : leader),
    undefined,
  );
  const rivals = ties.filter(
    (other) => other !== best && isNamedError(other.errors) && other.confirmed.size === best?.confirmed.size,
  );
  return best && { ...best, ambiguous: !sure && rivals.length > 0 };
}

/** Whether there is ground to hold the column to these errors, and so to accuse it. */
export function stands(
  { orders, errors, pairs, confirmed }: Tie,
  step: StepReading,
  all: PairsOf,
  left?: FileColumn,
): boolean {
  const isShaped = hasOrderShape(orders, left) || hasOrderShape(orders, errors);
  if (!isNamedOrder(orders)) {
    // Effectivities and counts of iterations lie near 2 as well, but have a name, and a value in every row.
    const isNameless = orders.text.length <= 3 || orders.text === left?.text;
    return (
      fallsAlong(errors, pairs) &&
      (isShaped ? confirmed.size > 0 : isNameless && confirmed.size > 1 && 2 * confirmed.size >= pairs.length)
    );
  }
  if (confirmed.size > 0 || pairs.length === 0) return pairs.length > 0;
  if (errors.kind === 'cpu-time' || LOGARITHM.test(errors.text)) return false;
  if (step.source === 'named' && orders.kind === 'order' && isNamedError(errors)) return true;
  // With no order confirmed, a role that is only inferred needs every other sign of a convergence table.
  const stepIsPlain = step.source !== 'found' || step.column === undefined || isGeometric(step.column);
  const lacksOne = !orders.numbers[0]?.value || !orders.numbers.at(-1)?.value;
  return stepIsPlain && lacksOne && (isNamedError(errors) || fallsAlong(errors, all(errors)));
}

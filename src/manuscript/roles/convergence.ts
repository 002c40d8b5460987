/**
 * Finds the steps, the errors and the orders of a panel together. Each reading of the steps is tried with each column
 * that may hold orders and each that may hold their errors, and the one that confirms the most orders wins. Of equals,
 * the one that the headings suggest does.
 */
import type { FileColumn } from './columns.js';
import { fallsAlong, holdsRatios, type Pair, pairsAlong, type Support, supportFor } from './evidence.js';
import type { Panel } from './layout/panel.js';
import type { Reader } from './options.js';
import { isGeometric, type Sizes, type StepReading, stepReadings, valuesOf } from './steps.js';

export interface Tie extends Support {
  orders: FileColumn;
  errors: FileColumn;
  /** Whether neither the words nor the numbers tell these errors from others beside them. */
  ambiguous: boolean;
}

export interface Convergence {
  step?: StepReading;
  ties: Tie[];
  /** The columns that look like orders and cannot be checked, each with the cause and the remedy. */
  unchecked: Map<FileColumn, string>;
  /** The pairs of rows along which a column of errors is refined. */
  pairsOf(errors: FileColumn): Pair[];
}

/** An order stands at most so many columns from its errors. */
const REACH = 10;
const LOGARITHM = /\b(?:log|ln|lg)/i;
const LARGEST_ORDER = 25;

const isNamedOrder = (column: FileColumn): boolean =>
  column.kind === 'order' || (column.hint === 'order' && column.kind === 'unknown' && hasOrderSizes(column));
const isNamedError = ({ kind, hint }: FileColumn): boolean =>
  kind === 'error' || (kind === 'unknown' && hint === 'error');

function hasOrderSizes({ numbers }: FileColumn): boolean {
  const values = numbers.flatMap((number) => (number?.value ? [Math.abs(number.value)] : []));
  return 2 * values.filter((value) => value > 0.05 && value < LARGEST_ORDER).length >= Math.max(1, values.length);
}

/** One number fewer in each series than the column to its left, and all with decimals. */
function hasOrderShape(column: FileColumn, left?: FileColumn): boolean {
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
function mayHoldOrders(column: FileColumn, left?: FileColumn): boolean {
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

function bestTie(
  orders: FileColumn,
  columns: readonly FileColumn[],
  step: StepReading,
  pairsOf: Convergence['pairsOf'],
): Tie | undefined {
  const { errors: first, sure } = suggested(orders, columns);
  const isStated = orders.kind === 'order' && orders.of !== undefined && first?.kind === 'error';
  const distance = ({ index }: FileColumn): number => Math.abs(index - orders.index + 0.75);
  const mayBe = (other: FileColumn): boolean =>
    other !== orders &&
    other !== step.column &&
    ['error', 'unknown', 'cpu-time'].includes(other.kind) &&
    !isNamedOrder(other) &&
    (isNamedError(other) || other.numbers.some((number) => number && !Number.isInteger(number.value)));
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
function stands(
  { orders, errors, pairs, confirmed }: Tie,
  step: StepReading,
  all: Convergence['pairsOf'],
  left?: FileColumn,
): boolean {
  const borneOut = confirmed.size > 0 && 2 * confirmed.size >= pairs.length;
  if (!isNamedOrder(orders))
    return (
      fallsAlong(errors, pairs) && (hasOrderShape(orders, left) ? confirmed.size > 0 : borneOut && confirmed.size > 1)
    );
  if (confirmed.size > 0 || pairs.length === 0) return pairs.length > 0;
  const stepIsPlain = step.source !== 'found' || step.column === undefined || isGeometric(step.column);
  return (
    stepIsPlain &&
    errors.kind !== 'cpu-time' &&
    !LOGARITHM.test(errors.text) &&
    (isNamedError(errors) || fallsAlong(errors, all(errors)))
  );
}

interface Trial extends Omit<Convergence, 'unchecked'> {
  step: StepReading;
  confirmed: number;
}

function tried(step: StepReading, columns: readonly FileColumn[], times: Sizes, reader: Reader): Trial {
  const known = new Map<FileColumn, Pair[]>();
  const pairsOf = (errors: FileColumn): Pair[] => {
    if (!known.has(errors)) known.set(errors, pairsAlong(errors, step.axes, times));
    return known.get(errors) as Pair[];
  };
  const ties = columns.flatMap((orders, i) => {
    if (orders === step.column || !mayHoldOrders(orders, columns[i - 1])) return [];
    const wanted = (orders.kind === 'order' && orders.against) || reader.against;
    const along = (errors: FileColumn): Pair[] =>
      pairsOf(errors).flatMap((pair) => {
        const axes = pair.axes.filter(({ key }) => !wanted || !key || (key === 'dt') === (wanted === 'dt'));
        return axes.length > 0 ? [{ ...pair, axes }] : [];
      });
    const tie = bestTie(orders, columns, step, along);
    return tie && stands(tie, step, pairsOf, columns[i - 1]) ? [tie] : [];
  });
  const sound = ties.filter(({ errors }) => !ties.some(({ orders }) => orders === errors));
  const confirmed = sound.reduce((sum, tie) => sum + tie.confirmed.size, 0);
  const count = sound.reduce((sum, tie) => sum + tie.pairs.length, 0);
  // A step that is not printed is believed only if most orders follow from it.
  const isBelieved = step.source !== 'hidden' || (2 * confirmed >= count && confirmed >= (step.ratio === 2 ? 1 : 2));
  return { step, pairsOf, ties: isBelieved ? sound : [], confirmed: isBelieved ? confirmed : 0 };
}

function whyUnchecked(column: FileColumn, columns: readonly FileColumn[], best?: Trial): string | undefined {
  const left = columns[column.index - 1];
  if (!column.numbers.some(Boolean) && !column.cells.some(({ text }) => /\d/.test(text))) return undefined;
  const hasErrors = columns.some(
    (other) =>
      other !== column &&
      (isNamedError(other) || (best && other.kind === 'unknown' && fallsAlong(other, best.pairsOf(other)))),
  );
  if (!isNamedOrder(column)) {
    const isLike = mayHoldOrders(column, left) && hasOrderShape(column, left) && hasErrors;
    const isExplained =
      /ratio|factor|cpu|time/i.test(column.text) || (column.kind === 'error' && column.text !== left?.text);
    if (!isLike || isExplained || !(best && fallsAlong(left, best.pairsOf(left)))) return undefined;
    return `it has the shape of orders, but follows from no errors and steps here. Say what it is with --column ${column.position}=order or ${column.position}=ignore`;
  }
  // A growth rate in a table without errors is no order of convergence.
  if (column.kind !== 'order' && !hasErrors) return undefined;
  if (!column.numbers.some(Boolean))
    return `its cells are not numbers. Mend them, or leave it out with --column ${column.position}=ignore`;
  if (!hasErrors || (best?.step.source === 'named' && columns.some(({ text }) => LOGARITHM.test(text))))
    return `no column is known to hold its errors. Name one, as in --column 2=error, or give --column ${column.position}=ignore`;
  if (
    best?.step.source === 'named' &&
    columns.some(
      (other) => best.pairsOf(other).length === 0 && isNamedError(other) && other.figures.some(({ damage }) => damage),
    )
  ) {
    return `its errors are not numbers. Mend them, or leave it out with --column ${column.position}=ignore`;
  }
  if (column.numbers.length < 2)
    return `it has no coarser run to follow from. Leave it out with --column ${column.position}=ignore`;
  return 'no column shows how h or dt is refined from row to row. Name one, as in --column 1=h, or give the factor with --ratio';
}

/** Without orders, a column that halves is a step if another falls with it, and its heading is no coefficient's. */
function isStepByItself({ step: { column }, pairsOf }: Trial, columns: readonly FileColumn[]): boolean {
  if (
    column?.kind !== 'unknown' ||
    !isGeometric(column) ||
    /^(?:[α-γε-σ]|eps|mu|nu|alpha|beta|tol|[a-cpA]$)/u.test(column.text)
  )
    return false;
  return (
    /dof|mesh|grid|^h/i.test(column.text) ||
    columns.some((other) => other.index > column.index && fallsAlong(other, pairsOf(other)))
  );
}

export function convergenceOf(panel: Panel, columns: readonly FileColumn[], reader: Reader): Convergence {
  const times = valuesOf('t', panel, columns, reader);
  const trials = stepReadings(panel, columns, reader).map((step) => tried(step, columns, times, reader));
  const outranks = (other: Trial, best: Trial): boolean => {
    const most = 2 * other.confirmed >= other.ties.reduce((sum, { pairs }) => sum + pairs.length, 0);
    return best.ties.length === 0
      ? other.ties.length > 0 && (other.confirmed > 0 || best.step.source !== 'named')
      : other.confirmed > best.confirmed && most;
  };
  const best = trials.reduce<Trial | undefined>(
    (leader, other) => (!leader || outranks(other, leader) ? other : leader),
    undefined,
  );
  const ties = best?.ties ?? [];
  const unchecked = new Map<FileColumn, string>();
  for (const column of columns) {
    const cause = ties.some(({ orders, errors }) => orders === column || errors === column)
      ? undefined
      : whyUnchecked(column, columns, best);
    if (cause) unchecked.set(column, cause);
  }
  const isShown = best && (ties.length > 0 || best.step.source === 'named' || isStepByItself(best, columns));
  return {
    step: isShown ? best.step : undefined,
    ties,
    unchecked,
    pairsOf: (errors) => (isShown ? best.pairsOf(errors) : []),
  };
}

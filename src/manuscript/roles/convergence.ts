/**
 * Finds the steps, the errors and the orders of a panel together. Each reading of the steps is tried with each column
 * that may hold orders and each that may hold their errors, and the one that confirms the most orders wins. Of equals,
 * the one that the headings suggest does.
 */
import { type FileColumn, isNamedError } from './columns.js';
import { fallsAlong, type Pair, pairsAlong } from './evidence.js';
import type { Panel } from './layout/panel.js';
import type { Reader } from './options.js';
import { isGeometric, type Sizes, type StepReading, stepReadings, valuesOf } from './steps.js';
import { bestTie, hasOrderShape, isNamedOrder, LOGARITHM, mayHoldOrders, stands, type Tie } from './ties.js';

export interface Convergence {
  step?: StepReading;
  ties: Tie[];
  /** The columns that look like orders and cannot be checked, each with the cause and the remedy. */
  unchecked: Map<FileColumn, string>;
  /** The pairs of rows along which a column of errors is refined. */
  pairsOf(errors: FileColumn): Pair[];
}

interface Trial extends Omit<Convergence, 'unchecked'> {
  step: StepReading;
  confirmed: number;
}

function remembered<Value>(compute: (column: FileColumn) => Value): (column: FileColumn) => Value {
  const known = new Map<FileColumn, Value>();
  return (column) => known.get(column) ?? (known.set(column, compute(column)).get(column) as Value);
}

function tried(step: StepReading, columns: readonly FileColumn[], times: Sizes, reader: Reader): Trial {
  const pairsOf = remembered((errors) => pairsAlong(errors, step.axes, times));
  const falls = remembered((errors) => fallsAlong(errors, pairsOf(errors)));
  const ties = columns.flatMap((orders, i) => {
    if (orders === step.column || !mayHoldOrders(orders, columns[i - 1])) return [];
    const wanted = (orders.kind === 'order' && orders.against) || reader.against;
    const along = (errors: FileColumn): Pair[] =>
      pairsOf(errors).flatMap((pair) => {
        const axes = pair.axes.filter(({ key }) => !wanted || !key || (key === 'dt') === (wanted === 'dt'));
        return axes.length > 0 ? [{ ...pair, axes }] : [];
      });
    const tie = bestTie(orders, columns, step, wanted ? along : pairsOf, falls);
    return tie && stands(tie, step, pairsOf, columns[i - 1]) ? [tie] : [];
  });
  // Orders that follow in no row from errors which have their own orders belong to errors that were not read.
  const isOutdone = (tie: Tie): boolean =>
    tie.confirmed.size === 0 &&
    !('of' in tie.orders && tie.orders.of) &&
    ties.some(({ errors, confirmed }) => errors === tie.errors && confirmed.size > 0);
  const sound = ties.filter((tie) => !ties.some(({ orders }) => orders === tie.errors) && !isOutdone(tie));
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
      /ratio|factor|cpu|time|\//i.test(column.text) || (column.kind === 'error' && column.text !== left?.text);
    if (!isLike || isExplained || !(best && fallsAlong(left, best.pairsOf(left)))) return undefined;
    return `it has the shape of orders, but follows from no errors and steps here. Say what it is with --column ${column.position}=order or ${column.position}=ignore`;
  }
  // A growth rate in a table without errors is no order of convergence.
  const isFull = column.numbers.every((number) => number?.value);
  if (column.kind !== 'order' && (!hasErrors || (isFull && !columns.some(isNamedError)))) return undefined;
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
  if (best?.ties.length) {
    return `it follows from no column of errors here. Name its errors, as in --column ${column.position - 1 || 2}=error, or give --column ${column.position}=ignore`;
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
    /^(?:[α-γε-σ]|eps|mu|nu|alpha|beta|tol|[a-cpxyzA]$)/u.test(column.text)
  )
    return false;
  return (
    /dof|mesh|grid|^h/i.test(column.text) ||
    columns.some((other) => other.index > column.index && fallsAlong(other, pairsOf(other)))
  );
}

export function convergenceOf(panel: Panel, columns: readonly FileColumn[], reader: Reader): Convergence {
  const times = valuesOf('t', panel, columns, reader);
  const trials: Trial[] = [];
  for (const step of stepReadings(panel, columns, reader)) {
    const trial = tried(step, columns, times, reader);
    trials.push(trial);
    // No later reading can outrank one that leaves nothing open.
    const isOpen = (column: FileColumn): boolean =>
      !trial.ties.some(
        ({ orders, errors, pairs, confirmed }) =>
          errors === column ||
          (orders === column &&
            confirmed.size === pairs.length &&
            pairs.length >= column.numbers.filter(Boolean).length),
      );
    if (
      trial.confirmed > 0 &&
      !columns.some((column, i) => mayHoldOrders(column, columns[i - 1]) && column !== step.column && isOpen(column))
    )
      break;
  }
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

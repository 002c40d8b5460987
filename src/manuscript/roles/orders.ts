/** Writes into the fixture which errors each order belongs to, and what is refined. */
import type { Column, Row, Settings } from '../fixture.js';
import { type Pair, supportFor } from './evidence.js';
import type { RowKeys } from './keys.js';
import type { BodyRow } from './layout/panel.js';
import type { StepReading } from './steps.js';
import type { Tie } from './ties.js';

type Against = NonNullable<Settings['against']>;

const SIMPLE_RATIOS = [5 / 4, 4 / 3, 3 / 2, 5 / 2, 3, 4, 5, 10];

/** Where no step is printed, an order like its neighbours may come from a row that was refined by another factor. */
function fitsAnotherRatio(pair: Pair, { orders, errors, confirmed, besideFirst }: Tie): boolean {
  const orderAt = ({ before, row }: Pair): number => orders.numbers[besideFirst ? before : row]?.value ?? Number.NaN;
  const [coarse, fine] = [pair.before, pair.row].map((row) => errors.numbers[row]?.value ?? Number.NaN);
  const isUsual = [...confirmed].some((other) => Math.abs(orderAt(other) - orderAt(pair)) < 0.25);
  return (
    isUsual && SIMPLE_RATIOS.some((ratio) => Math.abs(Math.log(coarse / fine) / Math.log(ratio) - orderAt(pair)) < 0.02)
  );
}

/** The pairs to which the orders can fairly be held. */
export function heldPairs(tie: Tie, step: StepReading, keys: readonly RowKeys[], body: readonly BodyRow[]): Pair[] {
  // A line between two rows that go on refining is a label set in the middle of its block.
  const crosses = ({ before, row }: Pair): boolean =>
    keys[before].method !== keys[row].method && body[before].section === body[row].section;
  const mostStay = 2 * tie.pairs.filter(crosses).length < tie.pairs.length;
  return tie.pairs.filter(
    (pair) =>
      tie.confirmed.has(pair) ||
      !((mostStay && crosses(pair)) || (step.source === 'hidden' && fitsAnotherRatio(pair, tie))),
  );
}

/** Labels that change along a series name its meshes, or are the lines of one name. They are not methods. */
export function unifyLabels(keys: readonly RowKeys[], pairs: readonly Pair[]): void {
  const series = new Map<number, RowKeys[]>();
  for (const { before, row } of pairs.toSorted((a, b) => a.row - b.row)) {
    const rows = series.get(before) ?? [keys[before]];
    if (!series.has(row)) rows.push(keys[row]);
    series.set(before, rows).set(row, rows);
  }
  for (const rows of new Set(series.values())) {
    const labels = [...new Set(rows.map(({ method }) => method))];
    if (labels.length === 1) continue;
    const words = labels.map((label) => label.split(' '));
    const shared = words[0].filter((word, i) => words.every((other) => other[i] === word)).join(' ');
    for (const row of rows) row.method = labels.length === rows.length ? shared : labels.join(' ').trim();
  }
}

/** Of h and dt, the one that confirms more orders; the first unless the numbers tell. */
function axesByFit(tie: Tie): { isTime?: boolean } {
  const [space, time] = [false, true].map((isTime) => {
    const pairs = tie.pairs.map((pair) => ({
      ...pair,
      axes: pair.axes.filter(({ key }) => (key === 'dt') === isTime),
    }));
    return supportFor(
      tie.orders,
      tie.errors,
      pairs.filter(({ axes }) => axes.length > 0),
    ).confirmed.size;
  });
  return { isTime: space === time ? undefined : time > space };
}

/** Sets `against` on the column or, if it changes from block to block, on the rows. */
export function setRefinement(column: Column, rows: Row[], tie: Tie, pairs: readonly Pair[], step: StepReading): void {
  if (step.source !== 'named') {
    column.against = 'step';
    column.untested = 'the table does not give its step as h, dt or N';
    return;
  }
  const { isTime } = axesByFit(tie);
  const found = pairs.map(({ before, row, axes }): [Row, Against] => {
    const [space, time] = [axes.find(({ key }) => key !== 'dt'), axes.find(({ key }) => key === 'dt')];
    const [inSpace, inTime] = [space, time].map((axis) => (axis?.sizes[before] ?? 0) / (axis?.sizes[row] ?? 1));
    if (space && time && isTime === undefined && Math.abs(inSpace / inTime - 1) > 1e-9 && !rows[row].points) {
      column.untested ??=
        'h and dt are refined at different ratios; say which the order is taken against with --against';
    }
    const spacing = (['h', 'cells', 'points'] as const).find((key) => rows[row][key] !== rows[before][key]);
    return [rows[row], time && (isTime || !space) ? 'dt' : (spacing ?? 'h')];
  });
  const kinds = new Set(found.map(([, against]) => against));
  if (kinds.size === 1) [column.against] = kinds;
  else for (const [row, against] of found) row.against = against;
}

/** Chooses among the ways in which a grid may be laid out, and gives every column its role. */
import type { Grid } from '../readers/grid.js';
import { columnsByWords, type FileColumn, isMeasured, withTheRestSettled } from './columns.js';
import { type Convergence, convergenceOf } from './convergence.js';
import { fallsAlong, holdsRatios } from './evidence.js';
import { normIn } from './hints.js';
import { sideBySide, withCellsApart, withHalfRowsMerged, withOrderRowsFolded } from './layout/apart.js';
import { withLabelsSpread } from './layout/labels.js';
import type { Layout, Panel } from './layout/panel.js';
import { transposedLayout, unfoldedLayout } from './layout/turned.js';
import { rowsOf, uprightLayout } from './layout/upright.js';
import type { Reader } from './options.js';
import { holdsRoundSteps } from './steps.js';

export interface PanelReading {
  panel: Panel;
  /** With their final roles. The convergence refers to them by their indices. */
  columns: FileColumn[];
  convergence: Convergence;
}

function isErrorByNumbers(column: FileColumn, { step, pairsOf }: Convergence): boolean {
  if (step === undefined || column === step.column || column.index < (step.column?.index ?? 0)) return false;
  const pairs = pairsOf(column);
  const isFine = column.numbers.every((number) => !number || number.digits > 1) && !holdsRoundSteps(column);
  return (
    isFine && pairs.length > (column.hint ? 0 : 1) && fallsAlong(column, pairs) && !/ratio|cpu|time/i.test(column.text)
  );
}

/** Under a caption that speaks of errors, columns of small numbers are often headed by their method alone. */
function isErrorByCaption(column: FileColumn, { caption }: Reader): boolean {
  const { numbers, power, index } = column;
  const values = numbers.flatMap((number) => (number ? [number.value / 10 ** power] : []));
  return (
    index > 0 &&
    /error|\bL_?[2∞]/i.test(caption) &&
    values.length > 0 &&
    !holdsRoundSteps(column) &&
    values.every((value) => value >= 0 && value < 1) &&
    values.some((value) => value < 0.01)
  );
}

function withRoles(columns: readonly FileColumn[], convergence: Convergence, reader: Reader): FileColumn[] {
  const { ties, unchecked, step } = convergence;
  const anyNamed = columns.some(({ kind }) => kind === 'error');
  const quantity = anyNamed ? undefined : normIn(reader.caption);
  return columns.map((column): FileColumn => {
    const inferred = 'its numbers';
    if (ties.some(({ orders }) => orders === column) || unchecked.has(column)) {
      return column.kind === 'order' ? column : { ...column, kind: 'order', inferred };
    }
    if (column.kind !== 'unknown') return column;
    const isTied = ties.some(({ errors }) => errors === column);
    const isSmall =
      column.numbers.some(Boolean) &&
      column.numbers.every((number) => !number || Math.abs(number.value) < 10 ** column.power);
    if (!anyNamed && column !== step?.column && isErrorByCaption(column, reader) && !/cpu|time/i.test(column.text)) {
      // A heading such as "H1" says that it is another norm than the caption's.
      const label = column.hint || ties.length > 0 ? '' : column.rest;
      return { ...column, kind: 'error', quantity: column.hint ? undefined : quantity, label, inferred: 'the caption' };
    }
    if (
      isTied ||
      isErrorByNumbers(column, convergence) ||
      (column.hint === 'error' && /err|\|/i.test(column.text) && isSmall)
    ) {
      return { ...column, kind: 'error', inferred };
    }
    return column === step?.column && ties.length > 0 ? { ...column, kind: 'parameter' } : column;
  });
}

/** Plain ratios of the errors are checked like orders, where the table has no orders. */
function withRatiosNamed(columns: readonly FileColumn[]): FileColumn[] {
  if (columns.some(({ kind, hint }) => kind === 'order' || hint === 'order')) return [...columns];
  return columns.map((column, i) => {
    const isRatios =
      column.kind === 'unknown' && i > 0 && !column.numbers[0]?.value && holdsRatios(column, columns[i - 1]);
    return isRatios ? { ...column, kind: 'order', inferred: 'its numbers' } : column;
  });
}

function readPanel(panel: Panel, reader: Reader): PanelReading {
  const plain = columnsByWords(panel, reader);
  const first = convergenceOf(panel, plain, reader);
  const byWords = first.ties.length > 0 ? plain : withRatiosNamed(plain);
  const convergence = byWords.every((column, i) => column === plain[i]) ? first : convergenceOf(panel, byWords, reader);
  const sections = panel.body.map(({ section }) => section);
  return { panel, convergence, columns: withTheRestSettled(withRoles(byWords, convergence, reader), sections) };
}

function readLayout({ panels }: Layout, reader: Reader): PanelReading[] {
  return panels
    .flatMap((panel) => sideBySide(withLabelsSpread(withCellsApart(panel))))
    .filter(({ body }) => body.length > 0)
    .map((panel) => readPanel(panel, reader));
}

/** A number counts if a heading names its quantity, and for more if it is an order that can be checked, or that follows. */
function supportOf(readings: readonly PanelReading[]): number {
  let support = 0;
  for (const { columns, convergence } of readings) {
    for (const column of columns) {
      const weight = !isMeasured(column) && column.kind !== 'order' ? 0 : column.inferred ? 0.1 : 1;
      support += weight * column.numbers.filter(Boolean).length;
    }
    for (const { orders, errors, pairs, confirmed } of convergence.ties) {
      // Among all the steps that are tried, two numbers without a name will often fit one order by chance.
      const trust = pairs.length === 1 && errors.kind !== 'error' && !errors.hint ? 0.5 : 1;
      support += trust * (3 * confirmed.size + (orders.kind === 'order' || orders.hint ? 2 * pairs.length : 0));
    }
  }
  return support;
}

/** The layout is chosen without the user's --column, which refers to the columns of the one chosen. */
export function bestReading(grid: Grid, reader: Reader): { layout: Layout; readings: PanelReading[] } {
  const rows = rowsOf(grid);
  const plain = uprightLayout(rows, grid.spansKnown);
  const upright = { ...plain, panels: plain.panels.map((panel) => withOrderRowsFolded(withHalfRowsMerged(panel))) };
  const readerFor = ({ title }: Layout): Reader => ({ ...reader, caption: `${reader.caption} ${title}` });
  const scored = [
    upright,
    transposedLayout(rows),
    unfoldedLayout({ ...plain, panels: plain.panels.map(withCellsApart) }),
  ].flatMap((layout) => {
    if (!layout) return [];
    const readings = readLayout(layout, { ...readerFor(layout), column: undefined });
    // The table as it stands has the benefit of the doubt.
    return [
      {
        layout,
        readings,
        support: supportOf(readings) * (layout === upright ? 1.1 : 1) + (layout === upright ? 1 : 0),
      },
    ];
  });
  const { layout, readings } = scored.reduce((best, other) => (other.support > best.support ? other : best));
  return { layout, readings: reader.column ? readLayout(layout, readerFor(layout)) : readings };
}

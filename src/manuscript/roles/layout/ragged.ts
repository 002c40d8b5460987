/** Gives the cells of a short or shifted row to the columns whose numbers they resemble. */
import { groupBy } from '../../../support/collections.js';
import { bareNumeral, parameterValue } from '../../../support/numerals.js';
import { holdsNumber } from '../../readers/grid.js';
import { hintOf } from '../hints.js';
import { type BodyRow, type Cell, EMPTY, isBlank, kindOf, type Panel } from './panel.js';

/** The best way to place a row must beat the next by so much, in the units of `unlikeness`. */
const MARGIN = 0.5;
const UNLIKE = 3;
const MOST_WAYS = 5;

const valueIn = ({ text }: Cell): number | undefined => parameterValue(bareNumeral(text), 'point');
const formOf = ({ text }: Cell): string =>
  /\d ?[ed×(]/i.test(text) ? 'power' : `${/[.,](\d*)/.exec(text)?.[1].length}`;

/** In decades, with one more for another way of printing. */
function unlikeness(cell: Cell, model: Cell): number {
  const [value, other] = [cell, model].map(valueIn);
  if (isBlank(cell) || isBlank(model)) return isBlank(cell) && isBlank(model) ? 0 : 1;
  if (value === undefined || other === undefined)
    return holdsNumber(cell.text) === holdsNumber(model.text) ? 0 : UNLIKE;
  const decades = value === 0 || other === 0 ? 0.5 : Math.abs(Math.log10(Math.abs(value / other)));
  return Math.min(2, decades) + (formOf(cell) === formOf(model) ? 0 : 1);
}

/** The best way to place the cells in their order, and those that it does not clearly beat. */
function alignments(cells: readonly Cell[], model: readonly Cell[], gapCosts: readonly number[]): Cell[][] {
  type Way = { cost: number; cells: Cell[] };
  // For each number of cells placed so far, the cheapest ways.
  let ways: Way[][] = [[{ cost: 0, cells: [] }], ...cells.map(() => [])];
  for (const [column, gapCost] of gapCosts.entries()) {
    const extended = (from: Way[] = [], cell = EMPTY, cost = gapCost): Way[] =>
      from.map((way) => ({ cost: way.cost + cost, cells: [...way.cells, cell] }));
    ways = ways.map((own, k, all) => {
      const placing = k === 0 ? [] : extended(all[k - 1], cells[k - 1], unlikeness(cells[k - 1], model[column]));
      return [...extended(own), ...placing].sort((a, b) => a.cost - b.cost).slice(0, MOST_WAYS);
    });
  }
  return ways[cells.length].filter(({ cost }, _, [best]) => cost - best.cost < MARGIN).map((way) => way.cells);
}

/** OCR moves whole rows by a column or two. */
function unshifted(cells: readonly Cell[], model: readonly Cell[]): Cell[] {
  const shifted = (by: number): Cell[] => model.map((_, i) => cells[i + by] ?? EMPTY);
  const numbers = (row: readonly Cell[]): number => row.filter(({ text }) => holdsNumber(text)).length;
  const cost = (row: readonly Cell[]): number =>
    row.reduce((sum, cell, i) => sum + (holdsNumber(cell.text) ? unlikeness(cell, model[i]) : 0), 0);
  const own = shifted(0);
  if (numbers(cells) < 4 || cost(own) < numbers(cells)) return [...cells];
  const ways = [-1, 1, -2, 2].map(shifted).filter((row) => numbers(row) === numbers(cells));
  return ways.find((row) => cost(row) < cost(own) / 2) ?? [...cells];
}

/** A row that cannot be placed is lost, and costs no other row. */
export function withRowsAligned(panel: Panel, notices: string[]): Panel {
  const { headings, body } = panel;
  const width = headings.length;
  const isOrder = headings.map((parts) => kindOf(...parts) === 'order' || hintOf(parts.join(' ')) === 'order');
  const pattern = ({ cells }: BodyRow): string =>
    cells
      .map(({ text }) => +holdsNumber(text))
      .join('')
      .replace(/0+$/, '');
  const full = body.filter((row) => row.cells.length >= width && pattern(row).length <= width);
  const weight = (rows: BodyRow[]): number => rows.length * pattern(rows[0]).replaceAll('0', '').length;
  const models = new Set(groupBy(full, pattern).sort((a, b) => weight(b) - weight(a))[0]);

  const rows = body.map((row, i): BodyRow => {
    if (models.has(row)) return { ...row, cells: row.cells.slice(0, width) };
    let model: Cell[] | undefined;
    for (let far = 1; !model && models.size > 0; far++)
      model = [body[i + far], body[i - far]].find((one) => models.has(one))?.cells.slice(0, width);
    const cells =
      row.cells.length < width
        ? filledOut(row.cells, model, isOrder, headings)
        : model
          ? unshifted(row.cells, model)
          : row.cells;
    if (cells?.slice(width).every(isBlank)) return { ...row, cells: cells.slice(0, width) };
    const remedy = cells
      ? 'Check for a missing heading or a decimal comma outside quotation marks'
      : 'Put a dash in each empty cell';
    notices.push(
      `Line ${row.line}: ${row.cells.length} cells under ${width} headings are left out. ${remedy}, or name the separator with --delimiter.`,
    );
    return { ...row, cells: headings.map(() => ({ text: '', lost: true })) };
  });
  return { ...panel, body: rows };
}

function filledOut(
  cells: readonly Cell[],
  model: Cell[] | undefined,
  isOrder: readonly boolean[],
  headings: string[][],
): Cell[] | undefined {
  // The first row of a convergence table lacks just its orders.
  let next = 0;
  const withoutOrders =
    isOrder.filter((order) => !order).length === cells.length && !cells.some(({ text }, i) => i > 0 && text === '');
  const gapCosts = isOrder.map((order) => (order ? 0 : 0.6));
  const ways = model ? alignments(cells, model, gapCosts) : [];
  if (ways.length === 1) return ways[0];
  if (withoutOrders) return isOrder.map((order) => (order ? EMPTY : cells[next++]));
  // A row may leave out orders and times at its end.
  const dispensable = headings
    .slice(cells.length)
    .every((parts) => parts.length > 0 && !['error', 'invariant'].includes(kindOf(...parts)));
  if (dispensable) return headings.map((_, i) => cells[i] ?? EMPTY);
  // Only the cells whose place is in doubt are lost.
  const agreed = ways[0]?.map((cell, i) => (ways.every((way) => way[i] === cell) ? cell : EMPTY));
  return ways.length < MOST_WAYS && agreed?.slice(0, 2).every((cell) => !isBlank(cell)) ? agreed : undefined;
}

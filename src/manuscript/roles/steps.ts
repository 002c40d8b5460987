/** The plausible readings of what a table refines from row to row, the likeliest first. */
import { withDittos } from './cells.js';
import { type FileColumn, isCounter, isValid } from './columns.js';
import { type Key, statedIn } from './headings.js';
import type { Panel } from './layout/panel.js';
import type { Reader } from './options.js';

export type Sizes = readonly (number | undefined)[];

/** The size of one step in each row. For a count, it is the reciprocal. */
export interface Axis {
  key?: Key;
  sizes: Sizes;
}

export interface StepReading {
  /** `named` by a heading or a label, `found` in a column's numbers, or `hidden`: not printed at all. */
  source: 'named' | 'found' | 'hidden';
  axes: Axis[];
  /** Completes "The orders are taken against". */
  words: string;
  column?: FileColumn;
  /** For a hidden step. */
  ratio?: number;
}

const STEP_KEYS: readonly Key[] = ['h', 'cells', 'points', 'N', 'dt'];
const HIDDEN_RATIOS = [2, 10, 3, 4, 1.5, Math.SQRT2];
const MOST_COLUMNS = 6;

const isCount = (key?: Key): boolean => key !== 'h' && key !== 'dt' && key !== 't';
const varies = (sizes: Sizes): boolean => new Set(sizes.filter((size) => size !== undefined)).size > 1;

/** The value of a key in each row, from its column, a label such as "h = 0.1", or the line above the block. */
export function valuesOf(key: Key, { body }: Panel, columns: readonly FileColumn[], { decimal }: Reader): Sizes {
  const own = columns.find((column) => column.kind === 'key' && column.keys.includes(key));
  const labels = columns
    .filter(({ cells }) => cells.some(({ text }) => text.includes('=')))
    .map(({ cells }) => withDittos(cells));
  return body.map(({ section }, row) => {
    const size = own?.sizes[row];
    if (size !== undefined && isValid(key, size)) return own?.kind === 'key' && own.inverse ? 1 / size : size;
    const texts = [section, ...labels.map((cells) => cells[row])].filter((text) => text.includes('='));
    return texts.flatMap((text) => statedIn(text, decimal).values).findLast(([name]) => name === key)?.[1];
  });
}

/** The factors between neighbours, within the runs that go the way most do. */
function factorsOf(sizes: Sizes): number[] {
  const all = sizes.slice(1).map((size, i) => (size ?? Number.NaN) / (sizes[i] ?? Number.NaN));
  const [up, down] = [
    all.filter((factor) => factor > 1),
    all.filter((factor) => factor < 1).map((factor) => 1 / factor),
  ];
  return up.length > down.length ? up : down;
}

function isRound(size = 0): boolean {
  const digits = size.toExponential().replace(/\.|e.*/g, '');
  return digits.length <= 2 || 1e15 % Number(digits) === 0 || Number.isInteger(1 / size);
}

/** Whether the column halves, or grows or shrinks by another steady factor. */
export function isGeometric({ sizes }: Pick<FileColumn, 'sizes'>): boolean {
  const factors = factorsOf(sizes);
  const isShort = sizes.every(isRound);
  const steady = factors.length > 1 && factors.every((factor) => Math.abs(factor / factors[0] - 1) < 1e-3);
  return (
    factors.length >= sizes.length / 2 &&
    sizes.every((size = 0) => size > 0) &&
    (steady || isShort || sizes.every(Number.isInteger))
  );
}

/** Numbers such as 0.1, 0.05, 0.025 have too few digits to be errors, and would bear out any order near theirs. */
export function holdsRoundSteps(column: FileColumn): boolean {
  return isGeometric(column) && column.sizes.every(isRound) && column.numbers.some((own) => own && own.digits <= 2);
}

function hidden(ratio: number, rows: number): StepReading {
  const words = `a step that the table does not print, taken to shrink by ${Number(ratio.toPrecision(4))} from row to row`;
  return {
    source: 'hidden',
    axes: [{ sizes: Array.from({ length: rows }, (_, i) => ratio ** -(i % 200)) }],
    words,
    ratio,
  };
}

/** A count of all the cells or nodes of a grid in two or three dimensions. */
function roots(counts: Sizes, name: string, column?: FileColumn): StepReading[] {
  return [2, 3].flatMap((dimensions) =>
    [0, -1, 1].map((ends): StepReading => {
      const sizes = counts.map((count) => count && 1 / (count ** (1 / dimensions) + ends));
      return {
        source: 'found',
        axes: [{ sizes }],
        words: `${name}, taken to count a whole grid in ${dimensions} dimensions`,
        column,
      };
    }),
  );
}

/** The unknowns of a mesh in two or three dimensions grow by nearly 4 or 8 when it is halved. */
function mayHalve(counts: Sizes): boolean {
  const factors = counts.every((count = 1) => Number.isInteger(count)) ? factorsOf(counts) : [0];
  return [4, 8].some((factor) => factors.every((own) => own < 1.15 * factor && own > 0.55 * factor));
}

/** As in 0.10, 0.05, 0.03, 0.01. */
function isRoundedHalving({ numbers }: FileColumn): boolean {
  const [first] = numbers;
  const isOdd = numbers.some((own) => own && !/^[125]e/.test(own.value.toExponential()));
  return (
    isOdd &&
    numbers.every(
      (own, i) => own && first && Math.abs(own.value - first.value / 2 ** i) <= 0.51 * (own.unit + first.unit / 2 ** i),
    )
  );
}

export function stepReadings(panel: Panel, columns: readonly FileColumn[], reader: Reader): StepReading[] {
  const rows = panel.body.length;
  if (reader.ratio !== undefined) return [{ ...hidden(reader.ratio, rows), source: 'found' }];
  const [times, counted] = (['t', 'steps'] as const).map((key) => valuesOf(key, panel, columns, reader));
  const byCount = (row: number): number | undefined =>
    (times[row] ?? reader.case?.times.at(-1) ?? 0) / (counted[row] || Number.NaN) || undefined;
  const stated = STEP_KEYS.map((key) => ({
    key,
    sizes: valuesOf(key, panel, columns, reader).map((size, row) => size ?? (key === 'dt' ? byCount(row) : undefined)),
  }));
  // Beside another spacing, N counts something else: time steps, or the nodes of a longer interval.
  const isSpaced = stated.some(
    ({ key, sizes }) => key !== 'N' && key !== 'dt' && sizes.every((size) => size !== undefined),
  );
  const named = STEP_KEYS.filter((key) => key !== 'N' || !isSpaced);
  const values = stated.filter(({ key, sizes }) => named.includes(key) && varies(sizes));
  const axes = values.map(({ key, sizes }) => ({
    key,
    sizes: isCount(key) ? sizes.map((size) => size && 1 / size) : sizes,
  }));
  const isOneDimensional = reader.case !== undefined && !('dimensions' in reader.case.equation);
  const counts = values.filter(({ key, sizes }) => {
    const mayBeTotal = key !== 'N' || reader.manyDimensions || factorsOf(sizes).every((factor) => factor > 3);
    return isCount(key) && mayBeTotal && !isOneDimensional && !isCounter({ sizes });
  });
  const others = columns
    .filter(
      (column) =>
        ['unknown', 'parameter'].includes(column.kind) ||
        (column.kind === 'key' && !column.keys.some((key) => named.includes(key))),
    )
    .filter(
      (column) =>
        varies(column.sizes) && column.sizes.every((size = 1) => size > 0) && !(column.hint && !isGeometric(column)),
    )
    .filter((column) => column.hint !== 'order' && !isCounter(column) && (column.index < 2 || isGeometric(column)))
    .slice(0, MOST_COLUMNS);
  const found = (column: FileColumn): StepReading[] => {
    const whole =
      column.sizes.every((size = 1) => Number.isInteger(size)) && (column.sizes[0] ?? 0) <= (column.sizes[1] ?? 0);
    const sizes = whole ? column.sizes.map((size) => size && 1 / size) : column.sizes;
    const name = `column ${column.name}`;
    return [
      { source: 'found', axes: [{ sizes }], words: name, column },
      ...(whole ? roots(column.sizes, name, column) : []),
    ];
  };
  const steady = others.filter(isGeometric);
  const halves =
    counts.some(({ sizes }) => mayHalve(sizes)) ||
    values.some((axis) => isCounter(axis)) ||
    columns.some((column) => column.kind === 'key' && isRoundedHalving(column));
  // Round steps at the left edge are the steps, whatever they are called.
  const isPrinted = steady.some(({ index, sizes }) => index < 2 && sizes.every(isRound) && !mayHalve(sizes));
  const unprinted = axes.length > 0 ? (halves ? [2] : []) : isPrinted ? [] : HIDDEN_RATIOS;
  return [
    ...(axes.length > 0 ? [{ source: 'named' as const, axes, words: '' }] : []),
    ...counts.flatMap(({ key, sizes }) => roots(sizes, key === 'N' ? 'N' : `the number of ${key}`)),
    ...steady.flatMap(found),
    ...others
      .filter((column) => !steady.includes(column) && column.index === 0 && !column.hint && columns.length > 2)
      .flatMap(found),
    ...unprinted.map((ratio) => hidden(ratio, rows)),
    ...others.filter((column) => !steady.includes(column) && column.index > 0).flatMap(found),
  ];
}

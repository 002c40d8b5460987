/** What the headings alone, and the kind of text under them, make of each column. */

import { InputError } from '../../support/errors.js';
import { isNone } from '../../support/numerals.js';
import { plainText } from '../../support/plain-text.js';
import { type Printed, parsePrinted } from '../../support/printed.js';
import { holdsNumber } from '../readers/grid.js';
import { type Figure, figureIn, sizesOf } from './cells.js';
import { type Heading, type Key, readHeading } from './headings.js';
import { EXPECTED, hintOf } from './hints.js';
import type { Cell, Panel } from './layout/panel.js';
import type { Reader } from './options.js';

/** A `parameter` is an unknown column that sets the rows apart, so that they need not be runs of the case. */
export type FileColumn = (Heading | (Omit<Heading, 'kind'> & { kind: 'parameter' })) & {
  /** From 0, in its panel. */
  index: number;
  /** From 1, for --column. */
  position: number;
  /** How messages refer to it. */
  name: string;
  hint?: 'order' | 'error';
  /** Set where the user said what it is. */
  stated?: true;
  /** Set where its heading did not settle what it is. */
  inferred?: 'its numbers' | 'the caption';
  cells: Cell[];
  figures: Figure[];
  numbers: (Printed | undefined)[];
  /** Its cells read as steps or counts, with blanks filled from above. */
  sizes: readonly (number | undefined)[];
};

const SYMBOL = /^(?:\p{L}[_\d]?\d?|mu|eps|(?:var)?epsilon|alpha|beta|gamma|theta|lambda|sigma|nu|speed)$/iu;
export const SPACINGS: readonly Key[] = ['h', 'N', 'cells', 'points'];

export function isMeasured({ kind }: Pick<FileColumn, 'kind'>): boolean {
  return kind === 'error' || kind === 'invariant';
}

export const isNamedError = ({ kind, hint }: FileColumn): boolean =>
  kind === 'error' || (kind === 'unknown' && hint === 'error');

export function isValid(key: Key, value: number | undefined): boolean {
  if (value === undefined || key.includes('.')) return value !== undefined;
  return key === 't' ? value >= 0 : value > 0 && (key === 'h' || key === 'dt' || Number.isInteger(value));
}

/** Whether it counts the rows or the levels: 0, 1, 2 or 1, 2, 3, perhaps again in each block. */
export function isCounter({ sizes }: Pick<FileColumn, 'sizes'>): boolean {
  const [first = Number.NaN] = sizes;
  const rises = sizes.filter((size, i) => size === (sizes[i - 1] ?? Number.NaN) + 1).length;
  return (
    Number.isInteger(first) &&
    first < 10 &&
    rises > 0 &&
    rises + sizes.filter((size) => size === first).length === sizes.length
  );
}

/** The headings that --column gives, by the index of their columns. */
export function statedHeadings(
  { headings, positions }: Panel,
  column: Record<string, string> = {},
): Map<number, string> {
  const entries = Object.entries(column).flatMap(([which, text]) => {
    const name = plainText(which).toLowerCase();
    const isMeant = (parts: string[], i: number): boolean =>
      /^\d+$/.test(name) ? (positions?.[i] ?? i + 1) === Number(name) : parts.join(' ').toLowerCase() === name;
    return headings.flatMap((parts, i) => (isMeant(parts, i) ? [[i, plainText(text)] as const] : []));
  });
  return new Map(entries);
}

export function columnsByWords(panel: Panel, reader: Reader): FileColumn[] {
  const stated = statedHeadings(panel, reader.column);
  const columns = panel.headings.map((parts, index): FileColumn => {
    const own = stated.get(index);
    const heading = readHeading(own === undefined ? parts : [own], reader.decimal);
    if (own !== undefined && heading.kind === 'unknown') {
      throw new InputError(
        `--column: "${own}" is not a heading that wavecheck knows, such as t, h, dt, L2, Linf, I1, order or ignore`,
      );
    }
    const cells = panel.body.map((row) => row.cells[index]);
    const figures = cells.map((cell) => figureIn(cell, reader.decimal));
    const position = panel.positions?.[index] ?? index + 1;
    return {
      ...heading,
      index,
      position,
      name: `${position}${parts.length > 0 ? ` ("${parts.join(' ')}")` : ''}`,
      hint:
        own === undefined
          ? (hintOf(parts.at(-1) ?? '') ?? (hintOf(parts.join(' ')) === 'error' ? 'error' : undefined))
          : undefined,
      ...(own !== undefined && { stated: true }),
      cells,
      figures,
      numbers: figures.map(({ printed }) => (printed === undefined ? undefined : parsePrinted(printed))),
      sizes: sizesOf(cells, reader.decimal),
    };
  });
  return columns.map((column) => (column.stated ? column : inContext(column, columns)));
}

/** Numbers that are not round, and that fall. */
function isLikeErrors({ numbers }: FileColumn): boolean {
  const values = numbers.flatMap((number) => (number ? [number.value] : []));
  const isUneven = values.some(
    (value, i) => i > 1 && Math.abs((value * values[i - 2]) / values[i - 1] ** 2 - 1) > 1e-3,
  );
  return (
    numbers.every((number) => !number || (number.digits > 2 && !Number.isInteger(number.value))) &&
    values[1] < 0.8 * values[0] &&
    (isUneven || values.length < 3)
  );
}

/** What a heading means depends on those beside it. */
function inContext(column: FileColumn, all: readonly FileColumn[]): FileColumn {
  const { index, text, cells, sizes } = column;
  const left = all.slice(0, index);
  const has = (name: RegExp): boolean => all.some((other) => name.test(other.text));
  if (cells.every((cell) => isNone(cell.text) && !cell.lost)) return { ...column, kind: 'ignored' };
  // "Norm" may head the names of the norms.
  if (column.kind === 'error' && index < 2 && cells.every((cell) => !cell.lost && /^(?:\D[^.]*)?$/.test(cell.text)))
    return { ...column, kind: 'method' };
  // An error may be named after its unknown, such as h, T or the mass.
  const next = all[index + 1];
  const standsBeforeOrders = index > 0 && (next?.kind === 'order' || next?.hint === 'order');
  if (standsBeforeOrders && (column.kind === 'key' || column.kind === 'invariant') && isLikeErrors(column)) {
    return { ...column, kind: 'unknown', hint: 'error' };
  }
  if (column.kind === 'key') {
    const [key] = column.keys;
    if (
      key === 't' &&
      /^time/i.test(text) &&
      left.some((other) => isMeasured(other) || other.kind === 'order' || other.hint)
    ) {
      return { ...column, kind: 'cpu-time' };
    }
    const hasOtherStep = all.some((other) => other !== column && other.kind === 'key' && other.keys[0] !== 't');
    const countsLevels = !['t', 'h', 'dt'].includes(key) && !key.includes('.') && isCounter(column);
    if (countsLevels && (sizes[0] === 0 || hasOtherStep)) return { ...column, kind: 'ignored' };
    const twin = left.find((other) => other.kind === 'key' && other.keys.includes(key) && !isCounter(other));
    if (twin && `${twin.sizes}` === `${sizes}`) return { ...column, kind: 'ignored' };
    const invalid = sizes.filter((size) => size !== undefined && !isValid(key, size)).length;
    const isDegree = /^k$/i.test(text) && (!has(/^h$/i) || sizes.every((size) => Number.isInteger(size)));
    return twin || isDegree || 2 * invalid > sizes.length ? { ...column, kind: 'parameter' } : column;
  }
  if (
    column.kind === 'unknown' &&
    column.hint !== 'error' &&
    EXPECTED.test(text) &&
    left.some((other) => other.kind === 'order' || other.hint)
  ) {
    return { ...column, kind: 'ignored' };
  }
  // Whole numbers in every row are the orders that the schemes have by design.
  const isWhole = cells.every((cell, i) => /^\d$/.test(cell.text) || (i > 0 && cell.text === ''));
  const isOrder = column.kind === 'order' || column.hint === 'order';
  if (isOrder && isWhole && !left.some((other) => isMeasured(other) || other.hint === 'error'))
    return { ...column, kind: 'parameter', hint: undefined };
  if (column.kind === 'unknown' && /^energy$/i.test(text) && has(/^momentum$/i))
    return { ...column, kind: 'invariant', quantity: 'I3' };
  const isSpaced = all.some((other) => other.kind === 'key' && other.keys.some((key) => SPACINGS.includes(key)));
  const isCount = /^[MJ]$/.test(text) && !left.some(isMeasured) && cells.every((cell) => /^[1-9]\d+$/.test(cell.text));
  return column.kind === 'unknown' && isCount && !isSpaced ? { ...column, kind: 'key', keys: ['N'] } : column;
}

/** Once the results are known, an unknown column labels the rows, counts them, or sets them apart. */
export function withTheRestSettled(columns: readonly FileColumn[], sections: readonly string[]): FileColumn[] {
  const firstResult = columns.findIndex((column) => isMeasured(column) || column.kind === 'order');
  const keyed = columns.filter(({ kind }) => kind === 'key' || kind === 'method');
  const runs = sections.map((section, row) => `${section},${keyed.map(({ cells }) => cells[row].text)}`);
  const keysRepeat = new Set(runs).size < runs.length;
  return columns.map((column): FileColumn => {
    if (column.kind !== 'unknown') return column;
    const { index, text, cells } = column;
    const isLeft = index < firstResult;
    const texts = cells.map((cell) => cell.text).filter((own) => !isNone(own));
    const counts = /^(?:|#|no\.?|index|row|i|l|level|mesh|grid|cycle|ref\w*\.?|unnamed: 0)$/i.test(text);
    if (counts && isCounter(column)) return { ...column, kind: 'ignored' };
    if (2 * texts.filter(holdsNumber).length < texts.length) return { ...column, kind: isLeft ? 'method' : 'ignored' };
    const isKeyed = columns.slice(0, index).some(({ kind }) => kind === 'key');
    const setsApart = isLeft ? !isKeyed || SYMBOL.test(text) : keysRepeat && SYMBOL.test(text);
    return setsApart ? { ...column, kind: 'parameter' } : column;
  });
}

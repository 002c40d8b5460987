/** Decides what each column is, from its heading, its place and its cells. */

import { InputError } from '../../support/errors.js';
import { isNone } from '../../support/numerals.js';
import { plainText } from '../../support/plain-text.js';
import { isValue } from '../readers/grid.js';
import type { Frame } from './frame.js';
import { type Heading, type Key, readHeading } from './headings.js';
import type { Reader } from './options.js';

/** A `parameter` is an unknown column that sets the rows apart, so that they need not be runs of the case. */
export type FileColumn = (Heading | (Omit<Heading, 'kind'> & { kind: 'parameter' })) & {
  /** From 0, in the file. */
  index: number;
  /** How messages refer to it. */
  name: string;
};

const SYMBOL = /^(?:\p{L}[_\d]?\d?|mu|eps|(?:var)?epsilon|alpha|beta|gamma|theta|lambda|sigma|nu|speed)$/iu;

const SPACINGS: readonly Key[] = ['h', 'N', 'cells', 'points'];

export function isMeasured({ kind }: Pick<FileColumn, 'kind'>): boolean {
  return kind === 'error' || kind === 'invariant';
}

export function columnsOf(frame: Frame, reader: Reader): FileColumn[] {
  const stated = statedHeadings(frame, reader);
  const headings = frame.headings.map((parts, i) =>
    readHeading(stated.has(i) ? [stated.get(i) as string] : parts, reader.decimal),
  );
  const firstMeasured = headings.findIndex((heading, i) => isMeasured(heading) || headings[i + 1]?.kind === 'order');
  if (firstMeasured < 0) {
    const found = headings.some(({ text }) => text)
      ? `among ${headings.map(({ text }) => `"${text}"`).join(', ')}`
      : 'above this line';
    throw new InputError(
      `${reader.file}, line ${frame.line}: no heading of an error or an invariant (L2, Linf, I1, I2, I3) ${found}. ` +
        'Name the columns with --column, as in --column 1=t --column 2=L2, or the encoding with --encoding.',
    );
  }
  const keyCells = frame.body.map(
    ({ cells, section }) => `${section},${cells.filter((_, i) => ['key', 'method'].includes(headings[i].kind))}`,
  );
  const keysRepeat = new Set(keyCells).size < keyCells.length;
  const columns = headings.map((heading, index): FileColumn => {
    const printed = frame.headings[index].join(' ');
    const column = { ...heading, index, name: `${index + 1}${printed && ` ("${printed}")`}` };
    const cells = frame.body.map((row) => row.cells[index]).filter((cell) => !isNone(cell));
    const [isKeyed, isLeft] = [headings.slice(0, index).some(({ kind }) => kind === 'key'), index < firstMeasured];
    if (stated.has(index) && heading.kind === 'unknown') {
      throw new InputError(
        `--column: "${heading.text}" is not a heading that wavecheck knows, such as t, h, dt, L2, Linf, I1, order or ignore`,
      );
    }
    if (heading.kind === 'key' && !isLeft && !stated.has(index) && /^time/i.test(printed) && heading.keys[0] === 't') {
      return { ...column, kind: 'cpu-time' };
    }
    if (heading.kind === 'key' && /^k$/i.test(heading.text) && !headings.some(({ text }) => /^h$/i.test(text))) {
      return { ...column, kind: 'parameter' };
    }
    // Whole numbers in every row, left of the results, are the orders that the schemes have by design.
    if (heading.kind === 'order' && isLeft && frame.body.every((row) => /^\d$/.test(row.cells[index]))) {
      return { ...column, kind: 'parameter' };
    }
    if (cells.length === 0) return { ...column, kind: 'ignored' };
    if (heading.kind !== 'unknown') return column;
    if (/^energy$/i.test(printed) && headings.some(({ text }) => /^momentum$/i.test(text))) {
      return { ...column, kind: 'invariant', quantity: 'I3' };
    }
    const isSpaced = headings.some((other) => other.kind === 'key' && other.keys.some((key) => SPACINGS.includes(key)));
    if (/^[MJ]$/.test(printed) && isLeft && !isSpaced && cells.every((cell) => /^[1-9]\d+$/.test(cell))) {
      return { ...column, kind: 'key', keys: ['N'] };
    }
    const counts =
      /^(?:|#|no\.?|index|row|level|unnamed: 0)$/i.test(printed) &&
      cells.every((cell, i) => Number(cell) === Number(cells[0]) + i);
    if (counts) return { ...column, kind: 'ignored' };
    if (!cells.some(isValue)) return { ...column, kind: isLeft ? 'method' : 'ignored' };
    const setsApart = isLeft ? !isKeyed || SYMBOL.test(printed) : keysRepeat && SYMBOL.test(printed);
    return setsApart ? { ...column, kind: 'parameter' } : column;
  });
  for (const column of columns) checkColumn(column, columns, `${reader.file}, line ${frame.line}`);
  return columns;
}

function statedHeadings({ headings }: Frame, { column = {}, file }: Reader): Map<number, string> {
  const names = headings.map((parts) => parts.join(' ').toLowerCase());
  const entries = Object.entries(column).flatMap(([which, text]) => {
    const name = plainText(which).toLowerCase();
    const indices = names.flatMap((own, i) =>
      (/^\d+$/.test(name) ? i + 1 === Number(name) : own === name) ? [i] : [],
    );
    if (indices.length === 0) {
      throw new InputError(`--column: ${file} has no column "${which}"; give a position from 1 to ${names.length}`);
    }
    return indices.map((i) => [i, plainText(text)] as const);
  });
  return new Map(entries);
}

function checkColumn(column: FileColumn, all: readonly FileColumn[], place: string): void {
  const flag = (heading: string): string => `--column "${column.index + 1}=${heading}"`;
  if (column.doubtfulPower && (isMeasured(column) || column.kind === 'key')) {
    const name = ('quantity' in column && column.quantity) || (column.kind === 'key' ? column.keys[0] : 'error');
    const { power } = column;
    throw new InputError(
      `${place}: in column ${column.name}, 10^-${power} may be the unit or a factor. If a printed 1.5 means 1.5E-${power}, ` +
        `as is usual, give ${flag(`${name} x 10^${power}`)}; if it means 1.5E${power}, give ${flag(`${name} / 10^${power}`)}.`,
    );
  }
  if (column.kind !== 'key') return;
  const twin = all.find(
    (other) =>
      other.index < column.index && other.kind === 'key' && other.keys.some((key) => column.keys.includes(key)),
  );
  if (twin) {
    throw new InputError(
      `${place}: columns ${twin.name} and ${column.name} both give ${column.keys[0]}. If they agree, give ${flag('ignore')}; ` +
        'if two tables stand side by side, put each in a file of its own.',
    );
  }
}

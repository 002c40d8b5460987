/** Reads the numbers of a text file in one pass, and keeps the few lines of words that say what they are. */
import { InputError } from '../../support/errors.js';
import { fieldsOf, isField, NumberReader, type Separator, separatorOf } from '../../support/number-fields.js';
import { COMMENT } from '../../support/plain-text.js';
import { type Role, roleOf, timesIn } from '../header.js';
import { checkCount, type Matrix } from '../matrix.js';

export interface TextMatrix extends Matrix {
  /** The last lines above the first row. */
  readonly preamble: readonly { line: number; text: string }[];
  /** For a row, the time that a line of words above it gives. */
  readonly marks: ReadonlyMap<number, number>;
  /** The columns that hold words, such as the name of a scheme. Their values are 0. */
  readonly wordy: ReadonlySet<number>;
}

const PREAMBLE_LINES = 20;
const EMPTY = /^[\s,;|"&=_:+-]*$|^```/;

interface Line {
  line: number;
  text: string;
  /** Where the next one starts. */
  end: number;
}

function lineAfter(source: string, { line, end: start }: Omit<Line, 'text'>): Line | undefined {
  for (let [at, count] = [start, line + 1]; at < source.length; count++) {
    const stop = source.indexOf('\n', at);
    const end = stop < 0 ? source.length : stop + 1;
    const text = source.slice(at, end);
    if (!EMPTY.test(text)) return { line: count, text, end };
    at = end;
  }
  return undefined;
}

function linesIn(source: string): number {
  let count = 1;
  for (let at = source.indexOf('\n'); at >= 0; at = source.indexOf('\n', at + 1)) count++;
  return count;
}

const [SPACE, TAB, RETURN, NEWLINE] = [...' \t\r\n'].map((letter) => letter.charCodeAt(0));

/** A tab is a space too, unless it is the separator. */
function afterSpaces(source: string, start: number, separator: number): number {
  let at = start;
  for (let code = source.charCodeAt(at); code === SPACE || (code === TAB && separator !== TAB); ) {
    code = source.charCodeAt(++at);
  }
  return at;
}

const withoutRemark = (text: string): string => (text.includes('#') ? text.replace(/\s#.*/, '') : text);
const indentOf = (fields: readonly string[]): number => fields.findIndex(Boolean);

export function textMatrix(source: string, file: string): TextMatrix {
  const preamble: Line[] = [];
  const marks = new Map<number, number>();
  const mark = (row: number, text: string): boolean => {
    const times = timesIn(text);
    if (times.length === 1) checkCount(marks.set(row, times[0]).size, 'times', file);
    return times.length === 1;
  };
  let current = lineAfter(source, { line: 0, end: 0 });
  let separator: Separator | undefined;
  for (; current; current = lineAfter(source, current)) {
    separator = firstRowSeparator(source, current) ?? separatorUnder(preamble.at(-1), current);
    if (separator) break;
    mark(0, current.text);
    if (preamble.push(current) > PREAMBLE_LINES) preamble.shift();
  }
  if (!current || !separator) {
    const last = preamble.at(-1);
    throw new InputError(
      `${file}: no row of numbers was found${last ? `; line ${last.line}, the last, holds other text` : ''}`,
    );
  }

  const first = fieldsOf(withoutRemark(current.text), separator);
  const [indent, firstLine] = [indentOf(first), current.line];
  const width = first.length - indent;
  const wordy = new Set(first.slice(indent).flatMap((field, i) => (field === '' || isField(field) ? [] : [i])));
  checkNotData(preamble.at(-1), separator, first, file);
  const capacity = Math.min(linesIn(source), Math.ceil(source.length / (2 * width)) + 1);
  checkCount(capacity * width, 'numbers', file);
  const values = new Float64Array(capacity * width);
  const printed = { digits: new Uint8Array(values.length), places: new Int16Array(values.length) };
  const lines = new Int32Array(capacity);
  const reader = new NumberReader();
  const probe = first.findIndex(isField);
  const store = (at: number): void => {
    values[at] = reader.value;
    printed.digits[at] = reader.digits;
    printed.places[at] = reader.place;
  };
  let rows = 0;

  const between = separator.charCodeAt(0);
  /** Reads a row of plain numbers in place, which most rows are. Returns where the next line starts, or else -1. */
  const plainRow = (start: number): number => {
    let at = start;
    for (let column = 0; column < width; column++) {
      const gap = at;
      at = afterSpaces(source, at, between);
      if (column > 0 && between !== SPACE) {
        if (source.charCodeAt(at) !== between) return -1;
        at = afterSpaces(source, at + 1, between);
      }
      if (column > 0 && at === gap) return -1;
      at = reader.scan(source, at);
      if (at < 0) return -1;
      store(rows * width + column);
    }
    at = afterSpaces(source, at, between);
    if (source.charCodeAt(at) === RETURN) at++;
    return source.charCodeAt(at) === NEWLINE ? at + 1 : -1;
  };
  const afterPlainRows = (last: Line): Line | undefined => {
    let { line, end } = last;
    const arePlain = indent === 0 && wordy.size === 0;
    for (let next = arePlain ? plainRow(end) : -1; next >= 0; next = plainRow(end)) {
      lines[rows++] = ++line;
      end = next;
    }
    return lineAfter(source, { line, end });
  };

  for (; current; current = afterPlainRows(current)) {
    const { line, text } = current;
    if (COMMENT.test(text)) {
      mark(rows, text);
      continue;
    }
    const fields = fieldsOf(withoutRemark(text), separator);
    if (
      !reader.read(fields[probe] ?? '') &&
      (mark(rows, text) || preamble.some((other) => other.text.trim() === text.trim()))
    )
      continue;
    for (let column = 0; column < Math.min(width, fields.length - indent); column++) {
      if (wordy.has(column)) continue;
      if (!reader.read(fields[indent + column])) throw notNumber(file, line, fields[indent + column]);
      store(rows * width + column);
    }
    if (fields.length !== first.length || indentOf(fields) !== indent) {
      throw new InputError(
        `${file}, line ${line}: ${fields.filter(Boolean).length} values where line ${firstLine} has ${width}. ` +
          'The file may be cut short; a line that is no data needs a # in front.',
      );
    }
    lines[rows++] = line;
  }
  return {
    rows,
    width,
    steps: [width, 1],
    values,
    printed,
    preamble,
    marks,
    wordy,
    placeOf: (row) => `${file}, line ${lines[row]}`,
  };
}

/** Undefined for a line of words, and for a header of bare times whose corner is empty. */
function firstRowSeparator(source: string, current: Line): Separator | undefined {
  const separator = COMMENT.test(current.text) ? undefined : separatorOf(withoutRemark(current.text));
  if (separator === undefined) return undefined;
  const between = current.text.startsWith('\t') ? '\t' : separator;
  const [own, next] = [current, lineAfter(source, current) ?? current].map(({ text }) => fieldsOf(text, between));
  return indentOf(own) > indentOf(next) && own.length === next.length ? undefined : separator;
}

/** The separator of a row that has words, but only under headings that are not x, t or u. */
function separatorUnder(header: Line | undefined, { text }: Line): Separator | undefined {
  if (header === undefined || COMMENT.test(text)) return undefined;
  return [...';\t, '].find((separator) => {
    const [names, fields] = [header.text, text].map((line) => fieldsOf(line, separator));
    if (names.length !== fields.length || !fields.some(isField)) return false;
    const roles = names.map(roleOf);
    const isNeeded = (role: Role, i: number): boolean =>
      role.role === 'u' ? role.t !== undefined || /^u/i.test(names[i]) : role.role !== 'ignored';
    return roles.some(({ role }) => role === 'x') && roles.every((role, i) => isField(fields[i]) || !isNeeded(role, i));
  });
}

/** A damaged first row must not pass for a title, or for a header of bare times. */
function checkNotData(above: Line | undefined, separator: Separator, first: readonly string[], file: string): void {
  if (above === undefined || COMMENT.test(above.text) || timesIn(above.text).length > 0) return;
  const fields = fieldsOf(above.text, separator);
  const [corner, ...rest] = fields.slice(indentOf(first));
  if (fields.length !== first.length || rest.length === 0 || !fields.some(isField)) return;
  const times = rest.map((field) => Number(field.replace(',', '.')));
  const areTimes = times.every((t, i) => (i === 0 ? t >= 0 : t > times[i - 1]));
  if (['x', 't'].includes(roleOf(corner).role) || (areTimes && /^[a-z\\/ ]*$/i.test(corner) && !/^n\/?a/i.test(corner)))
    return;
  throw notNumber(file, above.line, [corner, ...rest].find((field) => !isField(field)) ?? '');
}

function notNumber(file: string, line: number, text: string): InputError {
  const cause = text === '' ? 'a value is missing' : `"${text.slice(0, 40)}" is not a number`;
  return new InputError(`${file}, line ${line}: ${cause}. A line that is no data needs a # in front.`);
}

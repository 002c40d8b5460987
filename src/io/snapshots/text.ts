/** Reads the numbers of a text file in one pass, and keeps the few lines of words that say what they are. */
import { InputError } from '../../support/errors.js';
import { COMMENT } from '../tables/grid.js';
import { fieldsOf, isField, NumberReader, type Separator, separatorOf } from './fields.js';
import { timesIn } from './header.js';
import { checkCount, type Matrix } from './matrix.js';

export interface TextMatrix extends Matrix {
  /** The last lines above the first row. */
  readonly preamble: readonly { line: number; text: string }[];
  /** For a row, the time that a line of words above it gives. */
  readonly marks: ReadonlyMap<number, number>;
}

const PREAMBLE_LINES = 20;
const EMPTY = /^[\s,;|"&=_:+-]*$/;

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
    separator = firstRowSeparator(source, current);
    if (separator) break;
    mark(0, current.text);
    if (preamble.push(current) > PREAMBLE_LINES) preamble.shift();
  }
  if (!current || !separator) throw new InputError(`${file}: no row of numbers was found`);

  const first = fieldsOf(withoutRemark(current.text), separator);
  const [indent, firstLine] = [indentOf(first), current.line];
  const width = first.length - indent;
  const header = preamble.at(-1);
  const above = fieldsOf(header?.text ?? '', separator).slice(indent);
  // A damaged first row must not pass for a title.
  if (header && above.length === width && width > 1 && isField(above[0])) {
    throw notNumber(file, header.line, above.find((field) => !isField(field)) ?? '');
  }
  const capacity = Math.min(linesIn(source), Math.ceil(source.length / (2 * width)) + 1);
  checkCount(capacity * width, 'numbers', file);
  const values = new Float64Array(capacity * width);
  const printed = { digits: new Uint8Array(values.length), places: new Int16Array(values.length) };
  const lines = new Int32Array(capacity);
  const reader = new NumberReader();
  let rows = 0;
  for (; current; current = lineAfter(source, current)) {
    const { line, text } = current;
    if (COMMENT.test(text)) {
      mark(rows, text);
      continue;
    }
    const fields = fieldsOf(withoutRemark(text), separator);
    if (
      !reader.read(fields[indentOf(fields)] ?? '') &&
      (mark(rows, text) || preamble.some((other) => other.text.trim() === text.trim()))
    )
      continue;
    for (let column = 0; column < Math.min(width, fields.length - indent); column++) {
      if (!reader.read(fields[indent + column])) throw notNumber(file, line, fields[indent + column]);
      values[rows * width + column] = reader.value;
      printed.digits[rows * width + column] = reader.digits;
      printed.places[rows * width + column] = reader.place;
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
    placeOf: (row) => `${file}, line ${lines[row]}`,
  };
}

/** Undefined for a line of words, and for a header of bare times whose corner is empty. */
function firstRowSeparator(source: string, current: Line): Separator | undefined {
  const separator = COMMENT.test(current.text) ? undefined : separatorOf(withoutRemark(current.text));
  if (separator === undefined) return undefined;
  const [own, next] = [current, lineAfter(source, current) ?? current].map(({ text }) => fieldsOf(text, separator));
  return indentOf(own) > indentOf(next) && own.length === next.length ? undefined : separator;
}

function notNumber(file: string, line: number, text: string): InputError {
  const cause = text === '' ? 'a value is missing' : `"${text.slice(0, 40)}" is not a number`;
  return new InputError(`${file}, line ${line}: ${cause}. A line that is no data needs a # in front.`);
}

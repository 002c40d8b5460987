/** MATLAB's MAT-files of level 5 (-v6, and -v7 with its compression): numeric arrays, also inside structs and cells. */
import { constants, inflateSync } from 'node:zlib';
import { InputError } from '../../support/errors.js';
import { largest } from '../options.js';
import { DEEPEST, type NumberType, numbersIn, sizeOf, tally, type Variable, variablesOf } from './variable.js';

const HEADER_BYTES = 128;
const [MATRIX, COMPRESSED] = [14, 15];
/** An array of doubles may be stored in any narrower type that holds its values. */
const STORED: Readonly<Record<number, NumberType>> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};
const CLASSES = { cell: 1, struct: 2, firstNumeric: 6, lastNumeric: 15 };
const FLAGS = { complex: 0x800, logical: 0x200 };

interface Element {
  type: number;
  data: Buffer;
}

export function matVariables(bytes: Buffer, file: string): Variable[] {
  const bigEndian = bytes.toString('latin1', HEADER_BYTES - 2, HEADER_BYTES) === 'MI';
  const word = (data: Buffer, at: number): number => (bigEndian ? data.readUInt32BE(at) : data.readUInt32LE(at));
  const [countUnpacked, count] = [tally(file), tally(file)];
  const variables: Variable[] = [];

  function* elementsOf(data: Buffer): Generator<Element, undefined> {
    for (let at = 0; at < data.length; ) {
      // Up to four bytes are packed into the tag, with their count in the upper half of its first word.
      const packed = word(data, at) >>> 16;
      const type = word(data, at) & 0xffff;
      const [start, size] = packed ? [at + 4, packed] : [at + 8, word(data, at + 4)];
      if (start + size > data.length) throw new InputError(`${file}: the file ends inside a variable; it is cut short`);
      yield { type, data: data.subarray(start, start + size) };
      at = packed ? at + 8 : start + (type === COMPRESSED ? size : 8 * Math.ceil(size / 8));
    }
  }

  function readArray(content: Buffer, name: string | undefined, depth: number): void {
    if (content.length === 0 || depth > DEEPEST) return;
    const parts = elementsOf(content);
    const next = (): Element => {
      const { value } = parts.next();
      if (!value) throw new RangeError('a variable lacks one of its parts');
      return value;
    };
    const numbers = ({ type, data }: Element): ArrayLike<number> => numbersIn(data, STORED[type], bigEndian);
    const flags = word(next().data, 0);
    const kind = flags & 0xff;
    if (kind > CLASSES.lastNumeric || flags & FLAGS.logical) return;
    const shape = Array.from(numbers(next()));
    const own = next().data.toString('latin1');
    const path = name ?? own;
    // What has no name is the store of MATLAB's objects.
    if (path === '') return;
    if (kind >= CLASSES.firstNumeric) {
      count(sizeOf(shape));
      const values = numbers(next());
      const imaginary = flags & FLAGS.complex ? largest(numbers(next())) : undefined;
      variables.push(...variablesOf({ path, shape, values, imaginary, columnMajor: true }, file));
    } else if (kind === CLASSES.cell || kind === CLASSES.struct) {
      const fields = kind === CLASSES.cell ? [''] : fieldNames(numbers(next())[0], next().data);
      for (let i = 0; i < sizeOf(shape) * fields.length; i++) {
        count(0);
        const index = sizeOf(shape) > 1 ? `/${Math.floor(i / fields.length) + 1}` : '';
        readArray(next().data, path + index + fields[i % fields.length], depth + 1);
      }
    }
  }

  /** The size that each claims is read from its first bytes, so that all are counted before one is unpacked. */
  function claimedBytes({ type, data }: Element): number {
    if (type !== COMPRESSED) return data.length;
    return 8 + word(inflateSync(data.subarray(0, 512), { finishFlush: constants.Z_SYNC_FLUSH }), 4);
  }

  const body = bytes.subarray(HEADER_BYTES);
  for (const element of elementsOf(body)) countUnpacked(claimedBytes(element) / 8);
  for (const element of elementsOf(body)) {
    const inner =
      element.type === COMPRESSED
        ? elementsOf(inflateSync(element.data, { maxOutputLength: claimedBytes(element) + 8 })).next().value
        : element;
    if (inner?.type === MATRIX) readArray(inner.data, undefined, 0);
  }
  return variables;
}

function fieldNames(length: number, names: Buffer): string[] {
  return Array.from(
    { length: length > 0 ? names.length / length : 0 },
    (_, i) => `/${names.toString('latin1', i * length, (i + 1) * length).split('\0')[0]}`,
  );
}

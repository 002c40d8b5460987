/** What a container holds: arrays under names, and a running count that stops a small file from unpacking into a huge one. */
import { InputError } from '../../support/errors.js';
import { checkCount, type Matrix } from '../matrix.js';
import { largest } from '../options.js';

export interface Variable {
  /** With "/" between groups, the fields and indices of structs and cells, and attributes. */
  readonly path: string;
  /** A vector is one column. */
  readonly matrix: Matrix;
  /** The names of the dimensions of the rows and the columns, where the container has them. */
  readonly dimensions?: readonly string[];
}

export interface StoredArray {
  path: string;
  shape: readonly number[];
  values: ArrayLike<number>;
  /** Whether the first index changes fastest, as in Fortran and MATLAB. */
  columnMajor?: boolean;
  /** The largest modulus of the imaginary parts. */
  imaginary?: number;
  dimensions?: readonly string[];
}

/** How deep structs, cells and groups are followed. */
export const DEEPEST = 12;

export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((size, length) => size * length, 1);
}

/** Whether the array is a number, a vector or a matrix, once its dimensions of length 1 are left out. */
export function isFlat(shape: readonly number[]): boolean {
  return sizeOf(shape) > 0 && shape.filter((length) => length > 1).length <= 2;
}

/** Call it with the size that an array claims, before anything is unpacked or allocated. */
export function tally(file: string): (numbers: number) => void {
  let [total, arrays] = [0, 0];
  return (numbers) => {
    total += numbers;
    checkCount(total, 'numbers', file);
    checkCount(++arrays, 'arrays', file);
  };
}

/** Nothing for an array that is not flat. */
export function variablesOf(array: StoredArray, file: string): Variable[] {
  const { path, shape, values, columnMajor, imaginary } = array;
  const place = path ? `${file}, ${path}` : file;
  if (values.length !== sizeOf(shape)) {
    throw new InputError(`${place}: the shape asks for ${sizeOf(shape)} numbers, but the file holds ${values.length}`);
  }
  if (!isFlat(shape)) return [];
  const [rows = 1, width = 1] = shape.filter((length) => length > 1);
  const steps = columnMajor ? ([1, rows] as const) : ([width, 1] as const);
  const matrix = { rows, width, steps, values, imaginary, placeOf: (row: number) => `${place}, row ${row + 1}` };
  return [{ path, matrix, dimensions: array.dimensions?.filter((_, i) => shape[i] > 1) }];
}

/** From real and imaginary parts in turn. */
export function fromPairs(pairs: ArrayLike<number>): Pick<StoredArray, 'values' | 'imaginary'> {
  const part = (first: number): Float64Array => new Float64Array(pairs.length >> 1).map((_, i) => pairs[2 * i + first]);
  return { values: part(0), imaginary: largest(part(1)) };
}

const TYPES = {
  f8: Float64Array,
  f4: Float32Array,
  i1: Int8Array,
  u1: Uint8Array,
  i2: Int16Array,
  u2: Uint16Array,
  i4: Int32Array,
  u4: Uint32Array,
  i8: BigInt64Array,
  u8: BigUint64Array,
} as const;

/** As NumPy names them: a kind and a size in bytes. */
export type NumberType = keyof typeof TYPES;

export function withoutBigInts(values: ArrayLike<number> | ArrayLike<bigint>): ArrayLike<number> {
  return typeof values[0] === 'bigint' ? Float64Array.from(values as ArrayLike<bigint>, Number) : (values as number[]);
}

export function numbersIn(bytes: Uint8Array, type: NumberType, bigEndian = false): ArrayLike<number> {
  const size = TYPES[type].BYTES_PER_ELEMENT;
  // A copy, since the numbers need not be aligned in the file.
  const { buffer } = new Uint8Array(bytes.subarray(0, bytes.length - (bytes.length % size)));
  if (bigEndian && size > 1) Buffer.from(buffer)[`swap${8 * size}` as 'swap64']();
  return withoutBigInts(new TYPES[type](buffer));
}

/** Replaces the value that NetCDF gives to what was never written by NaN, and unpacks scaled integers. */
export function unpacked(
  values: ArrayLike<number>,
  attribute: (name: string) => number | undefined,
): ArrayLike<number> {
  const [fill, scale = 1, offset = 0] = ['_FillValue', 'scale_factor', 'add_offset'].map(attribute);
  const unwritten = fill ?? 15 * 2 ** 119;
  if (scale === 1 && offset === 0 && !Array.prototype.includes.call(values, unwritten)) return values;
  return Float64Array.from(values, (value) => (value === unwritten ? Number.NaN : value * scale + offset));
}

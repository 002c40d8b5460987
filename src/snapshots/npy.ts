import { parse } from 'npyjs';
import { InputError, messageOf } from '../support/errors.js';
import { checkCount, type Matrix } from './matrix.js';

export const NPY_MARK = [...Buffer.from('\x93NUMPY', 'latin1')];

export function npyMatrix(bytes: Uint8Array, file: string): Matrix {
  const { data, shape, dtype, fortranOrder } = parsed(bytes, file);
  if (!(data instanceof Float64Array || data instanceof Float32Array) || !/^f[48]$/.test(dtype)) {
    throw new InputError(`${file}: the array holds ${dtype}; save real numbers, as float64 or float32`);
  }
  const [rows = 0, width = 1] = shape;
  if (shape.length > 2 || ![rows, width].every((size) => Number.isInteger(size) && size > 0)) {
    throw new InputError(`${file}: the array has the shape (${shape.join(', ')}); a vector or a matrix is needed`);
  }
  if (data.length !== rows * width) {
    throw new InputError(`${file}: the shape asks for ${rows * width} numbers, but the file holds ${data.length}`);
  }
  checkCount(data.length, 'numbers', file);
  const steps = fortranOrder ? ([1, rows] as const) : ([width, 1] as const);
  return { rows, width, steps, values: data, placeOf: (row) => `${file}, row ${row + 1}` };
}

function parsed(bytes: Uint8Array, file: string): ReturnType<typeof parse> {
  const { buffer } = new Uint8Array(bytes);
  const copy = Buffer.from(buffer);
  try {
    // The library takes little-endian data only.
    const header = copy.toString('latin1', 0, copy.indexOf('\n', 10) + 1);
    const big = /'>f([48])'/.exec(header);
    if (big) {
      copy.write('<', big.index + 1);
      copy.subarray(header.length)[big[1] === '8' ? 'swap64' : 'swap32']();
    }
    return parse(buffer);
  } catch (error) {
    throw new InputError(`${file}: not a readable .npy array of real numbers (${messageOf(error)})`);
  }
}

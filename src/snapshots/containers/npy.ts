/** NumPy's .npy, and .npz, which is a zip archive of them. */
import { createRequire } from 'node:module';
import type * as Fflate from 'fflate';
import type * as Npyjs from 'npyjs';
import { InputError } from '../../support/errors.js';
import { fromPairs, type StoredArray, tally, type Variable, variablesOf, withoutBigInts } from './variable.js';

const require = createRequire(import.meta.url);

/** Undefined unless the array holds numbers. */
function storedArray(bytes: Uint8Array, path: string): StoredArray | undefined {
  const { buffer } = new Uint8Array(bytes);
  const copy = Buffer.from(buffer);
  const header = copy.toString('latin1', 0, copy.indexOf('\n', 10) + 1);
  const type = /'descr': *'([<>|])(f[48]|c8|c16|[iu][1248])'/.exec(header);
  if (!type) return undefined;
  const isComplex = type[2][0] === 'c';
  // The library takes little-endian data only.
  if (type[1] === '>') {
    copy.write('<', header.indexOf('>', type.index));
    copy.subarray(header.length)[`swap${Number(type[2].slice(1)) * (isComplex ? 4 : 8)}` as 'swap64']();
  }
  const { data, shape, fortranOrder } = (require('npyjs') as typeof Npyjs).parse(buffer);
  const values = withoutBigInts(data as Float64Array);
  return { path, shape, columnMajor: fortranOrder, ...(isComplex ? fromPairs(values) : { values }) };
}

export function npyVariable(bytes: Uint8Array, file: string): Variable {
  const array = storedArray(bytes, '');
  if (!array) throw new InputError(`${file}: the array holds no plain numbers; save it as float64 or float32`);
  tally(file)(array.values.length);
  const [variable] = variablesOf(array, file);
  if (variable) return variable;
  throw new InputError(`${file}: the array has the shape (${array.shape.join(', ')}); a vector or a matrix is needed`);
}

export function npzVariables(bytes: Uint8Array, file: string): Variable[] {
  const { unzipSync } = require('fflate') as typeof Fflate;
  const count = tally(file);
  const isArray = ({ name }: Fflate.UnzipFileInfo): boolean => name.endsWith('.npy');
  // The first pass unpacks nothing.
  unzipSync(bytes, {
    filter: (entry) => {
      if (isArray(entry)) count(entry.originalSize / 8);
      return false;
    },
  });
  const entries = Object.entries(unzipSync(bytes, { filter: isArray }));
  if (entries.length === 0)
    throw new InputError(`${file}: this zip archive holds no .npy array; save a workbook as CSV`);
  return entries.flatMap(([name, content]) => {
    const array = storedArray(content, name.slice(0, -'.npy'.length));
    return array ? variablesOf(array, file) : [];
  });
}

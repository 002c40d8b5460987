/** Classic NetCDF, with 32-bit or 64-bit offsets. NetCDF-4 is HDF5. */
import { createRequire } from 'node:module';
import type * as Netcdf from 'netcdfjs';
import { InputError } from '../../support/errors.js';
import { isFlat, type NumberType, numbersIn, sizeOf, tally, unpacked, type Variable, variablesOf } from './variable.js';

const STORED: Readonly<Record<string, NumberType>> = { short: 'i2', int: 'i4', float: 'f4', double: 'f8' };

interface Attribute {
  name: string;
  value: unknown;
}

export function netcdfVariables(bytes: Buffer, file: string): Variable[] {
  if (bytes[3] > 2) throw new InputError(`${file}: this is CDF-5; convert it with "nccopy -k nc4"`);
  const { NetCDFReader } = createRequire(import.meta.url)('netcdfjs') as typeof Netcdf;
  const { variables = [], dimensions, recordDimension, globalAttributes } = new NetCDFReader(bytes);
  const count = tally(file);
  const ofAttributes = (attributes: readonly Attribute[], prefix: string): Variable[] =>
    attributes.flatMap(({ name, value }) => {
      const values = [value].flat() as number[];
      return typeof values[0] === 'number'
        ? variablesOf({ path: prefix + name, shape: [values.length], values }, file)
        : [];
    });
  const arrays = variables.flatMap(({ name, type, offset, record, dimensions: ids, attributes: listed }) => {
    const shape = ids.map((id) => dimensions[id].size || recordDimension.length);
    if (!STORED[type] || !isFlat(shape)) return [];
    count(sizeOf(shape));
    // The library's own reading boxes every number, and keeps the padding.
    const records = record ? shape[0] : 1;
    const size = (sizeOf(shape) / records) * Number(STORED[type][1]);
    const step = recordDimension.recordStep ?? 0;
    if (offset + (records - 1) * step + size > bytes.length || (records > 1 && step < size)) {
      throw new InputError(`${file}: the file ends inside ${name}; it is cut short`);
    }
    const data = Buffer.alloc(records * size);
    for (let i = 0; i < records; i++) bytes.copy(data, i * size, offset + i * step, offset + i * step + size);
    const attributes = listed as unknown as Attribute[];
    const attribute = (wanted: string): number | undefined =>
      attributes.find((each) => each.name === wanted)?.value as number;
    const values = unpacked(numbersIn(data, STORED[type], true), attribute);
    const array = { path: name, shape, values, dimensions: ids.map((id) => dimensions[id].name) };
    return [...variablesOf(array, file), ...ofAttributes(attributes, `${name}/`)];
  });
  return [...arrays, ...ofAttributes(globalAttributes, '')];
}

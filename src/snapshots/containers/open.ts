/** Finds a file's format from its content, and hands it to the reader of that format. */
import { gunzipSync } from 'node:zlib';
import { decodeLines, encodingOf } from '../../support/decode.js';
import { InputError, messageOf } from '../../support/errors.js';
import { SNAPSHOT_LIMITS, type Table } from '../matrix.js';
import type { ReadOptions } from '../options.js';
import { hdf5Variables } from './hdf5.js';
import { JSON_TEXT, jsonVariables } from './json-arrays.js';
import { matVariables } from './mat.js';
import { netcdfVariables } from './netcdf.js';
import { npyVariable, npzVariables } from './npy.js';
import { OCTAVE_TEXT, octaveVariables } from './octave.js';
import { TECPLOT_TEXT, tecplotZones } from './tecplot.js';
import { type TextMatrix, textMatrix } from './text.js';
import { asTable, opensWithCount } from './text-records.js';
import { fortranMatrix, streamMatrix } from './unformatted.js';
import type { Variable } from './variable.js';

export type Content = { format: string } & ({ tables: Table[] } | { variables: Variable[] });

const FORMATS = 'text, .npy, .npz, MAT (-v7 or -v7.3), HDF5 or NetCDF';
const SNIFFED = 8192;
/** As NumPy and MATLAB print them: (1.5e-1+2e-17j) and 0.15+2e-17i. */
const COMPLEX = /\(?((?<![\w.])[+-]?\d[\d.]*(?:e[+-]?\d+)?)[+-]-?(\d[\d.]*(?:e[+-]?\d+)?)[ij]\b\)?/gi;

export function contentOf(bytes: Buffer, file: string, options: ReadOptions): Content {
  const has = (mark: string, at = 0): boolean => bytes.toString('latin1', at, at + mark.length) === mark;
  const named = (format: string, read: () => Variable[]): Content => ({
    format,
    variables: guarded(format, file, read),
  });
  if (has('\x1f\x8b')) return contentOf(unzipped(bytes, file), file, options);
  if (has('\x93NUMPY')) return { format: '.npy', tables: [guarded('.npy', file, () => npyVariable(bytes, file))] };
  if (has('PK\x03\x04')) return named('.npz', () => npzVariables(bytes, file));
  // A block of the writer's own may come first, as in MATLAB's files.
  if ([0, 512, 1024, 2048, 4096].some((at) => has('\x89HDF\r\n\x1a\n', at))) {
    return named(has('MATLAB') ? 'MAT v7.3' : 'HDF5', () => hdf5Variables(file));
  }
  if (has('\0\x01IM', 124) || has('\x01\0MI', 124)) return named('MAT', () => matVariables(bytes, file));
  if (has('CDF') && bytes[3] <= 5) return named('NetCDF', () => netcdfVariables(bytes, file));
  const head = bytes.subarray(0, SNIFFED);
  if (head.includes(0) && !/^utf-?(?:16|32)/i.test(encodingOf(head, options.encoding))) {
    const records = fortranMatrix(bytes, file);
    const matrix = records ?? streamMatrix(bytes, file, options);
    if (matrix) return { format: records ? 'Fortran records' : 'bare doubles', tables: [{ matrix }] };
  }
  const text = decodeLines(bytes, file, FORMATS, options.encoding);
  const start = text.slice(0, SNIFFED);
  if (OCTAVE_TEXT.test(start)) return named('Octave text', () => octaveVariables(text, file));
  if (JSON_TEXT.test(start)) return named('JSON', () => jsonVariables(text, file));
  if (TECPLOT_TEXT.test(start)) return { format: 'Tecplot', tables: tecplotZones(text, file) };
  if (start.search(COMPLEX) < 0) return { format: 'text', tables: [{ matrix: tableOrRecords(text, file) }] };
  let imaginary = 0;
  const real = text.replace(COMPLEX, (_, part: string, other: string) => {
    imaginary = Math.max(imaginary, Number(other));
    return part;
  });
  return { format: 'text', tables: [{ matrix: { ...textMatrix(real, file), imaginary } }] };
}

function tableOrRecords(text: string, file: string): TextMatrix {
  function rewritten(): TextMatrix | undefined {
    const table = asTable(text);
    // The rewritten text has other lines.
    return table === undefined ? undefined : { ...textMatrix(table, file), placeOf: () => file };
  }
  try {
    const matrix = textMatrix(text, file);
    return (opensWithCount(matrix) && rewritten()) || matrix;
  } catch (error) {
    const matrix = error instanceof InputError && rewritten();
    if (!matrix) throw error;
    return matrix;
  }
}

/** Whatever a library throws at a damaged file is the file's fault. */
function guarded<Result>(format: string, file: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${file}: not a readable ${format} file; it may be damaged or cut short (${messageOf(error)})`,
    );
  }
}

function unzipped(bytes: Buffer, file: string): Buffer {
  const maxOutputLength = 1e6 * SNAPSHOT_LIMITS.megabytes;
  const content = guarded('gzip', file, () => {
    // The last four bytes give the size.
    if (bytes.readUInt32LE(bytes.length - 4) <= maxOutputLength) return gunzipSync(bytes, { maxOutputLength });
    throw new InputError(
      `${file}: the file is cut short, or unpacks to over ${SNAPSHOT_LIMITS.megabytes} MB, which is the limit`,
    );
  });
  if (content[0] === 0x1f || content[0] === 0x89) throw new InputError(`${file}: unpack this file with gunzip first`);
  return content;
}

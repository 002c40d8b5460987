/** Doubles with no description: the records of Fortran's unformatted files, and the bare stream of fwrite or tofile. */
import { InputError } from '../../support/errors.js';
import { checkCount, type Matrix } from '../matrix.js';
import { cellsOf, FEWEST_NODES, misfitOf, type ReadOptions } from '../options.js';
import { placedNodes } from '../placement.js';
import { numbersIn } from './variable.js';

/** A sequential file has each record's length before and after it. */
function recordsOf(bytes: Buffer, file: string): Buffer[] | undefined {
  const records: Buffer[] = [];
  for (let at = 0; at < bytes.length; ) {
    const end = at + 8 <= bytes.length ? at + 4 + bytes.readUInt32LE(at) : bytes.length;
    if (end === at + 4 || end + 4 > bytes.length || bytes.readUInt32LE(end) !== end - at - 4) return undefined;
    checkCount(records.push(bytes.subarray(at + 4, end)), 'arrays', file);
    at = end + 4;
  }
  return records;
}

function ofRows(values: ArrayLike<number>, width: number, file: string): Matrix {
  const placeOf = (row: number): string => `${file}, record ${row + 1}`;
  return { rows: values.length / width, width, steps: [width, 1], values, placeOf };
}

/** A row for each record, joined to a time that has its own record before it. Nodes alone get NaN in place of a time. */
export function fortranMatrix(bytes: Buffer, file: string): Matrix | undefined {
  const records = recordsOf(bytes, file);
  if (!records) return undefined;
  const rows = records.flatMap((record, i) => {
    if (record.length < 8 * FEWEST_NODES) return [];
    // Before the first, eight bytes are more likely two integers, such as the sizes.
    const isTime = records[i - 1]?.length === 8 && (i > 1 || records[2]?.length === 8);
    return [isTime ? Buffer.concat([records[i - 1], record]) : record];
  });
  const size = rows.at(-1)?.length ?? 1;
  if (rows[0]?.length === size - 8) rows[0] = Buffer.concat([Buffer.from(Float64Array.of(Number.NaN).buffer), rows[0]]);
  if (size % 8 !== 0 || rows.some(({ length }) => length !== size)) {
    throw new InputError(
      `${file}: the Fortran records are not one of u, or of t and u, for each time, in double precision`,
    );
  }
  return ofRows(numbersIn(Buffer.concat(rows), 'f8'), size / 8, file);
}

/** Nothing but the initial data can show that these are doubles, and where a row ends. */
export function streamMatrix(bytes: Buffer, file: string, options: ReadOptions): Matrix | undefined {
  if (bytes.length % 8 !== 0) return undefined;
  const values = numbersIn(bytes, 'f8') as Float64Array;
  const fitting = [0, 1].flatMap((more) => {
    const x = placedNodes(cellsOf(options) + more, options);
    // The first u comes first, after its time, or after the nodes.
    const starts = [
      [x.length, 0],
      [x.length + 1, 1],
      [x.length, x.length],
    ];
    return starts.flatMap(([width, start]) => {
      const u = values.subarray(start, start + x.length);
      return values.length % width === 0 && u.length === x.length && misfitOf(options, x, u, 0) < 0.25 ? [width] : [];
    });
  });
  return new Set(fitting).size === 1 ? ofRows(values, fitting[0], file) : undefined;
}

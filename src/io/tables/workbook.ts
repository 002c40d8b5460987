/** Excel workbooks. A number keeps only the digits that it needs, so its interval is never narrower than in print. */
import readWorkbook from 'read-excel-file/node';
import { InputError, messageOf } from '../../support/errors.js';
import { plainText } from '../plain-text.js';
import { checkTableSize, type Grid } from './grid.js';

const UNPACKED_MEGABYTES = 100;
const DIRECTORY_ENTRY = 'PK\x01\x02';

export async function workbookGrids(bytes: Buffer, file: string): Promise<Grid[]> {
  if (unpackedSize(bytes) > UNPACKED_MEGABYTES * 1e6) {
    throw new InputError(`${file}: the workbook unpacks to more than the limit of ${UNPACKED_MEGABYTES} MB`);
  }
  const sheets = await readWorkbook(bytes).catch((error: unknown) => {
    throw new InputError(`${file}: not a readable xlsx workbook (${messageOf(error)}); save it as xlsx or CSV`);
  });
  return sheets.map(({ sheet, data }) => {
    checkTableSize(data.length, 'rows', file);
    checkTableSize(data[0]?.length ?? 0, 'columns', file);
    return { name: sheet, rows: data.map((cells, i) => ({ line: i + 1, cells: cells.map(textOf) })) };
  });
}

function unpackedSize(zip: Buffer): number {
  let size = 0;
  for (
    let at = zip.indexOf(DIRECTORY_ENTRY);
    at >= 0 && at + 28 <= zip.length;
    at = zip.indexOf(DIRECTORY_ENTRY, at + 4)
  ) {
    size += zip.readUInt32LE(at + 24);
  }
  return size;
}

function textOf(cell: unknown): string {
  // Excel turns 1/16 into a date; as text, it is refused where a number belongs.
  if (cell instanceof Date) return 'a date';
  if (typeof cell !== 'number') return plainText(String(cell ?? ''));
  const value = Number(cell.toPrecision(15));
  return Number.isInteger(value) || Math.abs(value) >= 1e-3 ? String(value) : value.toExponential();
}

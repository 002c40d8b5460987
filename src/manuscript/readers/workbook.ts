/** Excel workbooks. A number keeps only the digits that it needs, so its interval is never narrower than in print. */
import { strFromU8, unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { InputError, messageOf } from '../../support/errors.js';
import { toDigits } from '../../support/numbers.js';
import { plainText } from '../../support/plain-text.js';
import { checkTableSize, type Grid, TABLE_LIMITS } from './grid.js';

const UNPACKED_MEGABYTES = 100;
/** The address of a cell that holds something. One that only has a style is empty. */
const FILLED_CELL = /<(?:\w+:)?c\s[^<>]*?\br="([A-Z]+)(\d+)"[^<>]*(?<!\/)>(?!\s*<\/)/g;

export async function workbookGrids(bytes: Buffer, file: string): Promise<Grid[]> {
  try {
    checkExtent(bytes, file);
    return (await readWorkbook(bytes)).map(({ sheet, data }) => {
      // A cell need not state its address.
      checkTableSize(data.length, 'rows', file);
      checkTableSize(data[0]?.length ?? 0, 'columns', file);
      return { name: sheet, rows: data.map((cells, i) => ({ line: i + 1, cells: cells.map(textOf) })) };
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${file}: not a readable xlsx workbook (${messageOf(error)}); save it as xlsx or CSV`);
  }
}

/** The reader fills in every cell up to the furthest, so one stray entry could cost it gigabytes. */
function checkExtent(zip: Buffer, file: string): void {
  let size = 0;
  const sheets = unzipSync(zip, {
    filter({ name, originalSize }) {
      size += originalSize;
      if (size > UNPACKED_MEGABYTES * 1e6) {
        throw new InputError(`${file}: the workbook unpacks to more than the limit of ${UNPACKED_MEGABYTES} MB`);
      }
      return /worksheets\/[^/]+\.xml$/.test(name);
    },
  });
  const { rows, columns } = TABLE_LIMITS;
  for (const xml of Object.values(sheets)) {
    for (const [, letters, row] of strFromU8(xml).matchAll(FILLED_CELL)) {
      const column = [...letters].reduce((count, letter) => 26 * count + letter.charCodeAt(0) - 64, 0);
      if (Number(row) <= rows && column <= columns) continue;
      throw new InputError(
        `${file}: cell ${letters}${row} lies beyond the limit of ${rows} rows and ${columns} columns. ` +
          'Clear it, or copy the table to a new workbook.',
      );
    }
  }
}

function textOf(cell: unknown): string {
  // Excel turns 1/16 into a date; as text, it is refused where a number belongs.
  if (cell instanceof Date) return 'a date';
  if (typeof cell !== 'number') return plainText(String(cell ?? ''));
  const value = toDigits(cell, 15);
  return Number.isInteger(value) || Math.abs(value) >= 1e-3 ? String(value) : value.toExponential();
}

/** CSV, with commas, semicolons, tabs or bars. */
import { parse } from 'csv-parse/sync';
import { InputError } from '../../support/errors.js';
import { COMMENT, plainText } from '../../support/plain-text.js';
import { checkTableSize, type Grid, type GridRow } from './grid.js';

export function delimitedGrid(lines: readonly string[], delimiter: string, file: string): Grid {
  const rows: GridRow[] = [];
  for (let i = 0; i < lines.length; i++) {
    const line = i + 1;
    // A first column may be headed "#".
    const comment = COMMENT.test(lines[i]) && !lines[i].startsWith(`#${delimiter}`);
    let record = comment ? lines[i].replace(COMMENT, '') : lines[i];
    let cells = splitRecord(record, delimiter);
    // A quoted cell may hold line breaks.
    for (let extra = 0; !cells && !comment && extra < 5 && i + 1 < lines.length; extra++) {
      record += ` ${lines[++i]}`;
      cells = splitRecord(record, delimiter);
    }
    if (!cells && !comment) throw new InputError(`${file}, line ${line}: a quotation mark is not closed`);
    checkTableSize(cells?.length ?? 0, 'columns', file);
    if (cells) rows.push({ line, cells: cells.map(plainText), comment });
  }
  return { rows };
}

/** Undefined while a quotation is open. */
export function splitRecord(record: string, delimiter: string): string[] | undefined {
  if (!record.includes('"')) return record.split(delimiter);
  const tidy = record.replaceAll(new RegExp(`(^|[${delimiter}]) +(?=")`, 'g'), '$1').trimEnd();
  try {
    return parse(tidy, { delimiter, relax_quotes: true, record_delimiter: '\n' })[0];
  } catch {
    return undefined;
  }
}

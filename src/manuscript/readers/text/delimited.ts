/** CSV, with commas, semicolons, tabs or bars. */
import { parse } from 'csv-parse/sync';
import { InputError } from '../../../support/errors.js';
import { COMMENT, plainText } from '../../../support/plain-text.js';
import { checkTableSize, type Grid, type GridRow, holdsNumber, type SourceLine } from '../grid.js';
import { unstacked, withNumbersWhole } from './mend.js';

/** A quoted cell may hold so many line breaks. */
const MOST_BREAKS = 5;

const barsIn = (text: string): number[] => [...text.matchAll(/\|/g)].map(({ index }) => index);

/** In a drawn box, a heading that lacks some of the bars below it spans those columns. */
function spanning(cells: string[], bars: readonly number[], frame: readonly number[]): string[] {
  const spans =
    bars.length > 1 && bars.length < frame.length && bars.length === cells.length - 1 && bars.at(-1) === frame.at(-1);
  if (!spans || !bars.every((at) => frame.includes(at)) || cells.some((cell) => holdsNumber(cell.trim()))) return cells;
  return [cells[0], ...frame.map((at) => cells[bars.findLastIndex((own) => own <= at) + 1])];
}

export function delimitedGrid(lines: readonly SourceLine[], delimiter: string, file: string): Grid {
  const rows: GridRow[] = [];
  const frame =
    delimiter === '|'
      ? lines.map(({ text }) => barsIn(text)).reduce((most, bars) => (bars.length > most.length ? bars : most), [])
      : [];
  for (let i = 0; i < lines.length; i++) {
    const { number: line, text } = lines[i];
    // A first column may be headed "#".
    const comment = COMMENT.test(text) && !text.startsWith(`#${delimiter}`);
    let record = comment ? text.replace(COMMENT, '') : text;
    let cells = splitRecord(record, delimiter);
    for (let extra = 0; !cells && !comment && extra < MOST_BREAKS && i + 1 < lines.length; extra++) {
      record += ` ${lines[++i].text}`;
      cells = splitRecord(record, delimiter);
    }
    if (!cells && !comment) throw new InputError(`${file}, line ${line}: a quotation mark is not closed`);
    if (cells) cells = spanning(cells, barsIn(text), frame);
    checkTableSize(cells?.length ?? 0, 'columns', file);
    const read = cells ? (unstacked(cells) ?? [withNumbersWhole(cells.map(plainText))]) : [];
    rows.push(...read.map((row) => ({ line, cells: row, comment })));
  }
  return { rows };
}

/** The bars of a norm, as in ||e|| or |u - U|, which hug what they enclose. */
const NORM_BARS = /\\\||\|\|(?=[^\s|\d])[^|]{1,24}(?<=\S)\|\||(?<=\s)\|(?=\p{L})[^|]{1,24}(?<=\S)\|(?=[\s_])/gu;

/** Undefined while a quotation is open. */
export function splitRecord(record: string, delimiter: string): string[] | undefined {
  if (delimiter === '|') {
    const hidden = record.replace(NORM_BARS, (norm) => norm.replaceAll('|', '\0'));
    return hidden.split('|').map((cell) => cell.replaceAll('\0', '|').replace(/^"(.*)"$/, '$1'));
  }
  if (!record.includes('"')) return record.split(delimiter);
  const tidy = record.replaceAll(new RegExp(`(^|[${delimiter}]) +(?=")`, 'g'), '$1').trimEnd();
  try {
    return parse(tidy, { delimiter, relax_quotes: true, record_delimiter: '\n' })[0];
  } catch {
    return undefined;
  }
}

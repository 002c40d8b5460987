/** Reads a grid as it stands: a title, a header, and rows of results, and after another header more of them. */
import { groupBy } from '../../../support/collections.js';
import { type Grid, holdsNumber, holdsValues } from '../../readers/grid.js';
import { keyNamed } from '../headings.js';
import { namesAColumn } from '../hints.js';
import { headerAmong, headingsOf, keyAcross, namesColumns } from './header.js';
import {
  type BodyRow,
  type CellRow,
  filledTexts,
  isBlank,
  isCaption,
  type Layout,
  namesResult,
  type Panel,
  standsAlone,
  textsOf,
} from './panel.js';
import { withRowsAligned } from './ragged.js';

/** Without the rows and columns that are empty, or only draw a line. */
export function rowsOf(grid: Grid): CellRow[] {
  const rows = grid.rows
    .map(({ line, cells, comment }, row) => ({
      line,
      comment,
      cells: cells.map((text, column) => ({ text, origin: { row, column } })),
    }))
    .filter((row) => !filledTexts(row).every((text) => /^[-=_+: ]+$/.test(text)));
  const wide = rows.filter(({ cells }) => cells.length > 1);
  const used = new Set(wide.flatMap(({ cells }) => cells.flatMap(({ text }, i) => (text === '' ? [] : [i]))));
  return rows.map((row) => (row.cells.length > 1 ? { ...row, cells: row.cells.filter((_, i) => used.has(i)) } : row));
}

const wordsOf = (row: CellRow): string => [...new Set(filledTexts(row))].join(', ');
const isStatement = (row: CellRow): boolean => filledTexts(row).every((text) => text.includes('='));
const numbersIn = (row: CellRow): number => textsOf(row).filter(holdsNumber).length;
const namesResults = (row: CellRow): boolean => textsOf(row).slice(1).some(namesResult);

function isData(row: CellRow): boolean {
  if (row.comment || isCaption(row) || numbersIn(row) === 0) return false;
  const names = filledTexts(row).filter((text, i) => i > 0 && !holdsNumber(text) && namesAColumn(text)).length;
  return (
    numbersIn(row) > names &&
    (holdsValues(textsOf(row)) || numbersIn(row) > 1 || holdsNumber(filledTexts(row)[0]) || names === 0)
  );
}

function firstDataRow(rows: readonly CellRow[]): number {
  const named = rows.findIndex(
    (row) => !isData(row) && !row.comment && filledTexts(row).length > 1 && textsOf(row).some(namesResult),
  );
  // Above a header, lines such as "h, 0.1" describe the run.
  const preamble =
    named > 0 && rows.slice(0, named).every((row) => !isData(row) || filledTexts(row).length === 2 || keyAcross(row));
  const first = rows.findIndex(
    (row, i) => isData(row) && (!preamble || i > named) && (holdsValues(textsOf(row)) || numbersIn(row) > 1),
  );
  return first >= 0 && keyAcross(rows[first]) && !rows.slice(0, first).some(namesResults)
    ? rows.findIndex((row, i) => i > first && isData(row))
    : first;
}

function panelOf(header: readonly CellRow[], body: BodyRow[], spansKnown?: boolean): Panel {
  const lengths = body.map(({ cells }) => cells.length).sort((a, b) => a - b);
  const named = Math.max(0, ...header.map(({ cells }) => cells.length));
  // R and pandas print no heading over the names of the rows.
  const unheaded =
    named > 0 &&
    body.length > 1 &&
    lengths[0] === named + 1 &&
    body.every(
      ({ cells }, i) =>
        Number(cells[0].text) === Number(body[0].cells[0].text) + i && Number(body[0].cells[0].text) <= 1,
    );
  const headings = headingsOf(header, named || lengths[lengths.length - 1], spansKnown);
  // What the corner states holds for the whole panel.
  const corner = (headings[0]?.length ?? 0) > 1 ? headings[0].filter((part) => part.includes('=')) : [];
  return {
    line: (header.at(-1) ?? body[0]).line,
    headings: [...(unheaded ? [[]] : []), ...headings.map((parts) => parts.filter((part) => !corner.includes(part)))],
    body: body.map((row) => ({ ...row, section: [...corner, row.section].filter(Boolean).join(', ') })),
  };
}

/** A line that comes again before most rows, with other numbers at most, is a solver's message and names no block. */
function messagesAmong(rows: readonly CellRow[]): Set<CellRow> {
  const lines = rows.filter((row) => standsAlone(row) && !isData(row) && !/[=[]/.test(wordsOf(row)));
  const least = Math.max(3, rows.filter(isData).length - 1);
  const alike = groupBy(lines, (row) => wordsOf(row).replace(/\d[\d.e+-]*/g, ''));
  return new Set(alike.filter(({ length }) => length >= least).flat());
}

export function uprightLayout(rows: readonly CellRow[], spansKnown?: boolean): Layout {
  const notices: string[] = [];
  const first = firstDataRow(rows);
  if (first < 0) return { title: '', panels: [], notices };
  const { title, header } = headerAmong(rows.slice(0, first), rows[first].cells.length);
  const parts = [{ header, body: [] as BodyRow[] }];
  const lastData = rows.findLastIndex(isData);
  const start = header.length > 0 ? rows.indexOf(header[header.length - 1]) + 1 : first;
  const messages = messagesAmong(rows);
  let [section, pending] = ['', [] as CellRow[]];
  for (const [i, row] of rows.entries()) {
    if (i < start || row.comment || messages.has(row)) continue;
    const texts = filledTexts(row);
    if (i > lastData) notices.push(`Line ${row.line}, below the table, is not read: "${wordsOf(row)}".`);
    else if (/^(?:total|sum|mean|average|overall)\b(?! (?:order|rate|eoc))/i.test(texts[0]) && !(i === first)) {
      notices.push(`Line ${row.line} sums up the others and is not read.`);
    } else if (isData(row) && !(keyAcross(row) && header.some(keyAcross))) {
      const current = parts[parts.length - 1].header;
      if (pending.some((one) => !current.some((known) => wordsOf(known) === wordsOf(one)))) {
        // Names of methods alone replace the upper row of the header.
        parts.push({
          header: pending.some(namesColumns) || pending.some(keyAcross) ? pending : [...pending, ...current.slice(-1)],
          body: [],
        });
      }
      pending = [];
      parts[parts.length - 1].body.push({ ...row, section });
    } else if (standsAlone(row) && keyNamed(texts[0]) && header.at(-1)?.cells[0].text === '') {
      // The first column has its heading below a row of exact values.
      parts[0].header = header.map((one) =>
        one === header.at(-1) ? { ...one, cells: one.cells.with(0, row.cells[0]) } : one,
      );
    } else if (standsAlone(row) || (isStatement(row) && row.cells[0].text !== '')) section = wordsOf(row);
    else if (row.cells.filter((cell) => !isBlank(cell)).length > 1) pending.push(row);
  }
  const panels = parts.filter(({ body }) => body.length > 0).map((part) => panelOf(part.header, part.body, spansKnown));
  return {
    title: title.map(wordsOf).join(' '),
    panels: panels.map((panel) => withRowsAligned(panel, notices)),
    notices,
  };
}

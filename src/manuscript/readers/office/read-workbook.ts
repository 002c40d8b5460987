/** Excel workbooks. Blank rows and columns part the tables of a sheet. */

import { runsOf } from '../../../support/collections.js';
import { InputError } from '../../../support/errors.js';
import type { Document } from '../../document.js';
import { type Block, captionIn, cellCounter, documentOf, tableBlock } from '../assembly.js';
import { checkTableSize, type GridRow, holdsValues, isValue } from '../grid.js';
import { childOf, type Element, elementsIn } from '../markup.js';
import { filledRows, type SpanningCell } from '../spans.js';
import type { Archive } from './archive.js';
import { cellsOf, formatsOf, richText, type SheetCell } from './sheet-cells.js';

type Row = SheetCell[];

const MOST_CUTS = 4;
const rowsOf = (cells: readonly SheetCell[]): Row[] => runsOf(cells, (last, next) => last.row !== next.row);
const isData = (row: Row): boolean => holdsValues(row.map(({ text }) => text));

/** A table ends at a blank row that a new header follows, with or without a title. */
function stacked(cells: readonly SheetCell[]): SheetCell[][] {
  const stretches = runsOf(
    rowsOf(cells),
    ([last], [next]) => next.row > last.row + (last.rows ?? 1) || captionIn(next.text) !== undefined,
  );
  let [hasData, width] = [false, 0];
  const opens = (stretch: Row[], next?: Row[]): boolean => {
    const first = stretch.findIndex(isData);
    if (first === 0)
      return (
        stretch[0].length > width + 1 &&
        stretch.length > 1 &&
        width > 0 &&
        isData(stretch[1]) &&
        !isValue(stretch[0][0].text)
      );
    const headings =
      first < 0 ? [...stretch, ...(next?.slice(0, 1).filter((row) => !isData(row)) ?? [])] : stretch.slice(0, first);
    return headings.some((row) => row.length > 1 || captionIn(row[0].text)) || (first < 0 && !next);
  };
  const tables: SheetCell[][] = [[]];
  for (const [i, stretch] of stretches.entries()) {
    if (hasData && opens(stretch, stretches[i + 1])) [hasData, width] = [tables.push([]) < 0, 0];
    for (const row of stretch) {
      [hasData, width] = [hasData || isData(row), Math.max(width, row.length)];
      tables[tables.length - 1].push(...row);
    }
  }
  return tables;
}

/** A blank column parts two tables, unless it is a spacer: the right side then has the same rows, and no keys of its own. */
function sideBySide(cells: readonly SheetCell[]): SheetCell[][] {
  let reach = 0;
  const byColumn = cells.toSorted((a, b) => a.column - b.column);
  const strips = runsOf(byColumn, (last, next) => {
    reach = Math.max(reach, last.column + (last.columns ?? 1));
    return next.column > reach;
  });
  const keysOf = (strip: SheetCell[]): SheetCell[] => strip.filter(({ column }) => column === strip[0].column);
  const numbered = (strip: SheetCell[]): string =>
    [...new Set(strip.flatMap(({ row, text }) => (isValue(text) ? [row] : [])))].sort().join();
  const apart = (_: SheetCell[], right: SheetCell[], [left]: readonly SheetCell[][]): boolean => {
    const headings = new Set(keysOf(left).flatMap(({ text }) => (isValue(text) ? [] : [text])));
    const ownKeys = keysOf(right).some(
      ({ text }) => headings.has(text) || captionIn(text) || /^(?:[hkNMτ]|[dΔ] ?[xt])$/.test(text),
    );
    return ownKeys || (numbered(left) !== '' && numbered(left) !== numbered(right));
  };
  return runsOf(strips, apart).map((run) => run.flat().sort((a, b) => a.row - b.row || a.column - b.column));
}

function tablesIn(cells: readonly SheetCell[], cuts = 0): SheetCell[][] {
  const parts = stacked(cells).flatMap(sideBySide);
  return parts.length === 1 || cuts === MOST_CUTS ? parts : parts.flatMap((part) => tablesIn(part, cuts + 1));
}

function gridOf(rows: readonly Row[], file: string): GridRow[] {
  const cells = rows.flat();
  const unsaved = cells.find((cell) => cell.unsaved)?.unsaved;
  if (unsaved) {
    throw new InputError(
      `cell ${unsaved} holds a formula with no saved value; open the workbook in a spreadsheet program and save it`,
    );
  }
  const used = [...new Set(cells.map(({ column }) => column))].sort((a, b) => a - b);
  checkTableSize(rows.length, 'rows', file);
  checkTableSize(used.length, 'columns', file);
  const source = rows.map((row, i) => {
    const placed: SpanningCell[] = [];
    let filled = 0;
    for (const { text, row: line, column, rows: down = 1, columns = 1 } of row) {
      const [start, width] = [used.indexOf(column), used.filter((at) => at >= column && at < column + columns).length];
      for (; filled < start; filled++) placed.push({ text: '' });
      placed.push({
        text,
        columns: width,
        rows: down > 1 ? rows.slice(i, i + down).filter(([next]) => next.row < line + down).length : 1,
      });
      filled += width;
    }
    return { line: row[0].row, cells: placed };
  });
  return filledRows(source, 'empty', file);
}

function blocksOf(cells: readonly SheetCell[], file: string, sheet: string): Block[] {
  const rows = rowsOf(cells);
  const textOf = (part: readonly Row[]): string =>
    part
      .flat()
      .map(({ text }) => text)
      .join(' ');
  if (!rows.some(isData)) return [{ kind: 'paragraph', text: textOf(rows) }];
  const left = rows.reduce((least, [{ column }]) => Math.min(least, column), Infinity);
  const start = rows.findIndex((row) => row.length > 1 || (row[0].column > left && !captionIn(row[0].text)));
  const title = textOf(rows.slice(0, start));
  const body = rows.slice(start);
  const table = tableBlock(
    { file, sheet, line: body[0][0].row },
    () => gridOf(body, file),
    captionIn(title) ?? { caption: title || undefined },
  );
  return [{ ...table, name: sheet, spansKnown: body.flat().some(({ columns = 1 }) => columns > 1) }];
}

export function readWorkbook(archive: Archive, path: string, workbook: Element): Document {
  const { file } = archive;
  const relations = archive.relations(path);
  const related = (wanted: string): Element | undefined =>
    archive.part(relations.find(({ kind }) => kind === wanted)?.path);
  const [strings, formats] = [elementsIn(related('sharedStrings')).map(richText), formatsOf(related('styles'))];
  const counted = cellCounter(file);
  const blocks = elementsIn(childOf(workbook, 'sheets')).flatMap(({ attributes: { id, name } }) => {
    const relation = relations.find((other) => other.id === id);
    if (relation && relation.kind !== 'worksheet') return [];
    const sheet = archive.part(relation?.path);
    if (!sheet) throw archive.damaged(`the sheet "${name}" is missing`);
    const tables = tablesIn(cellsOf(sheet, strings, formats)).flatMap((cells) => blocksOf(cells, file, name));
    return tables.map((block) => (block.kind === 'table' ? counted(block) : block));
  });
  return documentOf(file, blocks);
}

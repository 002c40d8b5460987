/** Word files. */

import { runsOf } from '../../../support/collections.js';
import type { Document } from '../../document.js';
import { type Block, captionIn, cellCounter, documentOf, tableBlock, textBlock } from '../assembly.js';
import { isValue } from '../grid.js';
import { childOf, type Element, elementsIn, outermost, rawText } from '../markup.js';
import { cellText, proseText } from '../notation.js';
import { filledRows, type SpanningCell, type SpanningRow } from '../spans.js';
import { readText } from '../text/read-text.js';
import type { Archive } from './archive.js';
import { EMBEDDED, type Styles, settingOf, textBoxesIn, wordText } from './word-text.js';

const rowsIn = (table: Element): Element[] => outermost(table, 'tr').filter((row) => !childOf(row, 'trPr', 'del'));
const isGrid = (table: Element): boolean => rowsIn(table).filter((row) => outermost(row, 'tc').length > 1).length > 1;

/** Authors often type a whole column into one cell, a paragraph for each number. */
function unstacked(cells: readonly Element[], styles: Styles): string[][] | undefined {
  const stacks = cells.map((cell) => outermost(cell, 'p').map((paragraph) => cellText(wordText(paragraph, styles))));
  const numeric = stacks.filter(
    (texts) => texts.filter((text) => /^-?\d*[.,]?\d[^()]*$/.test(text) && /\d$/.test(text)).length > 1,
  );
  if (numeric.length < 2) return undefined;
  const height = Math.max(...stacks.map(({ length }) => length));
  return Array.from({ length: height }, (_, i) => stacks.map((texts) => texts[i] ?? ''));
}

function rowsOf(table: Element, styles: Styles): SpanningRow[] {
  /** The cell that last began in each column: a merged cell goes on in the rows below as an empty one. */
  const origins = new Map<number, SpanningCell>();
  const rows = rowsIn(table).flatMap((row): SpanningCell[][] => {
    let column = Number(settingOf(row, 'trPr', 'gridBefore')) || 0;
    const before = column > 0 ? [{ text: '', columns: column }] : [];
    const sources = outermost(row, 'tc');
    const cells: SpanningCell[] = [];
    for (const source of sources) {
      const goesOn = (name: string): boolean =>
        childOf(source, 'tcPr', name) !== undefined && settingOf(source, 'tcPr', name) !== 'restart';
      const cell = {
        text: cellText(wordText(source, styles)),
        columns: Math.max(1, Number(settingOf(source, 'tcPr', 'gridSpan')) || 1),
        rows: 1,
      };
      const [above, left] = [origins.get(column), cells.at(-1)];
      if (goesOn('vMerge') && above) above.rows = (above.rows ?? 1) + 1;
      else origins.set(column, cell);
      if (goesOn('hMerge') && left) left.columns = (left.columns ?? 1) + cell.columns;
      else cells.push(cell);
      column += cell.columns;
    }
    const lines = cells.length === sources.length ? unstacked(sources, styles) : undefined;
    return (lines?.map((texts) => texts.map((text, i) => ({ text, columns: cells[i].columns }))) ?? [cells]).map(
      (line) => [...before, ...line],
    );
  });
  return withoutSlivers(rows).map((cells, i) => ({ line: i + 1, cells }));
}

/** Where the borders of two rows miss each other by a hair, Word adds a column that no cell has to itself. */
function withoutSlivers(rows: readonly SpanningCell[][]): SpanningCell[][] {
  const fullest = rows.reduce((best, cells) => (cells.length >= best.length ? cells : best), []);
  const edgesOf = (cells: readonly SpanningCell[]): number[] => {
    let edge = 0;
    return [0, ...cells.map(({ columns = 1 }) => (edge += columns))];
  };
  const borders = edgesOf(fullest);
  if (borders.at(-1) === fullest.length) return [...rows];
  const nearest = (edge: number): number => {
    const distances = borders.map((border) => Math.abs(border - edge));
    return distances.indexOf(Math.min(...distances));
  };
  return rows.map((cells) => {
    const edges = cells.length === fullest.length ? [...borders.keys()] : edgesOf(cells).map(nearest);
    return cells.map((cell, i) => ({ ...cell, columns: edges[i + 1] - edges[i] || Number(cell.text !== '') }));
  });
}

export function readDocx(archive: Archive, path: string, main: Element): Document {
  const { file } = archive;
  const sheet = archive.part(archive.relations(path).find(({ kind }) => kind === 'styles')?.path);
  const styles = new Map(outermost(sheet, 'style').map((style) => [style.attributes.styleId, childOf(style, 'rPr')]));
  const counted = cellCounter(file);
  const lists = new Map<string, number>();
  let [title, sequence]: [string | undefined, number] = [undefined, 0];

  function paragraphBlock(paragraph: Element): Block {
    let text = proseText(wordText(paragraph, styles));
    if (settingOf(paragraph, 'pPr', 'pStyle') === 'Title') title ??= text;
    // A field that no program has yet worked out shows no number.
    const fields = outermost(paragraph, 'instrText', 'fldSimple', 'txbxContent').map((field) =>
      field.name === 'instrText' ? rawText(field) : field.attributes.instr,
    );
    if (/SEQ\s+Tab/i.test(fields.join(''))) {
      sequence++;
      if (!captionIn(text)) text = text.replace(/^Table ?/i, `Table ${sequence} `);
    }
    const list = settingOf(paragraph, 'pPr', 'numPr', 'numId');
    if (list === undefined || text === '') return textBlock(text, { file });
    // An item with a year in it may be a reference, which is cited by the number that Word gives it.
    lists.set(list, (lists.get(list) ?? 0) + 1);
    return textBlock(/\b(?:19|20)\d\d\b/.test(text) ? `[${lists.get(list)}] ${text}` : text, { file });
  }

  const tabbedCells = (paragraph: Element): string[] => wordText(paragraph, styles).split('\t').map(cellText);
  const isTabbed = (part: Element): boolean =>
    part.name === 'p' &&
    outermost(part, 'r').some((run) => childOf(run, 'tab')) &&
    !captionIn(proseText(wordText(part, styles)));

  /** A table may be typed as lines with tabs. */
  function tabbedBlocks(lines: readonly Element[]): Block[] {
    const rows = lines.map(tabbedCells);
    if (rows.filter((cells) => cells.filter(isValue).length > 1).length < 2) return lines.flatMap(blocksOf);
    const { tables } = readText(rows.map((cells) => cells.join('\t')).join('\n'), file);
    return tables.map(({ nearbyText, ...table }) => ({ ...table, kind: 'table', location: { file } }));
  }

  function blocksOf(element: Element): Block[] {
    if (element.name === 'p') return [paragraphBlock(element), ...textBoxesIn(element).flatMap(blocksOf)];
    if (element.name === 'del' || element.name === 'moveFrom') return [];
    // A table may only lay out other tables, or an equation and its number.
    if (element.name !== 'tbl' || !isGrid(element) || outermost(element, 'tbl').some(isGrid)) {
      const parts = element.name === 'tbl' ? rowsIn(element) : elementsIn(element);
      return runsOf(parts, (last, next) => !isTabbed(last) || !isTabbed(next)).flatMap((run) =>
        run.length > 2 ? tabbedBlocks(run) : run.flatMap(blocksOf),
      );
    }
    const table = counted(tableBlock({ file }, () => filledRows(rowsOf(element, styles), 'empty', file)));
    // The caption may be the table's own first row.
    const top = new Set(table.rows[0]?.cells.filter(Boolean));
    const caption = top.size === 1 ? captionIn([...top][0]) : undefined;
    return [caption ? { ...table, ...caption, rows: table.rows.slice(1) } : table];
  }

  const document = documentOf(file, blocksOf(main), title);
  if (document.tables.some(({ rows }) => rows.some(({ cells }) => cells.some((text) => text.includes(EMBEDDED))))) {
    document.notices.push(
      `Cells marked ${EMBEDDED} hold a formula that is stored as a picture. A PDF of the file may show its text.`,
    );
  }
  return document;
}

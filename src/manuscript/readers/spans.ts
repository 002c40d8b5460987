/** Cells that span rows or columns, laid out as a full grid. */
import { checkTableSize, type GridRow, isValue } from './grid.js';

export interface SpanningCell {
  text: string;
  columns?: number;
  /** Negative where the cell stands in the last of its rows. */
  rows?: number;
}

export interface SpanningRow {
  line: number;
  cells: SpanningCell[];
}

/** A number further right than this is a result, which must count once; up to here it may be the key of several rows. */
const LAST_KEY_COLUMN = 1;

/**
 * A heading or a label is repeated over all that it spans. `covered` says whether a row leaves out the places that a
 * cell from above covers, as in HTML, or holds empty cells there, as in LaTeX.
 */
export function filledRows(source: readonly SpanningRow[], covered: 'omitted' | 'empty', file: string): GridRow[] {
  checkTableSize(source.length, 'rows', file);
  const grid: string[][] = source.map(() => []);
  for (const [row, { cells }] of source.entries()) {
    let column = 0;
    for (const { text, columns = 1, rows = 1 } of cells) {
      while (covered === 'omitted' && grid[row][column] !== undefined) column++;
      checkTableSize(column + columns, 'columns', file);
      const number = isValue(text);
      // A number over several columns of the first rows is a step that heads them.
      const across = !number || (row < 2 && cells.filter((cell) => cell.columns === columns).length > 1);
      const down = !number || column <= LAST_KEY_COLUMN || /^\d+$/.test(text);
      const top = Math.max(0, rows < 0 ? row + rows + 1 : row);
      const end = Math.min(source.length, rows < 0 ? row + 1 : row + rows);
      for (let i = top; i < end; i++) {
        // An author may count too many rows for a span.
        if (covered === 'empty' && i > row && textAt(source[i], column) !== '') break;
        for (let j = 0; j < columns; j++)
          grid[i][column + j] ||= (across || j === 0) && (down || i === top) ? text : '';
      }
      column += columns;
    }
  }
  const width = Math.max(0, ...grid.map((cells) => cells.length));
  return source
    .map(({ line }, row) => ({ line, cells: Array.from({ length: width }, (_, column) => grid[row][column] ?? '') }))
    .filter(({ cells }) => cells.some(Boolean));
}

function textAt({ cells }: SpanningRow, column: number): string {
  let end = 0;
  for (const { text, columns = 1 } of cells) {
    end += columns;
    if (end > column) return text;
  }
  return '';
}

/** Gives each column the headings that stand above it. */
import { holdsNumber } from '../../readers/grid.js';
import { keyNamed } from '../headings.js';
import { hintOf, namesAColumn } from '../hints.js';
import { type CellRow, filledTexts, isCaption, standsAlone, textsOf } from './panel.js';

export const namesColumns = (row: CellRow): boolean => filledTexts(row).some(namesAColumn);

/** Where each turn of a row such as "t, L2, order, L2, order" begins. */
function turnsOf(cells: readonly string[]): number[] {
  const first = cells.find((cell, i) => cell !== '' && cells.indexOf(cell, i + 1) > i + 1);
  return cells.flatMap((cell, i) => (cell === first && cells[i - 1] !== first ? [i] : []));
}

/** A header row leaves the first heading to one of its rows, or repeats it, or spans the turns of the next; a title does not. */
function continuesUpward(upper: CellRow, lower: CellRow): boolean {
  if (Boolean(upper.comment) !== Boolean(lower.comment) || isCaption(upper)) return false;
  const [own, below] = [upper, lower].map(textsOf);
  if (own.length > below.length + 1 || (standsAlone(upper) && own[0] !== '')) return false;
  if (own[0] === '' || below[0] === '' || own[0] === below[0]) return true;
  return own.length === below.length && (keyNamed(own[0]) !== undefined || turnsOf(below).length > 1);
}

/** Parts the rows above the first numbers into the title and the header. */
export function headerAmong(above: readonly CellRow[], width: number): { title: CellRow[]; header: CellRow[] } {
  const isWide = (row: CellRow): boolean => !standsAlone(row) && !isCaption(row);
  let last = above.findLastIndex(
    (row) => !row.comment && isWide(row) && (namesColumns(row) || row.cells.length === width),
  );
  if (last < 0) last = above.findLastIndex((row) => isWide(row) && (namesColumns(row) || row.cells.length === width));
  if (last < 0) last = above.findLastIndex((row) => row.cells.length === width && width > 1 && !row.cells[0].text);
  let top = last;
  while (top > 0 && continuesUpward(above[top - 1], above[top])) top--;
  return last < 0
    ? { title: [...above], header: [] }
    : { title: above.slice(0, top), header: above.slice(top, last + 1) };
}

/** One heading over each turn of another row belongs to the whole turn, wherever in it it stands. */
function overTurns(cells: readonly string[], other: readonly string[]): string[] | undefined {
  const starts = turnsOf(other);
  if (starts.length < 2) return undefined;
  const turns = starts.map((start, i) => [start, starts[i + 1] ?? Math.min(cells.length, 2 * start - starts[i - 1])]);
  const names = turns.map(([start, end]) => [...new Set(cells.slice(start, end).filter(Boolean))]);
  if (!names.every(({ length }) => length === 1)) return undefined;
  return cells.map((cell, i) => names[turns.findIndex(([start, end]) => start <= i && i < end)]?.[0] ?? cell);
}

/** In "N, 10, 20, 40" or "t \ N, 10, 20, 40", the corner says what the numbers are. */
export function keyAcross(row: CellRow): { down: string; across: string } | undefined {
  const [corner, ...all] = filledTexts(row);
  const endsWithOrders = all.length > 2 && hintOf(all[all.length - 1]) === 'order';
  const rest = endsWithOrders ? all.slice(0, -1) : all;
  const names = (corner ?? '').split(/ ?[\\/] ?/);
  const across = names[names.length - 1];
  if (rest.length < 2 || !rest.every(holdsNumber) || holdsNumber(names[0])) return undefined;
  if (keyNamed(across)) return { down: names.length > 1 ? names[0] : '', across };
  // Under a heading of orders, counts that double need no name.
  const doubles = rest.every((text, i) => /^\d+$/.test(text) && Number(text) === Number(rest[0]) * 2 ** i);
  return endsWithOrders && doubles ? { down: corner, across: 'N' } : undefined;
}

function namedCells(row: CellRow, width: number): string[] {
  const key = keyAcross(row);
  return Array.from({ length: width }, (_, i) => {
    const text = row.cells[i]?.text ?? '';
    return !key || text === '' || (i > 0 && hintOf(text) === 'order')
      ? text
      : holdsNumber(text)
        ? `${key.across} = ${text}`
        : key.down;
  });
}

export function headingsOf(header: readonly CellRow[], width: number, spansKnown = false): string[][] {
  const printed = header.map((row) => namedCells(row, width));
  const rows = printed.map((own, level) => {
    const spread = printed.map((other) => (other === own ? undefined : overTurns(own, other))).find(Boolean);
    const below = printed.slice(level + 1).findLast((cells) => cells.filter(Boolean).length > 1);
    if (spread || !below || (spansKnown && !keyAcross(header[level]))) return spread ?? own;
    // A merged cell is saved as its text and then blanks.
    const cells = [...own];
    for (let i = 1; i < width; i++) if (cells[i] === '' && below[i] && below[i - 1]) cells[i] = cells[i - 1];
    return cells;
  });
  return Array.from({ length: width }, (_, i) => [...new Set(rows.map((cells) => cells[i]))].filter(Boolean));
}

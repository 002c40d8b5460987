/** The rows of a table below its header. A row may take several lines, and a label may stand between two rows. */

import { runsOf } from '../../../support/collections.js';
import { isValue } from '../grid.js';
import { isData, isNumeric, type Line } from './baselines.js';
import { covers, type Extent, extentOf, middleOf, type Panel } from './geometry.js';
import { headingsOf, textsOf } from './header.js';
import { rulesBetween } from './regions.js';
import { spanOf } from './tracks.js';

interface Row {
  y: number;
  size: number;
  cells: string[];
  /** Not a label across the table, nor a second header. */
  plain: boolean;
}

function rowOf(line: Line, tracks: readonly Extent[], panel: Panel): Row {
  const { y, size } = line;
  const spans = line.cells.map((cell) => spanOf(tracks, cell));
  if (line.cells.length === 1 && line.numbers === 0) {
    const [[first, last]] = spans;
    const between = !tracks.some((track) => covers(track, middleOf(line)));
    const centred = Math.abs(middleOf(line) - middleOf(extentOf(tracks))) < size && first > 0;
    if (last > first || centred || (between && first > 1))
      return { y, size, cells: tracks.map(() => line.text), plain: false };
  } else if (line.numbers === 0 && spans.some(([first]) => first > 1)) {
    return { y, size, cells: textsOf(headingsOf(line, [...tracks], [], panel), tracks.length), plain: false };
  }
  const crowded =
    spans.length === tracks.length && spans.some(([first, last], i) => first < last || first === spans[i + 1]?.[0]);
  const headings = line.cells.map(({ text }, i) => {
    const [first, last] = crowded ? [i, i] : spans[i];
    return { text, y, span: [first, isValue(text) ? first : last] as [number, number] };
  });
  return { y, size, cells: textsOf(headings, tracks.length), plain: true };
}

function merged(rows: readonly Row[]): Row {
  const glued = (above: string, below: string): string =>
    /\d(?:[eE][-+]?|\.)?$/.test(above) && /^[-+]?\d+$|^[eE](?:[-+]|$)/.test(below)
      ? above + below
      : `${above} ${below}`.trim();
  return { ...rows[0], cells: rows[0].cells.map((_, i) => rows.map(({ cells }) => cells[i]).reduce(glued)) };
}

/** A narrow column breaks a number anywhere. A line that holds nothing but the ends goes back into the line above. */
function withWrappedNumbers(source: readonly Row[]): Row[] {
  const continues = (above: string, end: string): boolean =>
    /^[^.,]*\d[.,]\d/.test(above) &&
    (/[-+×]$/.test(above) || (/^(?:[eE]?[-+]?\d+|[eE]|×.*)$/.test(end) && /[\deE]$/.test(above)));
  const rows: Row[] = [];
  for (const row of source) {
    const column = row.cells.findIndex(Boolean);
    const start = rows.slice(-2).findLast(({ cells }) => cells[column] !== '');
    const ends =
      start &&
      row.y - start.y < 1.4 * row.size &&
      row.cells.every((end, i) => end === '' || continues(start.cells[i], end));
    if (!ends) rows.push(row);
    else if (start === rows.at(-1)) start.cells = merged([start, row]).cells;
    // The cells that were not broken stand between the two lines.
    else rows.splice(-2, 2, merged([rows[rows.length - 1], start, row]));
  }
  return rows;
}

/** In a table with a box around every cell, the lines within one box are one row, unless they hold a number each. */
function withWrappedCells(rows: readonly Row[], tracks: readonly Extent[], panel: Panel): Row[] {
  const extent = extentOf(tracks);
  const bands = runsOf(rows, (last, next) => rulesBetween(panel.rules, last.y, next.y, extent).length > 0);
  const isOneRow = (band: readonly Row[]): boolean => {
    const columns = tracks.map((_, i) => band.map(({ cells }) => cells[i]).filter(isNumeric));
    const stacked = columns.some((numbers) => numbers.slice(1).some((text) => !/^\d+$|^10\^/.test(text)));
    return !stacked && band.every(({ plain }) => plain) && columns.some(({ length }) => length === 1);
  };
  return bands.length > 1 && bands.every((band) => band.length === 1 || isOneRow(band)) ? bands.map(merged) : [...rows];
}

/** The rows that each label heads, if the labels of a column are all centred on blocks that fill the table. */
function centredBlocks(labels: readonly Row[], full: readonly Row[]): Row[][] | undefined {
  let start = 0;
  const blocks: Row[][] = [];
  for (const { y, size } of labels) {
    const misfits = full.map((row, i) => (i < start ? Infinity : Math.abs((full[start].y + row.y) / 2 - y)));
    const end = misfits.indexOf(Math.min(...misfits));
    if (!(misfits[end] < 0.45 * size)) return undefined;
    blocks.push(full.slice(start, end + 1));
    start = end + 1;
  }
  return start === full.length ? blocks : undefined;
}

/** A key that is set in the middle of its block holds for the rows above it too. */
function spreadLabels(rows: readonly Row[], tracks: readonly Extent[], { rules }: Panel): void {
  const plain = rows.filter((row) => row.plain);
  for (const [column, track] of tracks.slice(0, -2).entries()) {
    const full = plain.filter(({ cells }) => cells.slice(column + 1).filter(isNumeric).length > 1);
    const labels = plain.filter(({ cells }) => cells[column] !== '');
    if (full.every(({ cells }) => cells[column] !== '')) return;
    if (labels.length === 0 || labels[0] === full[0]) continue;
    const parted = (last: Row, next: Row): boolean =>
      rules.some((rule) => rule.y > last.y && rule.y < next.y && covers(rule, middleOf(track)));
    const bands = runsOf(plain, parted);
    const texts = bands.map((band) => band.map(({ cells }) => cells[column]).filter(Boolean));
    const ruled =
      bands.length > 1 &&
      texts.every((parts) => parts.length === 1 || (parts.length > 1 && !parts.some(isNumeric) && parts.length < 4));
    const blocks = ruled ? bands : centredBlocks(labels, full);
    // A single label may be in the middle by chance.
    if (!blocks || (labels.length === 1 && full.includes(labels[0]))) return;
    const names = ruled ? texts.map((parts) => parts.join(' ')) : labels.map(({ cells }) => cells[column]);
    for (const label of labels) label.cells[column] = '';
    for (const [i, block] of blocks.entries()) {
      for (const row of block.filter((member) => full.includes(member))) row.cells[column] = names[i];
    }
  }
}

/** A line that lies half a row above the next, in other columns, belongs to it: so does an order between two errors. */
function withStaggeredCells(rows: readonly Row[]): Row[] {
  const clash = (a: Row, b: Row): boolean => a.cells.some((text, i) => text !== '' && b.cells[i] !== '');
  const apart = (below: Row, above: Row, run: readonly Row[]): boolean =>
    below.y - above.y > 0.85 * above.size || run.some((row) => clash(row, above));
  return runsOf(rows.toReversed(), apart)
    .map((run) => merged(run.toReversed()))
    .toReversed();
}

export function bodyRows(lines: readonly Line[], tracks: readonly Extent[], panel: Panel): string[][] {
  const numeric = lines.some(isData);
  const placed = lines.map((line) => rowOf(line, tracks, panel));
  const rows = numeric ? withWrappedCells(withWrappedNumbers(placed), tracks, panel) : placed;
  spreadLabels(rows, tracks, panel);
  return withStaggeredCells(rows.filter(({ cells }) => cells.some(Boolean))).map(({ cells }) => cells);
}

/** Gives each heading its columns: by the rules around it, by the pattern of the headings below it, or by its centre. */

import { runsOf } from '../../../support/collections.js';
import { cellText } from '../notation.js';
import { type Cell, cellOf, type Line } from './baselines.js';
import { covers, type Extent, extentOf, middleOf, overlapOf, type Panel } from './geometry.js';
import { type Span, spanOf, spanWithin } from './tracks.js';

interface Heading {
  text: string;
  span: Span;
  y: number;
}

const same = (a: Span, b: Span): boolean => a[0] === b[0] && a[1] === b[1];
const holds = ([first, last]: Span, column: number): boolean => first <= column && column <= last;

/** In a tight table several headings look like one phrase. They are several if each lines up with its own column. */
function parted(cell: Cell, tracks: readonly Extent[]): Cell[] {
  const [first, last] = spanOf(tracks, cell);
  const cells: Cell[] = [];
  let rest = cell.words;
  for (const track of tracks.slice(first, last + 1)) {
    const misfits = rest.map((_, i) => {
      const part = extentOf(rest.slice(0, i + 1));
      const flush = Math.min(Math.abs(part.left - track.left), Math.abs(part.right - track.right));
      const next = tracks[first + cells.length + 1];
      if (cells.length < last - first ? part.right > next.left : i < rest.length - 1) return Infinity;
      return Math.min(flush, Math.abs(middleOf(part) - middleOf(track)));
    });
    const count = misfits.findLastIndex((misfit) => misfit < 0.15 * cell.size) + 1;
    if (count === 0) return [cell];
    cells.push(cellOf(rest.slice(0, count)));
    rest = rest.slice(count);
  }
  return cells;
}

/** The span that the rules draw for a heading: a short rule below it, or the walls on its two sides. */
function ruledSpan(cell: Cell, line: Line, tracks: readonly Extent[], { rules, uprights }: Panel): Span | undefined {
  const x = middleOf(cell);
  const alone = (extent: Extent): boolean => line.cells.filter((other) => covers(extent, middleOf(other))).length === 1;
  const walls = uprights
    .filter(({ top, bottom }) => top < cell.y - 0.5 * cell.size && bottom > cell.y)
    .map((wall) => wall.x);
  const box = { left: Math.max(...walls.filter((at) => at < x)), right: Math.min(...walls.filter((at) => at > x)) };
  const table = extentOf(tracks);
  const rule = rules.find((below) => covers(below, x) && below.y > cell.y && below.y < cell.y + 1.2 * cell.size);
  const short = rule && alone(rule) && (rule.left > tracks[0].right || rule.right < tracks[tracks.length - 1].left);
  const walled = walls.some((at) => covers(table, at)) && alone(box);
  if (!short && !walled) return undefined;
  const bounds = [...(short ? [rule] : []), ...(walled ? [box] : [])];
  return spanWithin(tracks, {
    left: Math.max(...bounds.map((b) => b.left)),
    right: Math.min(...bounds.map((b) => b.right)),
  });
}

/** Where the headings below repeat, as in "error order error order", the group that each of these cells heads. */
function repeatedGroups(cells: readonly Cell[], tracks: readonly Extent[], below: readonly string[]): Map<Cell, Span> {
  for (let size = 2; 2 * size <= tracks.length; size++) {
    for (let start = 0; start + 2 * size <= tracks.length; start++) {
      let end = start + size;
      while (below[end] && below[end] === below[end - size]) end++;
      const groups = Array.from(
        { length: Math.floor((end - start) / size) },
        (_, i): Span => [start + i * size, start + (i + 1) * size - 1],
      );
      const heads = groups.map((group) =>
        cells.filter((cell) => spanOf(tracks, cell).every((column) => holds(group, column))),
      );
      if (groups.length > 1 && heads.every(({ length }) => length === 1))
        return new Map(groups.map((group, i) => [heads[i][0], group]));
    }
  }
  return new Map();
}

/** The columns, between those of its neighbours, over which a heading is best centred. */
function centredSpan(cell: Cell, tracks: readonly Extent[], room: Span): Span {
  const core = spanOf(tracks, cell);
  const touches = tracks.some((track) => overlapOf(track, cell) > 0);
  const flush = Math.min(Math.abs(cell.left - tracks[core[0]].left), Math.abs(cell.right - tracks[core[1]].right));
  let [best, least] = [core, flush < 0.05 * cell.size ? 0 : 1.5];
  for (let first = core[0] + Number(!touches); first >= room[0]; first--) {
    for (let last = Math.max(first, core[1] - Number(!touches)); last <= room[1]; last++) {
      const off = Math.abs((tracks[first].left + tracks[last].right) / 2 - middleOf(cell)) / cell.size;
      const cost = off + 0.05 * (last - first);
      if (cost < least) [best, least] = [[first, last], cost];
    }
  }
  return best;
}

/** The headings of one line. `below` holds the lowest heading of each column so far, and `tracks` grow to hold them. */
export function headingsOf(line: Line, tracks: Extent[], below: string[], panel: Panel): Heading[] {
  const isLowest = (cell: Cell): boolean => !below[spanOf(tracks, cell)[0]];
  const cells = line.cells.flatMap((cell) => (isLowest(cell) ? parted(cell, tracks) : [cell]));
  const groups = repeatedGroups(cells, tracks, below);
  const headings: Heading[] = [];
  for (const [i, cell] of cells.entries()) {
    const from = (headings.at(-1)?.span[1] ?? -1) + 1;
    const to = i + 1 < cells.length ? spanOf(tracks, cells[i + 1])[0] - 1 : tracks.length - 1;
    const span: Span =
      cells.length === tracks.length
        ? [i, i]
        : (ruledSpan(cell, { ...line, cells }, tracks, panel) ??
          groups.get(cell) ??
          centredSpan(cell, tracks, [from, to]));
    headings.push({ text: cell.text, span, y: cell.y });
  }
  for (const [i, { text, span }] of headings.entries()) {
    if (span[0] !== span[1] || below[span[0]]) continue;
    below[span[0]] = text;
    tracks[span[0]] = extentOf([tracks[span[0]], cells[i]]);
  }
  return headings;
}

export function textsOf(headings: readonly Heading[], width: number): string[] {
  return Array.from({ length: width }, (_, column) =>
    headings.flatMap(({ text, span }) => (holds(span, column) ? [text] : [])).join(' '),
  );
}

/** A row for each level of headings. The lines of one heading are joined, and one that spans levels is repeated. */
export function headerRows(lines: readonly Line[], columns: readonly Extent[], panel: Panel): string[][] {
  const [tracks, below] = [[...columns], [] as string[]];
  const headings = lines.toReversed().flatMap((line) => headingsOf(line, tracks, below, panel));
  const stacks = tracks.map((track, column) => {
    const over = headings.filter(({ span }) => holds(span, column)).sort((a, b) => a.y - b.y);
    const ruled = (top: number, bottom: number): boolean =>
      panel.rules.some((rule) => rule.y > top && rule.y < bottom && covers(rule, middleOf(track)));
    const levels = runsOf(over, (last, next) => !same(last.span, next.span) || ruled(last.y, next.y));
    const texts = levels.map((level) => cellText(level.map(({ text }) => text).join(' ')));
    return { texts, low: over[0]?.y > lines[lines.length - 1]?.y - 1 };
  });
  const depth = Math.max(0, ...stacks.map(({ texts }) => texts.length));
  return Array.from({ length: depth }, (_, row) =>
    stacks.map(({ texts, low }) => (low && row < depth - 1 ? '' : (texts[Math.min(row, texts.length - 1)] ?? ''))),
  );
}

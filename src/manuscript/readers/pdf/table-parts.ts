/** A table, from its parts on one page or several. */

import { isData, isNumeric, type Line } from './baselines.js';
import { bodyRows } from './body.js';
import { withCutRowsMended } from './cut-rows.js';
import { covers, type Extent, extentOf, overlapOf } from './geometry.js';
import { headerRows } from './header.js';
import { type Region, rulesBetween } from './regions.js';
import { tracksOf } from './tracks.js';

/** The part of a table that stands in one panel. */
export interface Part extends Region {
  head: Line[];
  body: Line[];
  tracks: Extent[];
}

export const CONTINUED = /^\W*(?:table \S+ ?\W*)?(?:continued|continues|cont\.|cont'd|contd)/i;

export const ROW_END = /^[-+\deE×^ ]+$/;

/** How many lines are headings: those above the first row, and a row of steps that each head several columns. */
function headerLength(lines: readonly Line[], { rules }: Region['panel']): number {
  const first = lines.findIndex(isData);
  if (first < 0) return lines.length > 1 ? 1 : 0;
  const next = lines.findIndex((line, i) => i > first && isData(line));
  const below = lines.slice(first + 1, Math.max(next, 0));
  if (below.some(({ numbers, cells }) => numbers === 0 && cells.length > lines[first].cells.length)) return next;
  // The first row may hold a single number.
  let start = lines.findIndex(
    ({ numbers, cells }, i) =>
      i === first ||
      ((i > 0 || numbers === cells.length) && cells.some(({ text }) => isNumeric(text) && /\.\d/.test(text))),
  );
  const ruledAbove = (i: number): boolean => rulesBetween(rules, lines[i - 1].y, lines[i].y, lines[first]).length > 0;
  // A lone phrase under the headings labels the first block, unless it is the last line of one of them.
  const isLabel = (i: number): boolean => {
    const { cells, text, y, size } = lines[i];
    if (cells.length > 1 || !lines.slice(0, i).some((line) => line.cells.length > 1)) return false;
    return ruledAbove(i) || (!ruledAbove(i + 1) && y - lines[i - 1].y > size && /=|^\p{Lu}\p{L}+ /u.test(text));
  };
  while (start > 1 && isLabel(start - 1)) start--;
  return start;
}

function tracksUnder(head: readonly Line[], body: readonly Line[]): Extent[] {
  const numeric = body.some(isData);
  const rows = body.filter((line) => line.numbers > 0 || line.cells.length === 1 || !numeric);
  const tracks = tracksOf(rows.some(({ cells }) => cells.length > 1) ? rows : [...head, ...body]);
  // A column may have a heading and nothing below it.
  const fullest = head.reduce((most, { cells }) => (cells.length >= most.length ? cells : most), [] as Extent[]);
  const empty = fullest.filter((cell) => tracks.every((track) => overlapOf(track, cell) <= 0));
  if (fullest.length - empty.length === tracks.length) tracks.push(...empty);
  return tracks.sort((a, b) => a.left - b.left);
}

export function partOf(region: Region): Part {
  const own = region.lines.filter(({ text }) => !CONTINUED.test(text));
  const lines = own.length > 0 ? own : region.lines;
  const length = headerLength(lines, region.panel);
  const [head, body] = [lines.slice(0, length), lines.slice(length)];
  return { ...region, head, body, tracks: tracksUnder(head, body) };
}

/** Whether `next` goes on with these parts, on another page or in the next column. */
export function continues(parts: readonly Part[], next: Part): boolean {
  const [first, last] = [parts[0], parts[parts.length - 1]];
  const higher = next.lines[0].y < last.lines[0].y + (last.lines.length > 30 ? 20 : -20);
  if (next.panel.page !== last.panel.page + 1 && !(next.panel.page === last.panel.page && higher)) return false;
  const headings = ({ head }: Part): string => head.map(({ text }) => text).join();
  // The lines of a repeated header may fall differently, and the end of a row that the page has cut may join them.
  const isCut = next.head.some(({ cells }) => cells.every(({ text }) => ROW_END.test(text)));
  const [few, many] = [first, next]
    .map(
      (part) =>
        headings(part)
          .match(isCut ? /[^\P{L}eE]/gu : /[\p{L}\d]/gu)
          ?.sort() ?? [],
    )
    .sort((a, b) => a.length - b.length);
  const shared = many.reduce((count, sign) => count + Number(sign === few[count]), 0);
  const isRepeated = shared === few.length && 2 * few.length > many.length;
  if (next.head.some(({ cells }) => cells.length > 1) && !isRepeated) return false;
  if (next.tracks.length === first.tracks.length || headings(next) !== '') return true;
  // A column that is blank on one page leaves no track there.
  const [fewer, more] = [first.tracks, next.tracks].sort((a, b) => a.length - b.length);
  return fewer.every((track) => more.filter((other) => overlapOf(track, other) > 0).length === 1);
}

/** A header at the foot of a page goes above the rows on the next, unless it is repeated there. */
export function underHeader(header: Part, next: Part): Part {
  if (next.head.some(({ cells }) => cells.length > 1)) return next;
  const [last, [top]] = [header.lines[header.lines.length - 1], next.lines];
  const shift = top.y - 1.5 * top.size - last.y;
  return partOf({ ...next, lines: [...header.lines.map((line) => ({ ...line, y: line.y + shift })), ...next.lines] });
}

/** Nothing stands below it but the end of a row, and the foot of the page. */
function endsPage({ lines, panel }: Part): boolean {
  const { y, size } = lines[lines.length - 1];
  return panel.words.filter((word) => word.y > y + 2 * size).length < 6;
}

export function cellsOf(parts: readonly Part[]): string[][] {
  const [first] = parts;
  const even = parts.every(({ tracks }) => tracks.length === first.tracks.length);
  const common = even
    ? undefined
    : tracksUnder(
        first.head,
        parts.flatMap(({ body }) => body),
      );
  const pages = parts.map(({ head, body, tracks, panel }, i) =>
    bodyRows(
      i > 0 && head.every(({ cells }) => cells.length === 1) ? [...head, ...body] : body,
      common ?? tracks,
      panel,
    ),
  );
  return [
    ...headerRows(first.head, common ?? first.tracks, first.panel),
    ...withCutRowsMended(endsPage(parts[parts.length - 1]) ? [...pages, []] : pages),
  ];
}

/** Without a caption, numbers in rows may also be a matrix, the axes of a figure or a list of contents. */
export function standsAlone(parts: readonly Part[]): boolean {
  const [{ lines, panel, head }] = parts;
  const [extent, top, bottom] = [extentOf(lines), lines[0].y, lines[lines.length - 1].y];
  const drawn = panel.strokes.filter(({ x, y }) => covers(extent, x) && y > top && y < bottom);
  const ruled = rulesBetween(panel.rules, top - 2 * lines[0].size, bottom + 2 * lines[0].size, extent).length > 1;
  const rows = parts.flatMap(({ body }) => body.filter(isData));
  const named = head.some(({ cells }) => cells.filter(({ text }) => /\p{L}/u.test(text)).length > 1);
  const measured =
    rows.filter(({ cells }) => cells.slice(1).some(({ text }) => /\d[.,]\d|\d[eE]-/.test(text))).length > 1;
  return (
    drawn.length < 4 &&
    rows.length > 1 &&
    (ruled ? named || measured : measured && (named || rows.some(({ numbers }) => numbers > 2)))
  );
}

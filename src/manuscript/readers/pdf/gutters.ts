/**
 * Cuts a page into panels that are read from top to bottom. A gutter is a blank upright strip with independent things
 * on its two sides: running text, a caption each, or the rules of a table each. The gaps within a table have none.
 */

import { runsOf } from '../../../support/collections.js';
import { captionIn } from '../assembly.js';
import { isProse, phrasesOf } from './baselines.js';
import { covers, type Extent, extentOf, middleOf, type Panel, type Rule, widthOf } from './geometry.js';

interface Item extends Rule {
  size: number;
  kind: 'prose' | 'caption' | 'words' | 'rule';
}

interface Gutter {
  x: number;
  top: number;
  bottom: number;
  evidence: number;
}

const CLEARANCE = 2;
const MOST_CANDIDATES = 40;
const MOST_CUTS = 6;

function itemsOf({ words, rules }: Panel): Item[] {
  const phrases = phrasesOf(words, 0.85).map((phrase): Item => {
    const caption = /^[TТ表]/.test(phrase[0].text) && captionIn(phrase.map(({ text }) => text).join(' '));
    const kind = caption ? 'caption' : isProse(phrase) ? 'prose' : 'words';
    return { ...extentOf(phrase), y: phrase[0].y, size: phrase[0].size, kind };
  });
  const long = rules.filter((rule) => widthOf(rule) > 40).map((rule): Item => ({ ...rule, size: 0, kind: 'rule' }));
  return [...phrases, ...long].sort((a, b) => a.y - b.y);
}

/** The edges that several items share, commonest first. */
function candidatesOf(items: readonly Item[]): number[] {
  const page = extentOf(items);
  const counts = new Map<number, number>();
  for (const { left, right, kind } of items.filter((item) => item.kind !== 'words')) {
    for (const x of [left - CLEARANCE, right + CLEARANCE].map(Math.round).filter((at) => covers(page, at))) {
      counts.set(x, (counts.get(x) ?? 0) + (kind === 'caption' ? 2 : 1));
    }
  }
  const captions = items.filter(({ kind }) => kind === 'caption');
  for (const [i, caption] of captions.slice(1).entries()) {
    if (caption.y - captions[i].y < 2 * caption.size)
      counts.set((middleOf(caption) + middleOf(captions[i])) / 2, Infinity);
  }
  const shared = [...counts].filter(([, count]) => count > 1).sort((a, b) => b[1] - a[1]);
  return shared.slice(0, MOST_CANDIDATES).map(([x]) => x);
}

function evidenceOf(strip: readonly Item[], x: number): number {
  const sides = [strip.filter(({ right }) => right <= x), strip.filter(({ left }) => left >= x)];
  if (sides.some((side) => side.every(({ kind }) => kind === 'rule'))) return 0;
  const [prose, captions, rules] = (['prose', 'caption', 'rule'] as const).map((kind) =>
    sides.map((side) => side.filter((item) => item.kind === kind)),
  );
  const beside = prose.flat().filter(({ left, right }) => Math.min(Math.abs(left - x), Math.abs(right - x)) < 40);
  const floats = [0, 1].map((side) => captions[side].length > 0 || rules[side].length > 1);
  // One table above another needs no cut, and an edge of the one may run through the other's caption.
  const [first, second] = sides.map((side) => side.map(({ y }) => y));
  const areAbreast = first[0] <= second[second.length - 1] && second[0] <= first[first.length - 1];
  const pair = floats[0] && floats[1] && areAbreast ? captions.flat().length + rules.flat().length : 0;
  // A table may be wider than the text: what lies beyond the text's edge then continues its rows.
  const isOverhang = (side: readonly Item[], other: readonly Item[]): boolean =>
    side.every(({ kind }) => kind !== 'rule' && kind !== 'caption') &&
    side.filter(({ y }) => other.some((item) => item.kind === 'words' && Math.abs(item.y - y) < 0.5)).length >
      0.6 * side.length;
  const isColumn = beside.length >= 3 && !(prose[1].length < 3 && isOverhang(sides[1], sides[0]));
  // The last column of a paper may hold a single line, and a margin a note.
  const isNote = prose[1].length === sides[1].length && rules[0].length > 1 && !isOverhang(sides[1], sides[0]);
  return (isColumn ? beside.length : Number(isNote)) + pair;
}

/** How many items at the start of a strip are the rows of a table without rules that runs across it. */
function rowsAcross(strip: readonly Item[], x: number): number {
  const lines = runsOf(strip, (last, next) => Math.abs(next.y - last.y) > 1);
  const isRow = (line: Item[]): boolean =>
    line.length > 1 && line.every(({ kind }) => kind === 'words') && covers(extentOf(line), x);
  const captioned = lines[0].length === 1 && lines[0][0].kind === 'caption';
  const end = lines.findIndex((line, i) => !isRow(line) && !(captioned && i === 0));
  // Two tables, each in its column, may also line up; each has a caption then.
  const sides = new Set(
    lines
      .slice(0, end + 8)
      .flat()
      .flatMap(({ kind, left }) => (kind === 'caption' ? [left > x] : [])),
  );
  return end > (captioned ? 2 : 1) && (captioned || sides.size < 2) ? lines.slice(0, end).flat().length : 0;
}

function guttersAt(items: readonly Item[], x: number): Gutter[] {
  const crossing = items.flatMap((item, i) => (covers(item, x) ? [i] : []));
  const alike = (a: Extent, b: Extent): boolean => Math.abs(a.left - b.left) + Math.abs(a.right - b.right) < 2;
  return [-1, ...crossing].flatMap((from, i) => {
    const to = crossing[i] ?? items.length;
    const [above, below] = [items[from], items[to]];
    const clear = items.slice(from + 1, to).filter(({ y }) => !(y - above?.y < 1 || below?.y - y < 1));
    const boxed = above?.kind === 'rule' && below?.kind === 'rule' && alike(above, below);
    if (clear.length < 4 || (boxed && clear.every(({ kind }) => kind !== 'caption') && clear.length < 60)) return [];
    const captions = clear.filter(({ kind }) => kind === 'caption');
    const paired = captions.some(({ y, size }, k) => y - captions[k - 1]?.y < 2 * size);
    const strip = paired ? clear : clear.slice(rowsAcross(clear, x), clear.length - rowsAcross(clear.toReversed(), x));
    // The short last line of a caption across the page belongs to it.
    if (above?.size > 0 && strip[0]?.y - above.y < 1.3 * above.size && strip[1]?.y - strip[0].y > 1) strip.shift();
    const evidence = evidenceOf(boxed ? strip.filter(({ kind }) => kind !== 'rule') : strip, x);
    return evidence > 0 ? [{ x, top: strip[0].y - 1, bottom: strip[strip.length - 1].y + 1, evidence }] : [];
  });
}

export function panelsOf(panel: Panel, cuts = 0): Panel[] {
  if (panel.words.length === 0) return [];
  const items = cuts < MOST_CUTS ? itemsOf(panel) : [];
  const [gutter] = candidatesOf(items)
    .flatMap((x) => guttersAt(items, x))
    .sort((a, b) => b.evidence - a.evidence);
  if (!gutter) return [panel];
  const partOf = (item: Rule): number =>
    item.y < gutter.top ? 0 : item.y > gutter.bottom ? 3 : middleOf(item) < gutter.x ? 1 : 2;
  return [0, 1, 2, 3].flatMap((part) => {
    const inPart = (item: Rule): boolean => partOf(item) === part;
    return panelsOf({ ...panel, words: panel.words.filter(inPart), rules: panel.rules.filter(inPart) }, cuts + 1);
  });
}

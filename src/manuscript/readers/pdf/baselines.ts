/** Words on one baseline, parted into the cells that they would be in a table. */

import { runsOf } from '../../../support/collections.js';
import { isNone } from '../../../support/numerals.js';
import { isValue } from '../grid.js';
import { cellText, proseText } from '../notation.js';
import { type Extent, extentOf, type Lettering, middleValue, type Upright } from './geometry.js';

export interface Cell extends Lettering {
  words: Lettering[];
}

export interface Line extends Extent {
  y: number;
  size: number;
  text: string;
  cells: Cell[];
  /** How many of the cells hold numbers. */
  numbers: number;
  prose: boolean;
}

/** In ems: wider than the space of a typewriter font. */
const CELL_GAP = 0.7;
const SMALL_WORDS = /^(?:the|of|and|for|with|in|is|are|at|to|we|by|that|on|as|from|be|this|which|an|when|where)$/i;

/** A value, a grid such as 16×16, a pair, an error with its order in brackets, or one broken inside its exponent. */
export function isNumeric(text: string): boolean {
  return (
    /^[-+([]? ?[.,]?\d[\d\s.,eEdDx×^()[\]/+\-±%*†\ufffd]*(?:\^[a-z]| ?s)?$/.test(text) &&
    !/(?:,|(?<![eE^])[+-])$/.test(text)
  );
}

export function cellOf(words: Lettering[]): Cell {
  // Between a number and a raised power of ten, glyphs without a meaning can only be × and a minus.
  const text = cellText(words.map((word) => word.text).join(' ')).replace(
    /(?<=\d) ?[×\ufffd] ?10\^\ufffd(?=\d)/,
    '×10^-',
  );
  return { ...extentOf(words), y: words[0].y, size: words[0].size, text, words };
}

function isBorder(last: Lettering, next: Lettering): boolean {
  const apart = next.bare === true && next.left - last.right > 0.22 * next.size;
  return apart && /[\p{L}\d)\]]\p{NChar}?$/u.test(last.text) && /^[\p{L}\d]/u.test(next.text);
}

export function isProse(words: readonly Lettering[]): boolean {
  if (words.length < 4) return false;
  const texts = words.map(({ text }) => text);
  const gaps = words.slice(1).map(({ left, size }, i) => (left - words[i].right) / size);
  const usual = middleValue(gaps);
  // Justified text stretches all its spaces alike, but for those after punctuation.
  const stands = (gap: number, i: number): boolean =>
    gap > (/[.,;:]$/.test(texts[i]) ? 2.2 : Math.max(0.75, 2.2 * usual));
  if (usual > 0.95 || gaps.some(stands)) return false;
  const spelled = texts.filter((text) => /^\p{L}{2,}[.,;:]?$/u.test(text));
  if (spelled.length >= 3 && texts.some((text) => SMALL_WORDS.test(text))) return true;
  return new Set(spelled.filter((text) => /^\p{Ll}{3}/u.test(text))).size >= 5;
}

/** Stretches of words without a wide gap, whatever they hold. */
export function phrasesOf(words: readonly Lettering[], gap = CELL_GAP): Lettering[][] {
  return baselinesOf(words).flatMap((line) =>
    runsOf(line, (last, next) => next.left - last.right > gap * Math.min(last.size, next.size)),
  );
}

function baselinesOf(words: readonly Lettering[]): Lettering[][] {
  const sorted = words.toSorted((a, b) => a.y - b.y);
  const lines = runsOf(sorted, (_, next, [first]) => next.y - first.y > 0.3 * Math.max(first.size, next.size));
  return lines.map((line) => line.sort((a, b) => a.left - b.left));
}

function partsCells(last: Lettering, next: Lettering, cell: readonly Lettering[]): boolean {
  const gap = (next.left - last.right) / Math.max(last.size, next.size);
  // siunitx lines up the exponents of a column, and eqnarray its signs.
  if (/\d$/.test(last.text) && /^(?:[×·⋅±]$|[×·⋅]10|[eE][-−+]\d)/.test(next.text)) return gap > 2;
  if (gap > CELL_GAP || isBorder(last, next)) return true;
  if (!/^[-−–—+.\d]/.test(next.text) || cell.length > 6) return false;
  // In a tight table only the numbers themselves show where one ends.
  const [before, after] = [cellOf([...cell]).text, cellText(next.text)];
  const groupsDigits = /(?:\.\d{3}| \d{3})$/.test(before) ? gap < 0.35 : /^\d{1,3}$/.test(before) && gap < 0.21;
  if (groupsDigits && /^\d{1,4}(?!\.?\d)|^\d{3}\./.test(after) && isValue(`${before} ${after}`)) return false;
  if (isNone(before)) return gap > 0.24;
  return isValue(before) || (isNumeric(before) && /(?:[×^] ?-?\d+|\))$/.test(before))
    ? isNumeric(after) || isNone(after)
    : /^\p{L}+$/u.test(before) && gap > 0.62;
}

export function linesOf(words: readonly Lettering[], uprights: readonly Upright[]): Line[] {
  return baselinesOf(words).map((line) => {
    const y = middleValue(line.map((word) => word.y));
    const size = middleValue(line.map((word) => word.size));
    const walls = uprights.filter(({ top, bottom }) => top < y - 0.5 * size && bottom > y);
    const walled = (last: Lettering, next: Lettering): boolean =>
      walls.some(({ x }) => x > last.right - 0.5 && x < next.left + 0.5);
    const parts = runsOf(line, (last, next, cell) => walled(last, next) || partsCells(last, next, cell));
    const cells = parts.map(cellOf);
    const numbers = cells.filter(({ text }) => isNumeric(text)).length;
    const text = proseText(line.map((word) => word.text).join(' '));
    return { ...extentOf(line), y, size, text, cells, numbers, prose: numbers < 2 && isProse(line) };
  });
}

/** A row of results, and not a heading that holds some numbers. */
export function isData({ numbers, cells }: Line): boolean {
  return numbers >= 2 && 2 * numbers >= cells.filter(({ text }) => !isNone(text)).length - 1;
}

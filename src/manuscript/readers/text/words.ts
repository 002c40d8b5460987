/** Splits a line at those of its spaces that part two cells. */
import { isNone } from '../../../support/numerals.js';
import { plainText } from '../../../support/plain-text.js';
import { isHeaderWithNumbers } from '../../roles/hints.js';
import { holdsNumber, isValue } from '../grid.js';

export interface Span {
  start: number;
  end: number;
}

export interface Word extends Span {
  text: string;
}

/** What a single space may stand inside. */
export type Inside = 'nothing' | 'numbers';

/** A space that stands inside a heading or a number: in "L2 x 10^3", "CPU time", "Ref. [9]" or "h = 0.1". */
const INNER_SPACE =
  /(?<=[×=*·]|\\times|\\Delta|\bcpu|\bref\.?|\bet|\bconv\.|\S x) (?=\S)(?![\d.]+[.e])|(?<==) |(?<=\S) (?=[×=·]|\\times|[x*] ?10|al\.|\[|\((?![\d.]+[,)])|(?:error|norm|method|scheme)s?\b)|(?<=\d) (?=x \d)/gi;

/** Mathematical typesetting spaces out "1.3e − 05", "1.3 × 10 −5" and "(0.1, 0.2)". */
const TYPESET_SPACE =
  /(?<=\d) (?=e ?[-−–+] ?\d)|(?<=\d ?e) (?=[-−–+] ?\d)|(?<=\d ?e ?[-−–+]) (?=\d)|(?<=\([^\s()]{1,12},) |(?<=[×·] ?10) (?=[-−–] ?\d{1,2}(?![\d.]))|(?<=[×·] ?10 ?[-−–]) (?=\d)/gi;

const BRACKETED_ORDER = /^\( ?(?:-?\d+[.,]\d+|-+|order|rate|eoc) ?\)$/i;

function joined(words: readonly Word[]): Word {
  return { text: textsOf(words).join(' '), start: words[0].start, end: words[words.length - 1].end };
}

/** The words that `gap` spaces or more set apart. */
export function wordsOf(line: string, gap: 1 | 2): Word[] {
  const tight = line.replace(/(?<=\() +(?=[\d-])/g, (spaces) => '\x01'.repeat(spaces.length));
  const marked =
    gap === 1 ? tight.replace(TYPESET_SPACE, '\0').replace(INNER_SPACE, inner) : tight.replace(/(?<=\S) (?=\S)/g, '\0');
  const words: Word[] = [];
  for (const { 0: raw, index } of marked.matchAll(/\S+/g)) {
    const text = plainText(
      raw
        .replaceAll('\0', ' ')
        .replaceAll('\x01', '')
        .replace(/^"(.*)"$/, '$1'),
    );
    const word = { text, start: index, end: index + raw.length };
    const last = words.at(-1);
    if (last && BRACKETED_ORDER.test(text) && !last.text.endsWith(')')) words[words.length - 1] = joined([last, word]);
    else words.push(word);
  }
  return words;
}

/** "error" belongs to a norm before it, but not to a step or an order. */
function inner(space: string, at: number, line: string): string {
  const standsAlone = /^ (?:error|method|scheme)/i.test(line.slice(at, at + 7));
  return standsAlone && /(?:^|\s)(?:[hnkmtτ]|[dΔ][tx]|tau|order|rate|eoc)$/i.test(line.slice(Math.max(0, at - 7), at))
    ? space
    : '\0';
}

export function textsOf(words: readonly Word[]): string[] {
  return words.map(({ text }) => text);
}

/** Joins the words that a row begins with, as in "Dag et al. [5] 0.125". */
function withLabelJoined(words: Word[]): Word[] {
  const count = words.findIndex(({ text }) => holdsNumber(text) || /^\(|=/.test(text));
  const label = words.slice(0, Math.max(count, 0));
  return count < 2 || label.some(({ text }) => isNone(text)) ? words : [joined(label), ...words.slice(count)];
}

/** Wide gaps part the cells, unless that leaves two values in one. Digits may stand in threes, as in 8.070 838. */
export function rowWords(line: string, inside: Inside): Word[] {
  const crowded = ({ text }: Word): boolean => {
    const parts = text.split(' ');
    const values = parts.filter((part) => holdsNumber(part) || /^-+$/.test(part)).length;
    if (!isValue(text)) return (values > 1 && !holdsNumber(text)) || /\p{L} \d+\.\d+\S*$/u.test(text);
    return values > 1 && inside === 'nothing' && values === parts.length;
  };
  const wide = wordsOf(line, 2);
  return wide.length < 2 || wide.some(crowded) ? withLabelJoined(wordsOf(line, 1)) : wide;
}

/** "Example 2" names what follows, and a header may hold a few numbers. Neither is a row. */
export function onlyLooksLikeRow(cells: readonly string[]): boolean {
  const isNumberedLabel = cells.length === 2 && !holdsNumber(cells[0]) && /^\d{1,2}$/.test(cells[1]);
  return isNumberedLabel || isHeaderWithNumbers(cells);
}

/** Columns that are set apart by spaces, as programs print them and as they are copied from a PDF. */
import { InputError } from '../../support/errors.js';
import { isNone } from '../../support/numerals.js';
import { COMMENT, plainText } from '../../support/plain-text.js';
import { checkTableSize, type Grid, type GridRow, holdsValues, isValue } from './grid.js';

interface Span {
  start: number;
  end: number;
}

interface Word extends Span {
  text: string;
}

/** A space that stands inside a heading or a number: in "L2 x 10^3", "CPU time", "Ref. [9]" or "h = 0.1". */
const INNER_SPACE =
  /(?<=[×=*·]|\\times|\\Delta|\bcpu|\bref\.?|\bet|\S x) (?=\S)(?![\d.]+[.e])|(?<==) |(?<=\S) (?=[×=·]|\\times|[x*] ?10|al\.|\[|\((?![\d.]+\))|(?:error|norm|method|scheme)s?\b)/gi;

/** Mathematical typesetting spaces out "1.3e − 05" and "(0.1, 0.2)". */
const TYPESET_SPACE =
  /(?<=\d) (?=e ?[-−–+] ?\d)|(?<=\d ?e) (?=[-−–+] ?\d)|(?<=\d ?e ?[-−–+]) (?=\d)|(?<=\([^\s()]{1,12},) /gi;

function wordsOf(line: string, gap: 1 | 2): Word[] {
  const joined =
    gap === 1 ? line.replace(TYPESET_SPACE, '\0').replace(INNER_SPACE, '\0') : line.replace(/(?<=\S) (?=\S)/g, '\0');
  return [...joined.matchAll(/\S+/g)].map(({ 0: word, index }) => ({
    text: plainText(word.replaceAll('\0', ' ').replace(/^"(.*)"$/, '$1')),
    start: index,
    end: index + word.length,
  }));
}

const textsOf = (words: readonly Word[]): string[] => words.map(({ text }) => text);
const overlap = (a: Span, b: Span): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);

/** Wide gaps part the cells, unless that leaves two values in one. `grouped` allows for digits in threes, as in 8.070 838. */
function cellsOf(line: string, grouped: boolean): Word[] {
  const crowded = ({ text }: Word): boolean => {
    const parts = text.split(' ');
    const values = parts.filter((part) => isValue(part) || /^-+$/.test(part)).length;
    return values > 1 && (!isValue(text) || (!grouped && values === parts.length));
  };
  const wide = wordsOf(line, 2);
  return wide.length < 2 || wide.some(crowded) ? wordsOf(line, 1) : wide;
}

/** Joins the words that a row begins with, as in "Dag et al. [5] 0.125". */
function withLabelJoined(words: Word[]): Word[] {
  const count = words.findIndex(({ text }) => isValue(text));
  const label = words.slice(0, Math.max(count, 0));
  if (count < 2 || label.some(({ text }) => isNone(text))) return words;
  return [{ text: textsOf(label).join(' '), start: label[0].start, end: label[count - 1].end }, ...words.slice(count)];
}

/** What a single space may stand inside. */
type Inside = 'nothing' | 'numbers' | 'labels';

interface Line {
  line: number;
  bare: string;
  comment: boolean;
  words: Word[];
  data: boolean;
}

function split(
  source: readonly string[],
  inside: Inside,
  file: string,
): { lines: Line[]; width: number; header?: Line } {
  const lines = source.map((text, i) => {
    const comment = COMMENT.test(text);
    const bare = withoutTabs(text).replace(COMMENT, (mark) => ' '.repeat(mark.length));
    const words = /^[\s=_+-]*$/.test(bare) ? [] : cellsOf(bare, inside === 'numbers');
    checkTableSize(words.length, 'columns', file);
    const cells = inside === 'labels' ? withLabelJoined(words) : words;
    const data = !comment && !/^\s*tab(?:le|\.)/i.test(bare) && holdsValues(textsOf(cells));
    return { line: i + 1, bare, comment, words: data ? cells : words, data };
  });
  const body = lines.filter(({ data }) => data);
  const above = lines.filter(({ line, words }) => line < body[0]?.line && words.length > 0);
  return {
    lines,
    width: Math.max(0, ...body.map(({ words }) => words.length)),
    header: above.findLast(({ comment }) => !comment) ?? above.at(-1),
  };
}

export function spacedGrid(source: readonly string[], file: string): Grid {
  const splits = (['nothing', 'numbers', 'labels'] as const).map((inside) => split(source, inside, file));
  const { lines, width, header } = splits.find((tried) => headings(tried.header?.bare ?? '', tried.width)) ?? splits[0];
  const body = lines.filter(({ data }) => data);
  const spans = columnSpans(body.map(({ words }) => words).filter((words) => words.length === width));

  const rows = lines.map(({ line, bare, comment, words, data }): GridRow => {
    const aligned = /^ | {2}/.test(bare.trimEnd()) ? spans : undefined;
    if (data) {
      const cells = words.length === width ? textsOf(words) : aligned && placed(words, aligned);
      const filled = cells ?? withoutOrders(textsOf(words), headings(header?.bare ?? '', width));
      if (filled) return { line, cells: filled };
      throw new InputError(
        `${file}, line ${line}: ${words.length} cells where other lines have ${width}, and the spacing does not ` +
          'show which are empty. Put a dash in each empty cell, or name the separator with --delimiter.',
      );
    }
    if (line > body[0]?.line && words.length !== width) return { line, cells: [plainText(bare)], comment };
    const cells = headings(bare, width) ?? (aligned && spread(wordsOf(bare, 2), aligned));
    return { line, cells: cells ?? (line === header?.line ? textsOf(words) : [plainText(bare)]), comment };
  });
  return { rows, spansKnown: true };
}

function withoutTabs(line: string): string {
  const parts = line.split('\t');
  return parts.reduce((left, part) => `${left}  `.padEnd(8 * Math.ceil((left.length + 1) / 8)) + part);
}

/** Where each column stands, if the full rows keep the columns apart. */
function columnSpans(full: readonly Word[][]): Span[] | undefined {
  const spans = (full[0] ?? []).map((_, i) => ({
    start: Math.min(...full.map((words) => words[i].start)),
    end: Math.max(...full.map((words) => words[i].end)),
  }));
  return spans.every((span, i) => i === 0 || span.start >= spans[i - 1].end) ? spans : undefined;
}

/** The cells of a short row, if each word stands under exactly one column. */
function placed(words: readonly Word[], spans: readonly Span[]): string[] | undefined {
  const cells = spans.map(() => '');
  for (const word of words) {
    const under = spans.flatMap((span, i) => (overlap(word, span) > 0 ? [i] : []));
    if (under.length !== 1 || cells[under[0]] !== '') return undefined;
    cells[under[0]] = word.text;
  }
  return cells;
}

/** The first row of a convergence table lacks just its orders. */
function withoutOrders(cells: string[], names: readonly string[] = []): string[] | undefined {
  const isOrder = names.map((name) => /order|rate|eoc/i.test(name));
  if (isOrder.filter((order) => !order).length !== cells.length) return undefined;
  let next = 0;
  return isOrder.map((order) => (order ? '' : cells[next++]));
}

function headings(line: string, width: number): string[] | undefined {
  const splits = [wordsOf(line, 2), wordsOf(line, 1)].map(textsOf);
  return [...splits, line.trim().split(/\s+/).map(plainText)].find((cells) => cells.length === width);
}

/** A header row with fewer headings than columns. Each goes to the columns it touches, or to the two it stands between. */
function spread(words: readonly Word[], spans: readonly Span[]): string[] | undefined {
  if (words.length === 0 || words.length > spans.length) return undefined;
  if (words.length === 1 && words[0].start <= spans[0].start) return undefined;
  const cells = spans.map(() => '');
  for (const word of words) {
    const touched = spans.flatMap((span, i) => (overlap(word, span) > 0 ? [i] : []));
    const next = spans.findIndex(({ start }) => start >= word.end);
    for (const i of touched.length > 0 ? touched : [next - 1, next].filter((at) => at >= 0 && next >= 0)) {
      cells[i] = `${cells[i]} ${word.text}`.trim();
    }
  }
  return cells;
}

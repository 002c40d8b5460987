/** Columns that are set apart by spaces, as programs print them and as they are copied from a PDF. */
import { isNone } from '../../../support/numerals.js';
import { COMMENT, plainText } from '../../../support/plain-text.js';
import { namesTwoColumns } from '../../roles/hints.js';
import { checkTableSize, type Grid, type GridRow, holdsNumber, holdsValues, type SourceLine } from '../grid.js';
import { type Inside, onlyLooksLikeRow, rowWords, type Span, textsOf, type Word, wordsOf } from './words.js';

interface Line {
  line: number;
  /** With spaces for its tabs, its bars and its mark of a comment. */
  bare: string;
  comment: boolean;
  words: Word[];
  data: boolean;
}

const overlap = (a: Span, b: Span): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);
const isAligned = ({ bare }: Line): boolean => /^ | {2}/.test(bare.trimEnd());
const isLabel = ({ text }: Word): boolean => !holdsNumber(text) && !isNone(text) && !/^\(|=/.test(text);

function bareOf(text: string): string {
  return text
    .split('\t')
    .reduce((left, part) => `${left}  `.padEnd(8 * Math.ceil((left.length + 1) / 8)) + part)
    .replace(COMMENT, (mark) => ' '.repeat(mark.length))
    .replace(/(?<=^|[\s\d])\|{1,2}(?=[\s\d]|$)/g, (bars) => ' '.repeat(bars.length));
}

export function spacedCells(text: string): string[] {
  return textsOf(rowWords(bareOf(text), 'nothing'));
}

function split(source: readonly SourceLine[], inside: Inside, file: string): Line[] {
  return source.flatMap(({ number, text }) => {
    const [comment, bare] = [COMMENT.test(text), bareOf(text)];
    // A whole number alone is that of a page.
    if (/^[\s=_+-]*$|^\s*\d+\s*$/.test(bare)) return [];
    const words = rowWords(bare, inside);
    checkTableSize(words.length, 'columns', file);
    const data =
      !comment &&
      !onlyLooksLikeRow(textsOf(words)) &&
      (holdsValues(textsOf(words)) || words.every(({ text }) => holdsNumber(text)));
    return [{ line: number, bare, comment, words, data }];
  });
}

/** The cells of a row, if each word stands under exactly one column. */
function placed(words: readonly Word[], spans: readonly Span[]): string[] | undefined {
  const cells = spans.map(() => '');
  for (const word of words) {
    const under = spans.flatMap((span, i) => (overlap(word, span) > 0 ? [i] : []));
    if (under.length !== 1 || cells[under[0]] !== '') return undefined;
    cells[under[0]] = word.text;
  }
  return cells;
}

/** Where the columns stand, if white space runs down between them through all these rows. */
function gutters(rows: readonly Word[][]): Span[] | undefined {
  const spans: Span[] = [];
  for (const { start, end } of rows.flat().sort((a, b) => a.start - b.start)) {
    const last = spans.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else spans.push({ start, end });
  }
  const cells = rows.map((words) => placed(words, spans));
  // Two neighbours that no row fills together are one ragged column, unless one has lines to itself.
  const apart = (_: Span, i: number): boolean =>
    i === 0 || cells.some((row) => row?.[i] && (row[i - 1] || row.filter(Boolean).length === 1));
  return cells.every(Boolean) && spans.every(apart) ? spans : undefined;
}

/** The words of a line, if some way to split it gives one for each column. */
function headings(line: string, width: number): Word[] | undefined {
  const each = [...line.matchAll(/\S+/g)].map(({ 0: text, index }) => ({
    text: plainText(text),
    start: index,
    end: index + text.length,
  }));
  return [wordsOf(line, 2), wordsOf(line, 1), each].find((words) => words.length === width);
}

/** The cells of a line without values, and whether it is plainly the header. */
function wordCells(
  source: Line,
  width: number,
  spans: readonly Span[] | undefined,
  inBody: boolean,
): { cells: string[]; plain: boolean } | undefined {
  const { bare } = source;
  const words = headings(bare, width);
  const linesUp =
    words &&
    spans &&
    isAligned(source) &&
    (!inBody || / {2}/.test(bare.trim())) &&
    words.every((word, i) => overlap(word, spans[i]) > -2);
  const wide = spans && isAligned(source) ? wordsOf(bare, 2) : [];
  const over = spans && !inBody ? spread(wide, spans) : undefined;
  // Where wide gaps part headings that stand over columns, a single space does not.
  const isSpanning =
    over &&
    wide.length > 2 &&
    words &&
    words.length > wide.length &&
    wide.every((word) => spans?.some((span) => overlap(word, span) > -2));
  if (words && (linesUp || (!isSpanning && namesTwoColumns(textsOf(words)))))
    return { cells: textsOf(words), plain: true };
  if (words && !inBody && wide.length === width) return { cells: textsOf(wide), plain: false };
  if (over) return { cells: over, plain: namesTwoColumns(over) };
  return words && !inBody ? { cells: textsOf(words), plain: false } : undefined;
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

function gridOf(lines: readonly Line[]): Grid & { headed: boolean } {
  const body = lines.filter(({ data }) => data);
  const labelled = body.some(({ words }) => isLabel(words[0]));
  // A label or a parameter stands in one row of its block only, so the rows line up at their first errors.
  const firstError = ({ words }: Line): number => words.findIndex(({ text }) => /^\d[.,]\d\d+ ?[edx×(]/i.test(text));
  const anchor = body.every((line) => firstError(line) >= 0)
    ? body.reduce((most, line) => Math.max(most, firstError(line)), 0)
    : 0;
  // "ε = 1" is a label itself, unless such statements stand behind the labels.
  const statesBehind = body.some(({ words }) => isLabel(words[0]) && words.some(({ text }) => text.includes('=')));
  const isUnlabelled = ({ words: [first] }: Line): boolean =>
    !isLabel(first) && (statesBehind || !first.text.includes('='));
  const inTurn = (line: Line): string[] => {
    const lacking = anchor > 0 ? anchor - firstError(line) : Number(labelled && isUnlabelled(line));
    return [...Array.from({ length: lacking }, () => ''), ...textsOf(line.words)];
  };
  const most = body.reduce((longest, line) => Math.max(longest, inTurn(line).length), 0);
  // R and pandas number the rows, and print no heading over the numbers.
  const indexed = body.length > 1 && body.every(({ words }, i) => [i, i + 1].includes(Number(words[0].text)));
  const wordsIn = (chosen: readonly Line[]): Word[][] => chosen.map(({ words }) => words);
  const found = body.some(isAligned)
    ? (gutters(wordsIn(body)) ?? gutters(wordsIn(body.filter(({ words }) => words.length === most))))
    : undefined;
  // Rows of one length that show more columns than that are only ragged, unless a header has so many.
  const isHeaded = (width: number): boolean =>
    lines.some(({ data, bare }) => !data && wordsOf(bare, 2).length === width);
  const isRagged =
    found && found.length > most && body.every(({ words }) => words.length === most) && !isHeaded(found.length);
  const spans = isRagged ? undefined : found;
  const width = spans?.length ?? most;
  const read = lines.map((line) => (line.data ? undefined : wordCells(line, width, spans, line.line > body[0]?.line)));
  const header = read.findIndex((one) => one?.plain);
  const rows = lines.map((source, i): GridRow => {
    const { line, bare, comment, words, data } = source;
    if (data)
      return {
        line,
        cells:
          (spans && (words.length === width ? textsOf(words) : isAligned(source) && placed(words, spans))) ||
          inTurn(source),
      };
    // Beside a plain header, a phrase that happens to have a word for each column is a title or a label.
    if (read[i] && (read[i].plain || header < 0 || isAligned(source))) return { line, cells: read[i].cells, comment };
    const unnamedLabel = (labelled || indexed) && header < 0 && line < body[0]?.line && headings(bare, width - 1);
    return { line, cells: unnamedLabel ? ['', ...textsOf(unnamedLabel)] : [plainText(bare)], comment };
  });
  return { rows, spansKnown: true, headed: lines.some(({ bare, data }) => !data && headings(bare, width)) };
}

/** A short row whose spacing does not show which cells are empty stays short. */
export function spacedGrid(source: readonly SourceLine[], file: string): Grid {
  const plain = gridOf(split(source, 'nothing', file));
  const grouped = plain.headed ? plain : gridOf(split(source, 'numbers', file));
  const { headed: _, ...grid } = grouped.headed ? grouped : plain;
  return grid;
}

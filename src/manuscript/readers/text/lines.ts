/** What each line of plain text is, judged by itself. */
import { isNone } from '../../../support/numerals.js';
import { COMMENT, plainText } from '../../../support/plain-text.js';
import { holdsNumber, holdsValues, TABLE_LIMITS } from '../grid.js';
import { withArraysAsRows } from './arrays.js';
import { captionOn } from './captions.js';
import { splitRecord } from './delimited.js';
import { spacedCells } from './spaced.js';
import { onlyLooksLikeRow } from './words.js';

export const SPACE = ' ';
/** Where several split a line equally well, the first is taken. */
const SEPARATORS = [';', '\t', '|', '&', ',', SPACE];

export interface Line {
  /** From 1. */
  number: number;
  /** With box drawing as bars. */
  text: string;
  /** A `label` is any short line: a header, a title or the name of a block. */
  kind: 'blank' | 'rule' | 'comment' | 'caption' | 'prose' | 'label' | 'values';
  /** Those that split it into a row of values. */
  separators: string[];
}

const RULE = /^(?=.*[-=_─-╿]{3})[\s=_+|:*~#─-╿-]*$|^\s*\\(?:hline|[a-z]+rule)\s*$/;
/** What a logger puts in front of each line: the time, the level, the name of a process. */
const LOG_PREFIX =
  /^(?:\s*(?:\[?(?:\d{4}-\d\d-\d\d[ T])?\d\d:\d\d:\d\d[\d.,]*Z?\]?|\[ ?(?:INFO|DEBUG|rank ?\d+) ?\]|(?:INFO|DEBUG)\b(?::\w+:)?|DEAL::)[ :|-]?)+/;
const GRAMMAR =
  /\b(?:the|an?|is|are|was|were|we|that|this|these|which|with|by|and|in|to|for|from|as|be|it|has|have|on|at)\b/g;
const LONGEST_CELL = 80;

export function cellsOf(text: string, separator: string): string[] {
  if (separator === SPACE) return spacedCells(text);
  return (splitRecord(text, separator) ?? []).slice(0, TABLE_LIMITS.columns).map(plainText);
}

/** A cell with two numbers in it shows that the line was split at the wrong places. */
function isTorn(cell: string): boolean {
  return /^[\d.,e+-]+[ ;|&]+[\d.,e+;|& -]+$/i.test(cell) && !holdsNumber(cell) && !/^[\d.]+, [\d.]+$/.test(cell);
}

function isRow(cells: readonly string[], separator: string): boolean {
  if (cells.some(isTorn) || cells.some((cell) => cell.length > LONGEST_CELL)) return false;
  if (separator === SPACE && onlyLooksLikeRow(cells)) return false;
  const numbers = cells.filter(holdsNumber).length;
  // Between tabs or bars, a row may have any number of labels.
  return holdsValues(cells) || ('\t|'.includes(separator) && numbers > 1);
}

function isProse(text: string): boolean {
  if (/\t.*\t|\|.*\|.*\|/.test(text) && !/^\s*\$\$/.test(text) && !/(?:\p{L}+ ){12}/u.test(text)) return false;
  const grammar = text.match(GRAMMAR)?.length ?? 0;
  return /^\s*\$\$/.test(text) || grammar >= 3 || (grammar > 0 && /\p{L}[.:]\s*$/u.test(text));
}

function kindOf(text: string, allowed: readonly string[]): Pick<Line, 'kind' | 'separators'> {
  const plain = (kind: Line['kind']): Pick<Line, 'kind' | 'separators'> => ({ kind, separators: [] });
  if (/^[\s,;|"]*$/.test(text)) return plain('blank');
  if (RULE.test(text)) return plain('rule');
  if (captionOn(text)) return plain('caption');
  if (COMMENT.test(text) && !/^#[,;\t|]/.test(text)) return plain('comment');
  if (isProse(text)) return plain('prose');
  const separators = /\d/.test(text)
    ? allowed.filter((mark) => (mark === SPACE || text.includes(mark)) && isRow(cellsOf(text, mark), mark))
    : [];
  if (separators.length > 0) return { kind: 'values', separators };
  return /\\begin\{(?:array|tabular)\}.*\t/.test(text) ? { kind: 'values', separators: ['\t'] } : plain('label');
}

/** `separator` is the one that the user or the file names. */
export function classified(source: readonly string[], separator?: string): Line[] {
  return withArraysAsRows(source.map((raw) => raw.replace(LOG_PREFIX, ''))).map((raw, i) => {
    const text = raw.replace(/[│┃║┆┊¦]/g, '|').replace(/\\\\\s*(?:\\hline\s*)?$/, '');
    return { number: i + 1, text, ...kindOf(text, separator === undefined ? SEPARATORS : [separator]) };
  });
}

/** The separator that leaves the most rows whole. */
export function separatorOf(rows: readonly Line[]): string {
  const count = (mark: string): number => rows.filter(({ separators }) => separators.includes(mark)).length;
  const best = SEPARATORS.slice(0, -1).reduce((first, other) => (count(other) > count(first) ? other : first));
  if (count(best) === 0 || count(SPACE) > 2 * count(best)) return SPACE;
  if (best !== '\t') return best;
  // Tabs that only align the columns come in runs of any length.
  const cells = rows.map(({ text }) => text.split('\t'));
  const filled = (row: string[]): number => row.filter((cell) => !isNone(cell.trim())).length;
  const aligning =
    new Set(cells.map(({ length }) => length)).size > 1 &&
    rows.every(({ text }, i) => filled(cells[i]) < 3 || text.trimEnd().includes('\t\t'));
  return aligning && rows.some(({ text }) => text.trimEnd().includes('\t\t')) ? SPACE : best;
}

/** Plain text: CSV and its kin, a program's log, or a whole paper. */
import { InputError } from '../../../support/errors.js';
import { COMMENT, plainText } from '../../../support/plain-text.js';
import type { Document } from '../../document.js';
import { delimitedGrid, splitRecord } from '../delimited.js';
import { checkTableSize, holdsValues, isValue, TABLE_LIMITS } from '../grid.js';
import { spacedGrid } from '../spaced.js';

const DELIMITERS = { semicolon: ';', tab: '\t', bar: '|', comma: ',' } as const;
const LONGEST_LINE = 20_000;

export interface TextOptions {
  delimiter?: keyof typeof DELIMITERS | 'space';
}

export function readText(text: string, file: string, { delimiter }: TextOptions = {}): Document {
  const lines = text.trimEnd().split(/\r*\n/);
  const long = lines.findIndex((line) => line.length > LONGEST_LINE);
  if (long >= 0) throw new InputError(`${file}, line ${long + 1}: over the limit of ${LONGEST_LINE} characters a line`);
  checkTableSize(lines.length, 'rows', file);
  // Excel's own way to name the separator.
  const declared = /^"?sep=([,;\t|])"?$/.exec(lines[0])?.[1];
  if (declared) lines[0] = '';
  const separator = delimiter === 'space' ? undefined : delimiter ? DELIMITERS[delimiter] : (declared ?? sniff(lines));
  const grid = separator === undefined ? spacedGrid(lines, file) : delimitedGrid(lines, separator, file);
  return { file, text: '', tables: [{ ...grid, location: { file, line: 1 }, nearbyText: '' }], notices: [] };
}

/** The separator that leaves the most cells whole, or undefined for spaces. */
function sniff(lines: readonly string[]): string | undefined {
  const sample = lines.filter((line) => !COMMENT.test(line) && /\d/.test(line)).slice(0, 50);
  const score = (split: (line: string) => string[] | undefined): number => {
    const rows = sample.map((line) => (split(line) ?? []).slice(0, TABLE_LIMITS.columns).map(plainText));
    // A cell with two numbers in it shows that the line was split at the wrong places.
    const torn = (cell: string): boolean => !isValue(cell) && /^[\d.,e+-]+[ ;|]+[\d.,e+;| -]+$/i.test(cell);
    return rows.filter((cells) => holdsValues(cells) && !cells.some(torn)).length;
  };
  const scores = Object.values(DELIMITERS).map((mark) => ({ mark, rows: score((line) => splitRecord(line, mark)) }));
  const best = scores.reduce((first, other) => (other.rows > first.rows ? other : first));
  // Tabs that only align the columns come in runs of any length.
  const tabCounts = sample.filter((line) => holdsValues(line.split('\t'))).map((line) => line.split('\t').length);
  const aligning = best.mark === '\t' && new Set(tabCounts).size > 1 && sample.every((line) => line.includes('\t\t'));
  const spaced = score((line) => line.trim().split(/\s+/));
  return best.rows === 0 || aligning || spaced > 2 * best.rows ? undefined : best.mark;
}

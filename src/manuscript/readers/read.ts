/** Finds the format of a table file from its content, and splits it into cells. */

import { decodeLines, encodingOf, LEGACY_ENCODING, startsWith } from '../../support/decode.js';
import { InputError } from '../../support/errors.js';
import { readBytes } from '../../support/files.js';
import { COMMENT, plainText } from '../../support/plain-text.js';
import type { Document, ReadOptions } from '../document.js';
import { delimitedGrid, splitRecord } from './delimited.js';
import { checkTableSize, type Grid, holdsValues, isValue, TABLE_LIMITS } from './grid.js';
import { isLatex, latexGrids } from './latex.js';
import { isMarkdownRule, markdownGrids } from './markdown.js';
import { spacedGrid } from './spaced.js';

const DELIMITERS = { semicolon: ';', tab: '\t', bar: '|', comma: ',' } as const;

export interface GridOptions extends ReadOptions {
  /** Which of several tables: its position from 1, or the name of a sheet. */
  table?: string;
}

const ZIP = [0x50, 0x4b, 3, 4];
const LONGEST_LINE = 20_000;

export async function readDocument(file: string, options: ReadOptions = {}): Promise<Document> {
  const bytes = readBytes(file, TABLE_LIMITS.megabytes);
  const zipped = startsWith(bytes, ZIP);
  const text = zipped ? '' : decodeLines(bytes, file, 'CSV, Markdown, LaTeX or xlsx', options.encoding);
  const grids = zipped
    ? await (await import('./workbook.js')).workbookGrids(bytes, file)
    : textGrids(text, file, options);
  const tables = grids.map((grid) => ({ ...grid, location: { file, sheet: grid.name }, nearbyText: '' }));
  return { file, text, tables, notices: [] };
}

export async function parseGrid(bytes: Buffer, file: string, options: GridOptions = {}): Promise<Grid> {
  if (startsWith(bytes, ZIP))
    return chosen(await (await import('./workbook.js')).workbookGrids(bytes, file), file, options.table);
  const text = decodeLines(bytes, file, 'CSV, Markdown, LaTeX or xlsx', options.encoding);
  const grid = chosen(textGrids(text, file, options), file, options.table);
  return options.encoding === undefined && encodingOf(bytes) === LEGACY_ENCODING
    ? { ...grid, assumedEncoding: LEGACY_ENCODING }
    : grid;
}

function textGrids(text: string, file: string, { delimiter }: GridOptions): Grid[] {
  const lines = text.trimEnd().split(/\r*\n/);
  const long = lines.findIndex((line) => line.length > LONGEST_LINE);
  if (long >= 0) throw new InputError(`${file}, line ${long + 1}: over the limit of ${LONGEST_LINE} characters a line`);
  if (delimiter === undefined && isLatex(text)) return latexGrids(text, file);
  checkTableSize(lines.length, 'rows', file);
  if (delimiter === undefined && lines.some(isMarkdownRule)) return markdownGrids(lines, file);
  // Excel's own way to name the separator.
  const declared = /^"?sep=([,;\t|])"?$/.exec(lines[0])?.[1];
  if (declared) lines[0] = '';
  const separator = delimiter === 'space' ? undefined : delimiter ? DELIMITERS[delimiter] : (declared ?? sniff(lines));
  return [separator === undefined ? spacedGrid(lines, file) : delimitedGrid(lines, separator, file)];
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

function chosen(all: readonly Grid[], file: string, wanted?: string): Grid {
  const grids = all.filter(({ rows }) => rows.some(({ cells, comment }) => !comment && holdsValues(cells)));
  if (grids.length === 0) {
    throw new InputError(
      `${file}: no row of numbers was found. If there are some, name the separator with --delimiter.`,
    );
  }
  if (wanted === undefined && grids.length === 1) return grids[0];
  const grid = grids.find(({ name }) => name !== undefined && name === wanted) ?? grids[Number(wanted) - 1];
  if (grid) return grid;
  const list = grids.map(
    ({ name, rows }, i) => `${i + 1} (${name ?? `line ${rows.find(({ line }) => line > 0)?.line}`})`,
  );
  const cause = wanted === undefined ? `there are ${grids.length} tables` : `there is no table "${wanted}"`;
  throw new InputError(`${file}: ${cause}. Choose with --table: ${list.join(', ')}.`);
}

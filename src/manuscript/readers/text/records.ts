/** A log that names each number as it prints it: "N = 40, L2 error = 1.2e-3, order = 2.01". */
import { isNone } from '../../../support/numerals.js';
import { plainText } from '../../../support/plain-text.js';
import { namesTwoColumns } from '../../roles/hints.js';
import { type Grid, type GridRow, holdsNumber } from '../grid.js';
import type { Line } from './lines.js';

const ASSIGNMENT = /([\p{L}|][^=:,;\t()]{0,30}?(?:\([^()=:]{1,10}\))?) *[=:] *([^\s,;()]+)/gu;
const FILLER = /\b(?:for|with|the|is|and|in|of|at|was|an?)\b|[=:,;()]/gi;
const LONGEST_SENTENCE = 160;
/** So many lines without a named number may stand between two with one. */
const MOST_BETWEEN = 4;

interface Entry {
  line: number;
  values: Map<string, string>;
}

/** Where no "=" or ":" marks them, the words before each number are its name. */
function namedByWords(text: string): [string, string][] {
  if (text.length > LONGEST_SENTENCE || !/err|order|rate|eoc/i.test(text)) return [];
  const parts = text.split(/(?<=^|[\s=:(])([+-]?\d[\d.]*(?:[eEdD][+-]?\d+)?|nan)(?=$|[\s,;)])/);
  const pairs = parts.flatMap((value, i): [string, string][] =>
    i % 2 === 1 ? [[plainText(parts[i - 1].replace(FILLER, ' ')), value.replace(/\.$/, '')]] : [],
  );
  return pairs.length > 1 && pairs.every(([name]) => /\p{L}/u.test(name)) ? pairs : [];
}

function assignmentsIn({ text, kind }: Line): [string, string][] {
  if (kind === 'caption' || /[$\\]|\t.*\t.*\d\t/.test(text)) return [];
  const marked = (kind === 'prose' || !/[=:]/.test(text) ? [] : [...text.matchAll(ASSIGNMENT)])
    .map(([, name, value]): [string, string] => [plainText(name.replace(/^\| | \|$/g, '')), plainText(value)])
    .filter(([, value]) => holdsNumber(value) || isNone(value));
  const worded = namedByWords(text);
  return worded.length > marked.length ? worded : marked;
}

/** A name that a line has twice, as "order" often is, makes two columns. */
function numbered(assignments: readonly [string, string][]): [string, string][] {
  return assignments.map(([name, value], i) => {
    const before = assignments[i - 1]?.[0] ?? '';
    return [/^(?:order|rate|eoc)$/i.test(name) ? `${name}\n${before}` : name, value];
  });
}

function gridOf(entries: readonly Entry[]): Grid | undefined {
  const uses = (name: string): number => entries.filter(({ values }) => values.has(name)).length;
  const names: string[] = [];
  for (const { values } of entries) {
    let next = 0;
    for (const name of values.keys()) {
      if (!names.includes(name)) names.splice(next, 0, name);
      next = names.indexOf(name) + 1;
    }
  }
  const columns = names.filter((name) => uses(name) > 1 || name.includes('\n'));
  const headings = columns.map((name) => name.split('\n')[0]);
  if (!namesTwoColumns(headings)) return undefined;
  const rows = entries
    .map(({ line, values }): GridRow => ({ line, cells: columns.map((name) => values.get(name) ?? '') }))
    .filter(({ cells }) => cells.filter(Boolean).length >= Math.min(2, columns.length - 1));
  return rows.length > 1 ? { rows: [{ line: rows[0].line, cells: headings }, ...rows], spansKnown: true } : undefined;
}

export function namesItsNumbers(line: Line): boolean {
  return assignmentsIn(line).length > 0;
}

/** A row ends where a name comes again. */
export function recordGrids(lines: readonly Line[]): { grid: Grid; first: number; last: number }[] {
  const runs: { entries: Entry[]; last: number }[] = [];
  let before: [string, string][] = [];
  for (const line of lines) {
    const found = assignmentsIn(line);
    if (found.length === 0) continue;
    if (line.number - (runs.at(-1)?.last ?? -MOST_BETWEEN - 1) > MOST_BETWEEN + 1) runs.push({ entries: [], last: 0 });
    const run = runs[runs.length - 1];
    const named = numbered([...before, ...found]).slice(before.length);
    if (run.entries.length === 0 || run.entries.at(-1)?.values.has(named[0][0])) {
      run.entries.push({ line: line.number, values: new Map() });
    }
    for (const [name, value] of named) run.entries.at(-1)?.values.set(name, value);
    run.last = line.number;
    before = found.slice(-1);
  }
  return runs.flatMap(({ entries, last }) => {
    const grid = gridOf(entries);
    return grid ? [{ grid, first: entries[0].line, last }] : [];
  });
}

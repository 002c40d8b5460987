/** A log that names each number as it prints it: "N = 40, L2 error = 1.2e-3, order = 2.01". */
import { groupBy } from '../../../support/collections.js';
import { isNone } from '../../../support/numerals.js';
import { plainText } from '../../../support/plain-text.js';
import { hintOf, namesTwoColumns } from '../../roles/hints.js';
import { type Grid, type GridRow, holdsNumber } from '../grid.js';
import type { Line } from './lines.js';

const ASSIGNMENT = /([\p{L}|][^=:,;\t()]{0,30}?(?:\([^()=:]{1,10}\))?) *[=:] *([^\s,;()=]+)(?![^\s,;()]* ?=)/gu;
const FILLER = /\b(?:for|with|the|is|and|in|of|at|was|an?)\b|[=:,;()]/gi;
/** As "conv:" in "conv: N = 10". */
const LOGGER = /^\s*[\w.]+: *(?=\w+ *= *$)/;
const LISTED = /^\s*(\p{L}[^=:\t]{0,60})[=:\t] *(-?\d+\.\d+(?:[\s,]+-?\d+\.\d+)*)[\s,]*$/u;
const LONGEST_SENTENCE = 160;
/** So many lines without a named number may stand between two with one. */
const MOST_BETWEEN = 4;
const MOST_LISTED = 60;

interface Entry {
  line: number;
  values: Map<string, string>;
}

/** Where no "=" or ":" marks them, the words before each number are its name. */
function namedByWords(text: string): [string, string][] {
  if (text.length > LONGEST_SENTENCE || !/err|order|rate|eoc/i.test(text)) return [];
  const parts = text.split(/(?<=^|[\s=:(])([+-]?\d[\d.]*(?:[eEdD][+-]?\d+)?|nan)(?=$|[\s,;)])/);
  const pairs = parts.flatMap((value, i): [string, string][] =>
    i % 2 === 1 ? [[plainText(parts[i - 1].replace(LOGGER, '').replace(FILLER, ' ')), value.replace(/\.$/, '')]] : [],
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
  return assignmentsIn(line).length > 0 || ordersIn(line) !== undefined;
}

/** A line of nothing but orders. Its name is without the numbers of the levels that it compares. */
function ordersIn({ text, number }: Line): { name: string; values: string[]; line: number } | undefined {
  const [, name, list] = LISTED.exec(text) ?? [];
  if (name === undefined || hintOf(name) !== 'order' || /\d\.\d*[1-9]e/i.test(name)) return undefined;
  return {
    name: plainText(name.replace(/(?<!\w)\d[\d.]*/g, '')),
    values: list.split(/[\s,]+/),
    line: number,
  };
}

/** Orders that are printed after all the errors go to the runs that they belong to. Returns the last line used. */
function addOrdersBelow(entries: readonly Entry[], below: readonly Line[]): number {
  const end = below.findIndex(
    (line) => line.kind !== 'blank' && line.kind !== 'rule' && !ordersIn(line) && /\d/.test(line.text),
  );
  const listed = below.slice(0, end < 0 ? undefined : end).flatMap((line) => ordersIn(line) ?? []);
  let last = 0;
  for (const group of groupBy(listed, ({ name }) => name)) {
    const values = group.flatMap((one) => one.values);
    if (values.length < 2 || values.length !== entries.length - 1) continue;
    for (const [i, value] of values.entries()) entries[i + 1].values.set(group[0].name, value);
    last = Math.max(last, ...group.map(({ line }) => line));
  }
  return last;
}

/** A row ends where a name comes again. */
export function recordGrids(lines: readonly Line[]): { grid: Grid; first: number; last: number }[] {
  const runs: { entries: Entry[]; last: number }[] = [];
  let before: [string, string][] = [];
  for (const line of lines) {
    const open = runs.at(-1);
    if (open && line.number <= open.last) continue;
    if (open && line.number - open.last <= MOST_BETWEEN + 1 && ordersIn(line)) {
      const isKnown = open.entries.some(({ values }) => [...values.keys()].some((name) => hintOf(name) === 'order'));
      const below = lines.slice(line.number - 1, line.number + MOST_LISTED);
      if (!isKnown) open.last = addOrdersBelow(open.entries, below) || open.last;
      if (line.number <= open.last) continue;
    }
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

/** Finds, for a number that a manuscript quotes, what the built-in papers print for the same work and set-up. */
import { letters } from '../../support/counted-nouns.js';
import type { Work } from '../comparison/comparison-result.js';
import { surnameOf } from '../comparison/works.js';
import { type Entry, isError, isInvariant, isPosed, type PrintedTable } from '../rules/entries.js';
import { gap } from '../rules/interval.js';
import type { Context } from '../rules/rule.js';
import { onSameGrid, type Published, publishedFor } from './published.js';

/** An error that agrees to so many digits comes from the same run. */
export const TELLING_DIGITS = 4;

const markOf = (label: string): string => /\[([^\],]+)/.exec(label)?.[1].trim() ?? label;

/** The entry of the list of references that a label such as "MQ [35]" points to. */
function referenceOf(label: string, text: string): string | undefined {
  const mark = markOf(label);
  if (mark === label) return undefined;
  const opens = (line: string): boolean =>
    [`[${mark}]`, `${mark}. `].some((start) => line.replace(/^[-* ]+/, '').startsWith(start));
  return text.split('\n').findLast(opens);
}

const initialsOf = (text: string): string => text.replace(/\P{Lu}/gu, '');

function isCited({ authors, title = '', journal, year }: Work, label: string, reference?: string): boolean {
  const surnames = authors.map((author) => letters(surnameOf(author)));
  if (reference === undefined) return letters(label).startsWith(surnames[0]) && label.includes(`${year}`);
  const cited = letters(reference);
  if (!surnames.every((surname) => cited.includes(surname))) return false;
  const words = title
    .split(/\W+/)
    .map(letters)
    .filter(({ length }) => length > 3);
  if (words.length > 0 && words.every((word) => cited.includes(word))) return true;
  // Some journals cite without titles, and the same authors may publish twice in a year.
  return journal !== undefined && initialsOf(reference).includes(initialsOf(journal)) && reference.includes(`${year}`);
}

const inOneLine = (first: Entry, second: Entry): boolean =>
  first.row === second.row && first.method === second.method && first.settings.t === second.settings.t;

/** The published rows that share an error with the entry's row. */
function sameRuns(table: PrintedTable, entry: Entry, published: readonly Published[]): Published[] {
  const errors = table.entries.filter(
    (other) => isError(other) && inOneLine(other, entry) && other.printed.digits >= TELLING_DIGITS,
  );
  const twins = published.filter(({ entry: other }) =>
    errors.some(
      (own) =>
        own.quantity === other.quantity && other.printed.digits >= TELLING_DIGITS && gap(own.range, other.range) === 0,
    ),
  );
  return published.filter((other) =>
    twins.some((twin) => twin.table === other.table && inOneLine(twin.entry, other.entry)),
  );
}

/** A quoted row is known by its reference, or failing that by an error that it shares with a published row. */
export function quotedElsewhere(text: string, hasGrid: (entry: Entry) => boolean): Context['elsewhere'] {
  const references = new Map<string, string | undefined>();
  const citations = new Map<string, boolean>();
  return (table, entry) => {
    const { source = '' } = entry.settings;
    if (!isPosed(entry) || !(isError(entry) || isInvariant(entry)) || /^(?:exact|analytic)/i.test(source)) return [];
    if (!references.has(source)) references.set(source, referenceOf(source, text));
    const published = publishedFor(entry);
    const works = [...new Set(published.map(({ work }) => work))].filter((work) => {
      const key = `${work?.key} ${source}`;
      if (!citations.has(key)) citations.set(key, work !== undefined && isCited(work, source, references.get(source)));
      return citations.get(key);
    });
    const ofWork = published.filter(({ work }) => works.includes(work));
    const cited = hasGrid(entry) ? ofWork.filter((other) => onSameGrid(entry, other)) : [];
    // A work may have several methods. Only its own paper is sure to print them all.
    const mark = markOf(source);
    const isOnly = (lines: readonly string[]): boolean => new Set(lines).size === 1;
    const hasOneMethod =
      cited.length > 0 &&
      isOnly(cited.map((other) => other.entry.method)) &&
      isOnly(table.entries.filter((other) => markOf(other.settings.source ?? '') === mark).map(({ method }) => method));
    const isDirect = hasOneMethod || cited.some((other) => !other.entry.quoted);
    const witnesses = isDirect ? cited : sameRuns(table, entry, ofWork.length > 0 ? ofWork : published);
    return witnesses.filter((other) => other.entry.quantity === entry.quantity);
  };
}

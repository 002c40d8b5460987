/** Recognises one work in the several ways in which papers cite it. */
import { distance } from 'fastest-levenshtein';
import type { Citation, Paper } from '../../manuscript/fixture.js';
import { letters } from '../../support/counted-nouns.js';
import type { Work } from './comparison-result.js';

type Cited = Citation & { paper?: string };

export interface Bibliography {
  /** The paper itself, or the work that it cites as `source`. */
  find(paper: string, source?: string): Work | undefined;
}

/** What follows the initials. */
export function surnameOf(author: string): string {
  return author.replace(/^(\p{Lu}\.[\s-]*)+(?=\S)/u, '');
}

/** Allows for a slip of spelling or of OCR. */
function isNear(first: string, second: string): boolean {
  const [a, b] = [first, second].map(letters);
  return distance(a, b) <= 0.1 * Math.max(a.length, b.length);
}

/** Equal for a journal's name and its abbreviation. */
function initialsOf(journal: string): string {
  return journal.replace(/\P{Lu}/gu, '');
}

function isSame(first: Cited, second: Cited): boolean {
  if (first.paper && second.paper) return first.paper === second.paper;
  if (first.doi && second.doi) return first.doi === second.doi;
  const sameAuthors =
    first.authors.length === second.authors.length &&
    first.authors.every((author, i) => isNear(surnameOf(author), surnameOf(second.authors[i])));
  if (!sameAuthors || (first.year && second.year && first.year !== second.year)) return false;
  if (first.title && second.title) return isNear(first.title, second.title);
  const sameJournal = !first.journal || !second.journal || initialsOf(first.journal) === initialsOf(second.journal);
  return first.year !== undefined && first.year === second.year && sameJournal;
}

/** "Karakoc et al. (2013)" */
export function shortCitation({ authors, year }: Citation): string {
  const surnames = authors.map(surnameOf);
  const people = surnames.length > 2 ? `${surnames[0]} et al.` : surnames.join(' and ');
  return year === undefined ? people : `${people} (${year})`;
}

function named(cited: Cited, earlier: readonly Work[]): Work {
  const stem = `${letters(surnameOf(cited.authors[0] ?? '')) || 'work'}${cited.year ?? ''}`;
  const twins = earlier.filter(({ key }) => key.split('-')[0] === stem).length;
  return {
    key: twins === 0 ? stem : `${stem}-${twins + 1}`,
    name: shortCitation(cited),
    ...cited,
  };
}

export function bibliographyOf(papers: readonly Omit<Paper, 'format'>[]): Bibliography {
  const own = papers.map(({ id, authors, title, journal, year, doi }): [string, Cited] => [
    id,
    { authors, title, journal, year, doi, paper: id },
  ]);
  const quoted = papers.flatMap(({ id, references = {} }) =>
    Object.entries(references).map(([source, cited]): [string, Cited] => [`${id} ${source}`, cited]),
  );
  // A citation without a title can only be placed once those with titles are known.
  quoted.sort(([, first], [, second]) => Number(!first.title) - Number(!second.title));
  const works: Work[] = [];
  const byCitation = new Map<string, Work>();
  for (const [citation, cited] of [...own, ...quoted]) {
    const known = works.find((work) => isSame(work, cited));
    const work = known ?? named(cited, works);
    if (!known) works.push(work);
    work.title ??= cited.title;
    work.journal ??= cited.journal;
    work.year ??= cited.year;
    work.doi ??= cited.doi;
    byCitation.set(citation, work);
  }
  return { find: (paper, source) => byCitation.get(source === undefined ? paper : `${paper} ${source}`) };
}

import type { Work } from '../../audit/comparison/comparison-result.js';
import { surnameOf } from '../../audit/comparison/works.js';
import { latexText } from './latex-text.js';

/** The braces keep a surname of several words whole. */
function authorOf(author: string): string {
  const surname = surnameOf(author);
  return `${latexText(author.slice(0, -surname.length))}{${latexText(surname)}}`;
}

/** A work is a @misc where what is known of it would not make an @article. */
function entryOf({ key, authors, title, journal, year, doi }: Work): string {
  const isArticle = Boolean(title && journal && year);
  const fields = Object.entries({
    author: authors.map(authorOf).join(' and '),
    title: title && `{${latexText(title)}}`,
    [isArticle ? 'journal' : 'howpublished']: journal && latexText(journal),
    year,
    doi: doi?.replace(/[^\w./:;()<>-]/g, ''),
  }).filter(([, value]) => value);
  return `@${isArticle ? 'article' : 'misc'}{${key},\n${fields.map(([name, value]) => `  ${name} = {${value}}`).join(',\n')}\n}\n`;
}

export function bibtex(works: readonly Work[]): string {
  return [...new Map(works.map((work) => [work.key, work])).values()].map(entryOf).join('\n');
}

/** Sheets as GitHub-flavoured Markdown. */
import type { Work } from '../../audit/comparison/comparison-result.js';
import { alignmentOf, type Sheet, withFootnotes } from './sheet.js';

/** Text that starts no markup, HTML, link or formula. */
export function markdownText(text: string): string {
  return text.replace(/[\s\p{Cc}]+/gu, ' ').replace(/[\\`*_[\]<>|&~#$!@]|:(?=\/\/)|(?<=www)\./gi, '\\$&');
}

function reference({ authors, title, journal, year, doi }: Work): string {
  return `${[authors.join(', '), title, journal, year, doi && `doi:${doi}`].filter(Boolean).join('. ')}.`;
}

function section(plain: Sheet): string {
  const sheet = withFootnotes(plain);
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const table = [
    line(sheet.headings.map(markdownText)),
    line([...alignmentOf(sheet)].map((side) => (side === 'r' ? '--:' : '---'))),
    ...sheet.rows.map(({ cells }) => line(cells.map(({ text }) => markdownText(text)))),
  ];
  const list = (items: readonly string[]): string => items.map((item) => `- ${markdownText(item)}`).join('\n');
  const works = sheet.works.length > 0 ? ['Works:', list([...new Set(sheet.works.map(reference))])] : [];
  return [`## ${markdownText(sheet.title)}`, table.join('\n'), list(sheet.notes), ...works]
    .filter(Boolean)
    .join('\n\n');
}

export function markdown(sheets: readonly Sheet[]): string {
  return `${sheets.map(section).join('\n\n')}\n`;
}

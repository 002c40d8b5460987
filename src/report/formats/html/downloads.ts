import { bibtex } from '../bibtex.js';
import { csv } from '../csv.js';
import { latexTables } from '../latex.js';
import { markdown } from '../markdown.js';
import { html, type Markup } from '../markup.js';
import { fileStem, type Sheet } from '../sheet.js';
import { joined } from './parts.js';

/** Links that hold the table in each format, so that they work without a script or a server. */
export function downloads(sheet: Sheet): Markup {
  const files = [
    ['LaTeX', 'tex', latexTables([sheet])],
    ['BibTeX', 'bib', bibtex(sheet.works)],
    ['Markdown', 'md', markdown([sheet])],
    ['CSV', 'csv', csv(sheet)],
  ];
  const links = files
    .filter(([, , text]) => text.trim() !== '')
    .map(([format, extension, text]) => {
      const address = `data:application/octet-stream;base64,${Buffer.from(text).toString('base64')}`;
      return html`<a download="${fileStem(sheet.id)}.${extension}" href="${address}">${format}</a>`;
    });
  return html`<span>Save as ${joined(links)}</span>`;
}

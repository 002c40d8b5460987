/** What stands above and below a paper's tables. */

import type { AuditedTable } from '../../../audit/audit-result.js';
import { shortCitation } from '../../../audit/comparison/works.js';
import type { Citation } from '../../../manuscript/fixture.js';
import { counted } from '../../../support/counted-nouns.js';
import { equationBlock } from '../../formats/html/math.js';
import { command, folded, list } from '../../formats/html/parts.js';
import type { Anchors } from '../../formats/html/section.js';
import { html, type Markup } from '../../formats/markup.js';
import { claimsBlock } from './claims.js';
import type { AuditedPaper } from './labels.js';
import { tiles } from './overview.js';

function doiLink(doi: string): Markup {
  // The round trip through UTF-8 mends a lone surrogate, at which the encoding would throw.
  const path = Buffer.from(doi).toString().split('/').map(encodeURIComponent).join('/');
  return html` <a href="https://doi.org/${path}" rel="noreferrer">doi:${doi}</a>`;
}

function citation({ authors, title, journal, year, doi }: Citation): Markup {
  const place = [journal, year].filter(Boolean).join(', ');
  return html`${authors.join(', ')}. ${title && html`<cite>${title}</cite>. `}${place && `${place}.`}${doi && doiLink(doi)}`;
}

export function paperSection(
  paper: AuditedPaper,
  tables: readonly AuditedTable[],
  content: Markup[],
  anchors: Anchors,
): Markup {
  const { id, equation, transcription, misprints = [] } = paper;
  const references = Object.entries(paper.references ?? {}).map(
    ([mark, work]) => html`<b>${mark}</b> ${citation(work)}`,
  );
  return html`<section class="paper" id="${anchors.of(id)}"><header><h2>${shortCitation(paper)}</h2>${tiles(tables, anchors)}</header>
<p class="citation">${citation(paper)}</p>${equationBlock(equation)}
<p class="aside">${transcription} To rerun: ${command('audit', id)}</p>
${misprints.length > 0 && folded(`${counted(misprints.length, 'misprint')} mended in the formulas`, list(misprints))}
${references.length > 0 && folded(`${counted(references.length, 'work')} that its tables quote`, list(references, 'bare'))}
${claimsBlock(paper.claims ?? [], anchors.of(id, 'claims'))}${content}</section>\n`;
}

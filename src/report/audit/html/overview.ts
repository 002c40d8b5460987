/** The first screen: the answer, and the grid of papers by tables. */
import { type AuditedTable, type AuditResult, allTables } from '../../../audit/audit-result.js';
import { shortCitation } from '../../../audit/comparison/works.js';
import { counted } from '../../../support/counted-nouns.js';
import { sign, tallies } from '../../formats/html/parts.js';
import type { Anchors } from '../../formats/html/section.js';
import { html, type Markup } from '../../formats/markup.js';
import { outcomeWords, standingCounts, standingOf } from '../outcomes.js';
import { tableName } from '../phrases.js';
import { STANDING_TONES, tableAnchor } from './labels.js';

/** One link for each numbered table. */
export function tiles(tables: readonly AuditedTable[], anchors: Anchors): Markup {
  const links = tables
    .filter(({ table }) => table !== 'text')
    .map((table) => {
      const tone = STANDING_TONES[standingOf(table)];
      const label = `${tableName(table)} ${outcomeWords(table)}: ${table.title}`;
      return html`<a class="tile ${tone}" href="#${tableAnchor(table, anchors)}" title="${label}" aria-label="${label}">${table.table}${sign(tone)}</a>`;
    });
  return html`<span class="tiles">${links}</span>`;
}

export function overview(result: AuditResult, anchors: Anchors): Markup {
  const { papers, tables } = result;
  const counts = standingCounts(tables);
  const [described, departed] = counts.map(({ count }) => count);
  const rows = papers.map((paper) => {
    const own = allTables(result).filter((table) => table.paper === paper.id);
    return html`<li><a href="#${anchors.of(paper.id)}" title="${paper.title}">${shortCitation({ authors: paper.authors })}<small>${[paper.year, paper.id].filter(Boolean).join(' · ')}</small></a>${tiles(own, anchors)}</li>`;
  });
  return html`<h1>${described + departed} of ${counted(tables.length, 'published table')} can be reproduced, ${described} as described</h1>
<p class="lead">We ran the methods of ${counted(papers.length, 'paper')} on the RLW family of wave equations and compared the results with the printed digits.
A <dfn>departure</dfn> is a named change from what a paper describes. It shows what reproduces the numbers, not what the authors did.
The tables were model-transcribed from OCR text, so a single odd digit may be ours or the scan’s.</p>
${tallies(counts.map(({ standing, ...tally }) => ({ tone: STANDING_TONES[standing], ...tally })))}
<p class="aside">Each tile leads to the table of that number.</p><ul class="grid" aria-label="Papers and their tables">${rows}</ul>`;
}

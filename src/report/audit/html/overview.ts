/** The first screen: the answer, and the grid of papers by tables. */
import { type AuditedTable, type AuditResult, allTables, type Outcome } from '../../../audit/audit-result.js';
import { counted } from '../../../support/counted-nouns.js';
import { sign, tallies } from '../../formats/html/parts.js';
import type { Anchors } from '../../formats/html/section.js';
import { html, type Markup } from '../../formats/markup.js';
import { OUTCOMES, tableName } from '../phrases.js';
import { OUTCOME_TONES, shortCitation, tableAnchor } from './labels.js';

const PLURALS: Readonly<Record<Outcome, string>> = {
  'as-described': 'reproduce as described',
  'with-departures': 'reproduce only with departures',
  'does-not': 'do not reproduce',
  untested: 'not recomputed',
};

/** One link for each numbered table. */
export function tiles(tables: readonly AuditedTable[], anchors: Anchors): Markup {
  const links = tables
    .filter(({ table }) => table !== 'text')
    .map((table) => {
      const tone = OUTCOME_TONES[table.outcome];
      const label = `${tableName(table)} ${OUTCOMES[table.outcome]}: ${table.title}`;
      return html`<a class="tile ${tone}" href="#${tableAnchor(table, anchors)}" title="${label}" aria-label="${label}">${table.table}${sign(tone)}</a>`;
    });
  return html`<span class="tiles">${links}</span>`;
}

export function overview(result: AuditResult, anchors: Anchors): Markup {
  const { papers, tables } = result;
  const count = (outcome: Outcome): number => tables.filter((table) => table.outcome === outcome).length;
  const outcomes = (Object.keys(PLURALS) as Outcome[]).filter(
    (outcome) => outcome !== 'untested' || count(outcome) > 0,
  );
  const described = count('as-described');
  const rows = papers.map((paper) => {
    const own = allTables(result).filter((table) => table.paper === paper.id);
    return html`<li><a href="#${anchors.of(paper.id)}" title="${paper.title}">${shortCitation({ authors: paper.authors })}<small>${[paper.year, paper.id].filter(Boolean).join(' · ')}</small></a>${tiles(own, anchors)}</li>`;
  });
  return html`<h1>${described + count('with-departures')} of ${counted(tables.length, 'published table')} can be reproduced, ${described} as described</h1>
<p class="lead">We ran the methods of ${counted(papers.length, 'paper')} on the RLW family of wave equations and compared the results with the printed digits.
A <dfn>departure</dfn> is a named change from what a paper describes. It shows what reproduces the numbers, not what the authors did.
The tables were model-transcribed from OCR text, so a single odd digit may be ours or the scan’s.</p>
${tallies(outcomes.map((outcome) => ({ tone: OUTCOME_TONES[outcome], count: count(outcome), words: (count(outcome) === 1 ? OUTCOMES : PLURALS)[outcome] })))}
<p class="aside">Each tile leads to the table of that number.</p><ul class="grid" aria-label="Papers and their tables">${rows}</ul>`;
}

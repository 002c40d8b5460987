/** Names, tones and phrases that the parts of an audit's page share. */

import type { AuditedTable, AuditResult, Finding } from '../../../audit/audit-result.js';
import { shortCitation } from '../../../audit/comparison/works.js';
import type { Discrepancy, DiscrepancyRange } from '../../../audit/discrepancies.js';
import { short } from '../../formats/html/numbers.js';
import type { Tone } from '../../formats/html/parts.js';
import type { Anchors } from '../../formats/html/section.js';
import { html, type Markup } from '../../formats/markup.js';
import type { Standing } from '../outcomes.js';
import { tableName } from '../phrases.js';

export type AuditedPaper = AuditResult['papers'][number];

export const STANDING_TONES: Readonly<Record<Standing, Tone>> = {
  conjectured: 'bad',
  'as-described': 'good',
  'with-departures': 'mixed',
  'does-not': 'bad',
  untested: 'none',
};

/** Without those on cells that differ and on refuted claims, of which the page gives a fuller account. */
export function shownFindings({ findings }: AuditedTable): Finding[] {
  return findings.filter(({ rule }) => rule !== 'recomputation' && !rule.startsWith('claim-'));
}

export function tableAnchor({ paper, table }: AuditedTable, anchors: Anchors): string {
  return anchors.of(paper, 'table', table);
}

export function tableLink(table: AuditedTable, papers: readonly AuditedPaper[], anchors: Anchors): Markup {
  const paper = papers.find(({ id }) => id === table.paper);
  const name = `${paper ? shortCitation(paper) : table.paper}, ${tableName(table).replace('In the', 'in the')}`;
  return html`<a href="#${tableAnchor(table, anchors)}">${name}</a>`;
}

/** "0.2 %", "a factor of 40", or the gap itself where a ratio means nothing. */
export function missWords({ gap, share, factor }: Discrepancy, times = 'a factor of '): string {
  if (!Number.isFinite(factor)) return short(gap, 2);
  return factor < 2 ? `${short(100 * share, 2)}\u00a0%` : `${times}${short(factor, 2)}`;
}

/** "0.2 % lower", "40× higher" */
export function directedWords(miss: Discrepancy): string {
  const isFactor = miss.factor >= 2 && Number.isFinite(miss.factor);
  return `${missWords(miss, '')}${isFactor ? '×' : ''} ${miss.higher ? 'higher' : 'lower'}`;
}

export function rangeWords({ least, largest }: DiscrepancyRange): string {
  const [from, to] = [missWords(least), missWords(largest)];
  return from === to ? from : `${from} to ${least.factor < 2 ? to : missWords(largest, '')}`;
}

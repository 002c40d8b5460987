/** The main findings of an audit of papers, in plain sentences. */

import { type AuditedTable, type AuditResult, allTables } from '../../../audit/audit-result.js';
import { shortCitation } from '../../../audit/comparison/works.js';
import { type Discrepancy, missRange } from '../../../audit/discrepancies.js';
import { groupBy } from '../../../support/collections.js';
import { counted } from '../../../support/counted-nouns.js';
import { sumOf } from '../../../support/numbers.js';
import { folded, list, plainTable } from '../../formats/html/parts.js';
import type { Anchors } from '../../formats/html/section.js';
import { html, type Markup, type Part } from '../../formats/markup.js';
import { cellShares, claimWords, diagnosisCounts, standingOf } from '../outcomes.js';
import { missWords, shownFindings, tableLink } from './labels.js';

type Linker = (table: AuditedTable) => Markup;

const MOST_DEPARTURES = 5;
/** A longer phrase is a formula, which belongs with its table. */
const LONGEST_PHRASE = 90;

/** The bar of a miss is logarithmic between these powers of ten of the factor's excess over 1. */
const BAR_DECADES = { from: -5, to: 3 };

function largestGroups<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  return groupBy(items, keyOf).sort((first, second) => second.length - first.length);
}

function paperCount(tables: readonly AuditedTable[]): number {
  return new Set(tables.map(({ paper }) => paper)).size;
}

function extent(tables: readonly AuditedTable[]): string {
  return `${counted(new Set(tables).size, 'table')} of ${counted(paperCount(tables), 'paper')}`;
}

function finding(title: string, ...content: Part[]): Markup {
  return html`<section class="highlight"><h3>${title}</h3><div>${content}</div></section>`;
}

function departures({ tables }: AuditResult, link: Linker): Markup {
  const { tested, best, described } = cellShares(tables);
  const uses = tables
    .filter((table) => standingOf(table) === 'with-departures')
    .flatMap((table) =>
      [...new Set(table.departures.map(({ phrase }) => phrase))].map((phrase) => ({ table, phrase })),
    );
  const items = largestGroups(uses, ({ phrase }) => phrase)
    .filter((group) => group.length > 1 && group[0].phrase.length <= LONGEST_PHRASE)
    .sort((first, second) => paperCount(second.map(({ table }) => table)) - paperCount(first.map(({ table }) => table)))
    .slice(0, MOST_DEPARTURES)
    .map(
      (group) =>
        html`With <b>${group[0].phrase}</b>: ${extent(group.map(({ table }) => table))}, as in ${link(group[0].table)}.`,
    );
  const title = `Of ${tested} computable cells, ${described}\u00a0% hold as described`;
  if (sumOf(tables.map(({ counts }) => counts.best - counts.described)) === 0) return finding(`${title}.`);
  return finding(
    `${title} and ${best}\u00a0% with departures.`,
    items.length > 0 && html`<p>Some departures that recur:</p>`,
    list(items),
  );
}

function missBar({ factor }: Discrepancy): Markup {
  const { from, to } = BAR_DECADES;
  const share = Math.max(0.02, Math.min(1, (Math.log10(factor - 1) - from) / (to - from)));
  return html`<span class="bar"><span style="width:${Math.round(100 * share)}%"></span></span>`;
}

function misses({ tables }: AuditResult, link: Linker): Markup | false {
  const missed = tables
    .filter(({ outcome, conjectured }) => outcome === 'does-not' || conjectured)
    .map((table) => ({ table, range: missRange(table.cells) }))
    .sort(
      (first, second) =>
        (first.range?.median.factor ?? Number.MAX_VALUE) - (second.range?.median.factor ?? Number.MAX_VALUE),
    );
  if (missed.length === 0) return false;
  const rows = missed.map(({ table, range }) => {
    const { tested, best, conjectured = 0 } = table.counts;
    const otherwise = table.conjectured ? 'a stand-in or a fit' : tested === 0 ? 'round-off' : 'no value';
    const typical = range ? html`${missBar(range.median)}${missWords(range.median, 'factor ')}` : otherwise;
    return [link(table), table.diagnosis?.kind ?? '', typical, tested > 0 ? `${best - conjectured} of ${tested}` : ''];
  });
  const diagnoses = diagnosisCounts(tables);
  const subject = missed.length === 1 ? '1 table is' : `${missed.length} tables are`;
  return finding(
    `${subject} not reproduced${diagnoses ? `: ${diagnoses}` : ''}.`,
    plainTable(['Table', 'Why', 'Median miss', 'Cells that hold'], rows, 'lllr'),
  );
}

function errors(result: AuditResult, link: Linker): Markup {
  const found = allTables(result).flatMap((table) =>
    shownFindings(table)
      .filter(({ severity }) => severity === 'error')
      .map((each) => ({ table, ...each })),
  );
  if (found.length === 0) return finding('The rules that need no run find no error.');
  const item = ({ table, message }: (typeof found)[number]): Markup => html`${link(table)}. ${message}`;
  const groups = largestGroups(found, ({ rule }) => rule);
  const rest = groups.flatMap((group) => group.slice(1));
  return finding(
    `Rules that need no run find ${counted(found.length, 'error')}, in ${extent(found.map(({ table }) => table))}.`,
    list(groups.map(([first]) => item(first))),
    rest.length > 0 && folded(`${rest.length} more of the same kinds`, list(rest.map(item))),
  );
}

function claims({ papers }: AuditResult, anchors: Anchors): Markup | false {
  const all = papers.flatMap((paper) => (paper.claims ?? []).map((claim) => ({ paper, ...claim })));
  const tested = all.filter(({ verdict }) => verdict !== 'untested');
  if (tested.length === 0) return false;
  const refuted = tested.filter(({ verdict }) => verdict === 'refuted');
  const items = refuted.map(
    ({ paper, ...claim }) =>
      html`<a href="#${anchors.of(paper.id, 'claims')}">${shortCitation(paper)}</a>: <b>${claim.statement}</b> ${claimWords(claim)}`,
  );
  const count = `${refuted.length || 'none'} ${refuted.length > 1 ? 'are' : 'is'}`;
  return finding(
    `Of ${counted(tested.length, 'claim')} about the methods that we tested, ${count} refuted.`,
    list(items),
  );
}

export function highlights(result: AuditResult, anchors: Anchors): Markup {
  const link: Linker = (table) => tableLink(table, result.papers, anchors);
  return html`${departures(result, link)}${misses(result, link)}${errors(result, link)}${claims(result, anchors)}`;
}

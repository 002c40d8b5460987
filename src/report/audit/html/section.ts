/** An audit: of built-in papers, or of a user's table. */
import { type AuditedTable, type AuditResult, allTables, fails } from '../../../audit/audit-result.js';
import { counted } from '../../../support/counted-nouns.js';
import { badge, command, list, partialBanner } from '../../formats/html/parts.js';
import type { Anchors, Section } from '../../formats/html/section.js';
import { html, type Markup } from '../../formats/markup.js';
import { outcomeWords } from '../outcomes.js';
import { highlights } from './highlights.js';
import { shownFindings } from './labels.js';
import { legend } from './legend.js';
import { overview } from './overview.js';
import { tableSection } from './table.js';

async function tableSections(
  tables: readonly AuditedTable[],
  result: AuditResult,
  anchors: Anchors,
): Promise<Markup[]> {
  const draw = tables.some(({ figures }) => figures) ? (await import('./figures.js')).figureBlock : undefined;
  return tables.map((table) => tableSection(table, result, anchors, draw && table.figures?.map(draw)));
}

function banner({ partial }: AuditResult): Markup | undefined {
  return partial && partialBanner(partial.reason, partial.missing);
}

async function papersSection(result: AuditResult, anchors: Anchors): Promise<Section> {
  const { paperSection } = await import('./paper.js');
  const [summary, findings, papers] = ['Summary', 'Findings', 'Papers'].map((label) => ({
    id: anchors.of(label),
    label,
  }));
  const sections: Markup[] = [];
  for (const paper of result.papers) {
    const tables = allTables(result).filter((table) => table.paper === paper.id);
    sections.push(paperSection(paper, tables, await tableSections(tables, result, anchors), anchors));
  }
  const departures = result.tables.flatMap((table) => table.departures);
  return {
    title: 'audit of published tables',
    links: [summary, findings, papers],
    body: html`<section class="opening" id="${summary.id}">${banner(result)}${overview(result, anchors)}</section>
<section id="${findings.id}"><h2>Main findings</h2>${highlights(result, anchors)}</section>
<section class="guide" id="${papers.id}"><h2 id="${anchors.of('key')}">How to read the tables</h2>${legend()}
${departures.some(({ worth }) => !worth) && html`<p class="aside">The worth of a table’s departures is given for all of them together. ${command('audit', '--worth')} gives it for each.</p>`}
<p class="aside">In the pictures, I1, I2 and I3 are the mass, the quadratic invariant and the Hamiltonian, which a table may scale or combine differently.</p>
<p class="controls"><label class="everywhere"><input type="checkbox"> Show computed values in all tables</label></p></section>${sections}`,
  };
}

function answerOf(table: AuditedTable): string {
  const errors = shownFindings(table).filter(({ severity }) => severity === 'error').length;
  const applied = table.rules.some(({ state }) => state !== 'not-applied');
  const ruling = applied
    ? `The rules find ${errors > 0 ? counted(errors, 'error') : 'no error'}`
    : 'No rule could be applied';
  return `${ruling}, and the table ${table.outcome === 'untested' ? 'was ' : ''}${outcomeWords(table)}`;
}

async function fileSection(result: AuditResult, tables: AuditedTable[], anchors: Anchors): Promise<Section> {
  const name = tables[0]?.paper ?? 'a table';
  const id = anchors.of('audit', name);
  const spec = tables[0]?.setup.case;
  const problem =
    typeof spec === 'object'
      ? (await import('../../formats/html/case.js')).caseBlock(spec)
      : spec && html`<p class="aside">The case is ${spec}.</p>`;
  return {
    title: `audit of ${name}`,
    links: [{ id, label: name }],
    body: html`${banner(result)}<p class="kicker" id="${id}">Audit of ${name} ${tables.some(fails) && badge('bad', 'fails')}</p>
<h1>${tables.map(answerOf).join('. ') || 'No table was finished'}</h1>${problem}${list(result.notices ?? [])}${await tableSections(tables, result, anchors)}
<section class="guide"><h2 id="${anchors.of('key')}">How to read the table</h2>${legend()}</section>`,
  };
}

export async function auditSection(result: AuditResult, anchors: Anchors): Promise<Section> {
  return result.papers.length > 0 ? papersSection(result, anchors) : fileSection(result, allTables(result), anchors);
}

/** Every published result for each standard problem, with the table's exports. */
import type { LiteratureTable } from '../../audit/comparison/comparison-result.js';
import { literatureTables } from '../../audit/comparison/tables.js';
import { counted } from '../../support/counted-nouns.js';
import { InputError } from '../../support/errors.js';
import { caseBlock } from '../formats/html/case.js';
import { downloads } from '../formats/html/downloads.js';
import { folded, list, partialBanner, plainTable } from '../formats/html/parts.js';
import type { Anchors, Section } from '../formats/html/section.js';
import { html, type Markup } from '../formats/markup.js';
import { alignmentOf, withFootnotes } from '../formats/sheet.js';
import { literatureSheet } from './sheets.js';

type Results = readonly { kind: string; partial?: { reason: string } }[];

const MOST_UNFOLDED = 3;
const WRAPPED = 15;

function problem(table: LiteratureTable, anchors: Anchors, open: boolean): Markup {
  const sheet = literatureSheet(table);
  const laidOut = withFootnotes(sheet);
  const rows = laidOut.rows.map(({ cells }) => cells.map(({ text }) => text.replaceAll(' = ', '\u00a0=\u00a0')));
  const styles = laidOut.rows.map(({ shared }) => (shared ? 'continued' : ''));
  // In characters, by which the table is scaled to the page. Words wrap, so they count for little.
  const width = laidOut.headings.reduce(
    (total, _, i) => total + 2 + Math.min(WRAPPED, Math.max(...rows.map((row) => row[i].length))),
    0,
  );
  const footnotes = laidOut.notes.slice(sheet.notes.length);
  return html`<details class="fold literature" style="--width:${width}" id="${anchors.of('literature', table.id)}"${open && html` open`}>
<summary>${table.title} <span class="faint">${counted(table.works.length, 'work')}</span></summary>${caseBlock(table.case)}
${plainTable(laidOut.headings, rows, alignmentOf(laidOut), styles)}${sheet.notes.map((note) => html`<p class="aside">${note}</p>`)}
${footnotes.length > 0 && folded(counted(footnotes.length, 'note'), list(footnotes, 'bare'))}<p class="controls">${downloads(sheet)}</p></details>\n`;
}

/** Those that compare something: two works, or a work and the user's result. */
function usualTables(results: Results): LiteratureTable[] {
  return literatureTables(results).filter(
    ({ works, rows }) => works.length > 1 || (works.length > 0 && rows.some(({ origin }) => origin === 'user')),
  );
}

/** One section, or none if there is no table. */
export function literatureSections(results: Results, anchors: Anchors, chosen?: readonly LiteratureTable[]): Section[] {
  const id = anchors.of('literature');
  const section = (content: Markup): Section[] => [
    {
      title: 'literature',
      links: [{ id, label: 'Literature' }],
      body: html`<p class="kicker" id="${id}">Literature</p>${content}`,
    },
  ];
  let tables: readonly LiteratureTable[];
  try {
    tables = chosen ?? usualTables(results);
  } catch (error) {
    // A saved audit may name a case that this version lacks, which need not cost the rest of its page.
    if (!(error instanceof InputError)) throw error;
    return section(html`<p class="banner">The published results could not be gathered: ${error.message}</p>`);
  }
  if (tables.length === 0) return [];
  return section(html`<h1>Published results for ${counted(tables.length, 'standard problem')}</h1>
${results.map(({ kind, partial }) => kind === 'audit' && partial && partialBanner(partial.reason))}
<p class="lead">Each table gathers what the audited papers print for one problem, their own results and those that they quote, beside our recomputation.
The numbers were model-transcribed from OCR text, so a single odd digit may be ours or the scan’s.</p>
<div class="folds">${tables.map((table) => problem(table, anchors, tables.length <= MOST_UNFOLDED))}</div>`);
}

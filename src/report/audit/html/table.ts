/** All that is known of one table. */

import {
  type AuditedDeparture,
  type AuditedTable,
  type AuditResult,
  bestReading,
  type Cell,
  differs,
  isTested,
  type RuleOutcome,
} from '../../../audit/audit-result.js';
import { missRange } from '../../../audit/discrepancies.js';
import { meanDigits } from '../../../audit/recompute/worth.js';
import { counted } from '../../../support/counted-nouns.js';
import { downloads } from '../../formats/html/downloads.js';
import { badge, folded, list, type Tone } from '../../formats/html/parts.js';
import type { Anchors } from '../../formats/html/section.js';
import { html, type Markup, type Part } from '../../formats/markup.js';
import { repairNote } from '../layout.js';
import { cellCounts, diagnosisWords, outcomeWords, standingOf } from '../outcomes.js';
import { columnHeading, departureWords, RULE_STATES, ruleDetail, tableName, worthSentence } from '../phrases.js';
import { auditedSheet } from '../sheets.js';
import { rangeWords, STANDING_TONES, shownFindings, tableAnchor } from './labels.js';
import { printedTable } from './printed-table.js';

interface Note {
  label: Part;
  text: string;
  /** The cells that bear its letter. */
  places: ReadonlySet<string>;
}

const RULE_TONES: Readonly<Record<RuleOutcome['state'], Tone>> = {
  passed: 'good',
  found: 'mixed',
  'not-applied': 'none',
};

const placeOf = ({ row, column }: Pick<Cell, 'row' | 'column'>): string => `${row} ${column}`;

function notesOf(table: AuditedTable): Note[] {
  const { cells, remarks } = table;
  const ofCells = (label: string, textOf: (cell: Cell) => string | undefined): Note[] =>
    [...new Set(cells.flatMap((cell) => textOf(cell) ?? []))].map((text) => ({
      label,
      text,
      places: new Set(cells.filter((cell) => textOf(cell) === text).map(placeOf)),
    }));
  return [
    ...shownFindings(table).map(({ severity, message, cells: places = [] }) => ({
      label: severity === 'error' ? badge('bad', 'error') : '',
      text: message,
      places: new Set(severity === 'error' ? places.map(placeOf) : []),
    })),
    ...ofCells('', ({ remark }) => remark),
    ...ofCells('', repairNote),
    ...remarks.map((text) => ({ label: '', text, places: new Set<string>() })),
  ];
}

function countsSentence(table: AuditedTable): string {
  const { counts, setup, rows, columns } = table;
  const schemes = new Set([setup, ...rows, ...columns].flatMap(({ scheme }) => scheme ?? []));
  return (counts.tested > 0 ? `Recomputed with ${[...schemes].join(', ')}: ` : '') + cellCounts(table);
}

function missItems(table: AuditedTable): Markup[] {
  return table.columns.flatMap((column) => {
    const tested = table.cells.filter((cell) => cell.column === column.id && isTested(cell));
    const differing = tested.filter(differs);
    if (differing.length === 0) return [];
    const range = missRange(differing);
    const distance = range ? `off by ${rangeWords(range)}` : 'without a computed value';
    return [
      html`<b>${columnHeading(column)}</b>: ${differing.length} of ${counted(tested.length, 'cell')}, ${distance}.`,
    ];
  });
}

function departureItem(departure: AuditedDeparture, table: AuditedTable): Markup {
  const { evidence, worth, rows, columns } = departure;
  const headings = table.columns.filter(({ id }) => columns?.includes(id)).map(columnHeading);
  const scope = [...headings, ...(rows ? [counted(rows.length, 'row')] : [])].join(', ');
  return html`With <b>${departureWords(departure)}</b>${scope && ` (${scope})`}. ${evidence}${worth && html` <span class="faint">Worth: ${worthSentence(worth)}.</span>`}`;
}

function departuresBlock(table: AuditedTable): Markup | false {
  const { departures } = table;
  if (departures.length === 0) return false;
  const tested = table.cells.filter(isTested);
  const [before, after] = [tested.map((cell) => cell.described), tested.map(bestReading)].map(meanDigits);
  return html`<h4>${departures.length === 1 ? 'Departure' : 'Departures'} <span class="faint">${before} → ${after} matching digits a cell</span></h4>
${list(departures.map((departure) => departureItem(departure, table)))}`;
}

function rulesBlock({ rules }: AuditedTable, open: boolean): Markup {
  const states = (['passed', 'found', 'not-applied'] as const).flatMap((state) => {
    const count = rules.filter((rule) => rule.state === state).length;
    return count > 0 ? [`${count} ${RULE_STATES[state]}`] : [];
  });
  const items = rules.map(
    (rule) => html`${badge(RULE_TONES[rule.state], RULE_STATES[rule.state])} <b>${rule.rule}</b>: ${ruleDetail(rule)}`,
  );
  return html`<details ${open ? html`open` : html`class="screen-only"`}><summary>Rules that need no run: ${states.join(', ')}</summary>${list(items, 'bare')}</details>`;
}

function titled(title: string, items: readonly Part[], style?: string): Markup | false {
  return items.length > 0 && html`<h4>${title}</h4>${list(items, style)}`;
}

/** A user's table stands alone, and shows its rules and assumptions unfolded. */
export function tableSection(table: AuditedTable, result: AuditResult, anchors: Anchors, figures: Part): Markup {
  const alone = result.papers.length === 0;
  const { outcome, counts, assumptions, explanation, diagnosis } = table;
  const notes = notesOf(table);
  const lettered = notes.filter(({ places }) => places.size > 0);
  const letter = (note: Note): string => {
    const index = lettered.indexOf(note);
    return index < 26 ? String.fromCharCode(97 + index) : `(${index + 1})`;
  };
  const lettersOf = (cell: Cell): string[] => lettered.filter(({ places }) => places.has(placeOf(cell))).map(letter);
  const noteItem = (note: Note): Markup =>
    html`${note.places.size > 0 && html`<sup>${letter(note)}</sup> `}${note.label} ${note.text}`;
  // A table that does not reproduce may fail through what had to be assumed, so that stands in plain view.
  const assumed =
    alone || outcome === 'does-not'
      ? titled('Assumed', assumptions)
      : assumptions.length > 0 && folded(counted(assumptions.length, 'assumption'), list(assumptions));
  return html`<section class="audited" id="${tableAnchor(table, anchors)}">
<h3>${alone ? table.title : html`<span>${tableName(table)}</span> ${table.title}`}</h3>
<p class="outcome">${badge(STANDING_TONES[standingOf(table)], outcomeWords(table))} ${countsSentence(table)}</p>
<div class="table-and-notes"><div class="numbers">${printedTable(table, lettersOf)}
<p class="controls">${counts.tested > 0 && html`<label class="reveal"><input type="checkbox"> Show computed values</label>`}
<a href="#${anchors.of('key')}">Key</a> ${downloads(auditedSheet(table, result))}</p></div>
<div class="commentary">${diagnosis && html`<h4>Why it is not reproduced</h4><p>${diagnosisWords(diagnosis)}</p>`}${titled('Cells that differ', missItems(table))}${departuresBlock(table)}
${explanation && html`<h4>Search for departures</h4><p>${explanation.message}</p>`}
${titled('Findings and notes', notes.map(noteItem))}${assumed}${rulesBlock(table, alone)}</div></div>${figures}</section>\n`;
}

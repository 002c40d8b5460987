/** A table as it was printed, with the digits that match marked and the computed values under each row. */

import { type AuditedTable, bestReading, type Cell, type Reading, textOf } from '../../../audit/audit-result.js';
import { missOf } from '../../../audit/discrepancies.js';
import type { Verdict } from '../../../audit/verdict.js';
import { parsePrinted } from '../../../support/printed.js';
import { html, type Markup, type Part } from '../../formats/markup.js';
import { type ComputedLine, layOut, type ReadingName } from '../layout.js';
import { columnHeading } from '../phrases.js';
import { directedWords } from './labels.js';

export const VERDICT_SIGNS: Readonly<Record<Verdict, string>> = { exact: '=', close: '≈', differs: '≠', untested: '' };

const LABELS: Readonly<Record<ReadingName, string>> = { described: 'as described', tabulated: 'with departures' };

/** The length of the start of `text` that holds the digits which the reading matches. */
function matchedLength(text: string, { verdict, digits }: Reading): number {
  if (verdict === 'exact' && digits >= (parsePrinted(text)?.digits ?? 0)) return text.length;
  const significant = [...text.split(/e/i)[0].matchAll(/\d/g)];
  const first = significant.findIndex(([digit]) => digit !== '0');
  const last = digits > 0 && first >= 0 ? significant[first + digits - 1] : undefined;
  return last ? last.index + 1 : 0;
}

/** Digits that match as described, then those that match only with departures, then the rest. */
function markedDigits(cell: Cell): Part[] {
  const text = textOf(cell);
  const described = matchedLength(text, cell.described);
  const best = Math.max(described, matchedLength(text, bestReading(cell)));
  return [
    described > 0 && html`<b>${text.slice(0, described)}</b>`,
    best > described && html`<u>${text.slice(described, best)}</u>`,
    text.slice(best),
  ];
}

function printedCell(cell: Cell, letters: readonly string[]): Markup {
  const { verdict } = bestReading(cell);
  const notes = letters.length > 0 && html`<sup>${letters.join('')}</sup>`;
  return html`<td class="${verdict}">${markedDigits(cell)}<i>${VERDICT_SIGNS[verdict]}${notes}</i></td>`;
}

function computedCell(entry: ComputedLine['entries'][number]): Markup | undefined {
  return (
    entry && html`<td class="${entry.reading.verdict}">${entry.text}<i>${VERDICT_SIGNS[entry.reading.verdict]}</i></td>`
  );
}

function missCell(cell: Cell): Markup | undefined {
  const { verdict, diverged } = bestReading(cell);
  if (verdict !== 'differs') return undefined;
  const miss = missOf(cell);
  return html`<td>${miss ? directedWords(miss) : diverged ? 'diverged' : 'missing'}</td>`;
}

/** About how many characters wide the table is, by which print scales it to the sheet. */
function widthOf({ rows, columns, cells }: AuditedTable): number {
  const longest = (texts: string[]): number => texts.reduce((most, text) => Math.max(most, text.length), 6);
  const ofColumn = ({ id }: { id: string }): number =>
    longest(cells.filter(({ column }) => column === id).map(({ printed }) => printed)) + 5;
  return columns.reduce(
    (total, column) => total + ofColumn(column),
    Math.min(30, longest(rows.map(({ heading }) => heading))) + 4,
  );
}

/** `lettersOf` gives the letters of the notes that concern a cell. */
export function printedTable(table: AuditedTable, lettersOf: (cell: Cell) => string[]): Markup {
  const { columns } = table;
  const line = (style: string, label: string, shown: readonly (Markup | undefined)[]): Markup | false =>
    shown.some(Boolean) &&
    html`<tr class="${style}"><th scope="row">${label}</th>${shown.map((cell) => cell ?? html`<td></td>`)}</tr>`;
  const groups = layOut(table).map(({ heading, cells, computed }) => {
    const printed = cells.map((cell) => cell && printedCell(cell, lettersOf(cell)));
    const readings = computed.map(({ name, entries }) => line('computed', LABELS[name], entries.map(computedCell)));
    const misses = cells.map((cell) => cell && missCell(cell));
    return html`<tbody>${line('row', heading, printed)}${readings}${line('miss', 'ours', misses)}</tbody>\n`;
  });
  return html`<div class="scroll" tabindex="0"><table class="printed" style="--width:${widthOf(table)}">
<thead><tr><td></td>${columns.map((column) => html`<th scope="col">${columnHeading(column)}</th>`)}</tr></thead>${groups}</table></div>`;
}

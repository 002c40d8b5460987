/** A table as it was printed, with what became of each number. */
import type { ListedTable, ShownCell, ShownRow } from '../../audit/manuscript/manuscript-result.js';
import { html, type Markup } from '../formats/markup.js';
import { MARKS } from './phrases.js';

/** A heading or a label that spans columns stands in each of them. */
function spanned({ cells, header }: ShownRow, width: number): { cell: ShownCell; span: number }[] {
  if (cells.every(({ text, mark }) => text === cells[0].text && !mark)) return [{ cell: cells[0], span: width }];
  const groups: { cell: ShownCell; span: number }[] = [];
  for (const cell of cells) {
    const last = groups.at(-1);
    if (header && cell.text !== '' && cell.text === last?.cell.text) last.span++;
    else groups.push({ cell, span: 1 });
  }
  return groups;
}

function bodyCell({ text, mark, findings = [] }: ShownCell, span: number): Markup {
  if (span > 1) return html`<td colspan="${span}">${text}</td>`;
  if (!mark) return html`<td>${text}<i></i></td>`;
  const { sign, tone, words } = MARKS[mark];
  const numbers = findings.length > 0 && html`<sup>${findings.map((index) => index + 1).join(',')}</sup>`;
  return html`<td class="${tone}" title="${words}">${text}<i>${sign.trim()}${numbers}</i></td>`;
}

export function printedHtml({ rows }: ListedTable): Markup | false {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 1);
  const characters = rows.reduce(
    (most, { cells }) =>
      Math.max(most, cells.length > 1 ? cells.map(({ text }) => text.slice(0, 20)).join('     ').length : 0),
    1,
  );
  const line = (row: ShownRow): Markup =>
    html`<tr>${spanned(row, width).map(({ cell, span }) => (row.header ? html`<th${span > 1 && html` colspan="${span}"`}>${cell.text}</th>` : bodyCell(cell, span)))}</tr>\n`;
  const [head, body] = [true, false].map((wanted) => rows.filter(({ header = false }) => header === wanted).map(line));
  return (
    rows.length > 0 &&
    html`<div class="scroll" tabindex="0"><table class="as-printed" style="--width:${characters}">${head.length > 0 && html`<thead>${head}</thead>`}<tbody>${body}</tbody></table></div>`
  );
}

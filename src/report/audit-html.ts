import {
  type AuditedTable,
  type AuditResult,
  allTables,
  type Cell,
  type Finding,
  type Reading,
  type RuleOutcome,
} from '../audit/result.js';
import {
  columnHeading,
  headline,
  likePrinted,
  OUTCOMES,
  RULE_STATES,
  ruleDetail,
  tableName,
  worthSentence,
} from './audit-words.js';
import { html, Markup } from './markup.js';

const STYLE = new Markup(`
:root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
body { max-width: 80rem; margin: auto; padding: 1rem }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: .2rem .6rem; border-bottom: 1px solid #8884; text-align: right; vertical-align: top; white-space: nowrap }
td div { font-size: .85em }
.exact { color: light-dark(#17692f, #6fd08c) } .close { color: light-dark(#805b00, #e3bf5a) }
.differs { color: light-dark(#b3261e, #ff8f85) }`);

const SIGNS = { exact: '=', close: '≈', differs: '≠', untested: '' } as const;

function readingLine(letter: string, cell: Cell, reading?: Reading): Markup | false {
  if (!reading || reading.verdict === 'untested') return false;
  const shown = reading.value === null ? reading.reason : likePrinted(reading.value, cell.printed);
  return html`<div class="${reading.verdict}">${letter} ${SIGNS[reading.verdict]} ${shown}</div>`;
}

function findingItem({ severity, rule, message }: Finding): Markup {
  return html`<li><b class="${severity === 'error' ? 'differs' : 'close'}">${severity}</b> (${rule}): ${message}</li>`;
}

function ruleItem(rule: RuleOutcome): Markup {
  return html`<li>${rule.rule} <b>${RULE_STATES[rule.state]}</b>: ${ruleDetail(rule)}</li>`;
}

function tableSection(table: AuditedTable): Markup {
  const cellAt = (row: number, column: string): Markup => {
    const cell = table.cells.find((other) => other.row === row && other.column === column);
    return html`<td>${cell && [cell.printed, readingLine('D', cell, cell.described), readingLine('T', cell, cell.tabulated)]}</td>`;
  };
  const notes = [
    ...table.departures.map(
      ({ phrase, evidence, worth }) => `Departure: ${phrase}. ${evidence}${worth ? ` (${worthSentence(worth)})` : ''}`,
    ),
    ...table.assumptions.map((text) => `Assumption: ${text}`),
    ...new Set([...table.remarks, ...table.cells.flatMap(({ remark, repair }) => remark ?? repair?.reason ?? [])]),
    ...(table.explanation ? [table.explanation.message] : []),
  ];
  return html`<h3>${tableName(table)}: ${table.title}</h3>
<p><b>${OUTCOMES[table.outcome]}</b>: ${table.counts.best} of ${table.counts.tested} cells hold.</p>
<div class="scroll"><table><tr><th></th>${table.columns.map((column) => html`<th>${columnHeading(column)}</th>`)}</tr>
${table.rows.map(({ heading }, row) => html`<tr><th>${heading}</th>${table.columns.map(({ id }) => cellAt(row, id))}</tr>`)}
</table></div><ul>${table.findings.map(findingItem)}${notes.map((note) => html`<li>${note}</li>`)}</ul>
<details><summary>Rules</summary><ul>${table.rules.map(ruleItem)}</ul></details>`;
}

export function auditHtml(result: AuditResult): string {
  const papers = result.papers.map(
    ({ id, title, authors }) => html`<h2>${title}</h2><p>${authors.join(', ')}</p>
${allTables(result).flatMap((table) => (table.paper === id ? [tableSection(table)] : []))}`,
  );
  const users = result.tables.filter(({ paper }) => !result.papers.some(({ id }) => id === paper));
  const notices = (result.notices ?? []).map((notice) => html`<p>${notice}</p>`);
  return html`<!doctype html><html lang="en"><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>wavecheck audit</title><style>${STYLE}</style>
<h1>wavecheck audit</h1>${papers.length > 0 && html`<p>${headline(result)}</p>`}${notices}
<p>Under each printed number: D as described, T as tabulated; = exact, ≈ close, ≠ differs.</p>${papers}${users.map(tableSection)}</html>`
    .text;
}

import {
  type AuditedTable,
  type AuditResult,
  allTables,
  bestReading,
  differs,
  type Finding,
  type RuleOutcome,
  textOf,
} from '../../audit/audit-result.js';
import { counted } from '../../support/counted-nouns.js';
import { alignColumns, paint } from '../formats/terminal.js';
import { cellCounts, diagnosisWords, headline, outcomeWords, type Standing, standingOf } from './outcomes.js';
import { findingCounts, RULE_STATES, readingText, ruleDetail, tableName, worthSentence } from './phrases.js';

const COLOURS: Readonly<Record<Standing, (text: string) => string>> = {
  conjectured: paint.red,
  'as-described': paint.green,
  'with-departures': paint.yellow,
  'does-not': paint.red,
  untested: paint.dim,
};

const STATE_COLOURS: Readonly<Record<RuleOutcome['state'], (text: string) => string>> = {
  passed: paint.green,
  found: paint.yellow,
  'not-applied': paint.dim,
};

const MOST_CELLS = 20;

function paintedOutcome(table: AuditedTable): string {
  return COLOURS[standingOf(table)](outcomeWords(table));
}

function findingLine({ severity, rule, message }: Finding): string {
  return `${(severity === 'error' ? paint.red : paint.yellow)(severity)} [${rule}] ${message}`;
}

function worthLines({ departures }: AuditedTable): string[] {
  return departures.flatMap(({ phrase, worth }) => (worth ? [`${phrase}: ${worthSentence(worth)}`] : []));
}

/** One line a table, then the errors, and what each departure is worth where that was computed. */
export function auditSummary(result: AuditResult): string {
  const lines = result.tables.map((table) => [
    table.paper,
    tableName(table),
    paintedOutcome(table) + (table.diagnosis ? ` (${table.diagnosis.kind})` : ''),
    `${table.counts.best}/${table.counts.tested} cells`,
    paint.dim(`${table.counts.described} as described`),
    table.findings.length > 0 ? findingCounts(table.findings) : '',
  ]);
  const perTable = (linesOf: (table: AuditedTable) => string[]): string =>
    allTables(result)
      .flatMap((table) => linesOf(table).map((line) => `${table.paper} ${tableName(table)}, ${line}`))
      .join('\n');
  const errors = perTable(({ findings }) => findings.filter(({ severity }) => severity === 'error').map(findingLine));
  return [alignColumns(lines, 'lllrrl'), errors, perTable(worthLines), headline(result)].filter(Boolean).join('\n\n');
}

function recomputation(table: AuditedTable): string {
  const { outcome, cells, rows, diagnosis } = table;
  if (outcome === 'untested') return cellCounts(table);
  const differing = cells.filter(differs);
  const lines = differing.slice(0, MOST_CELLS).map((cell) => {
    const reading = bestReading(cell);
    const computed = reading.reason ?? readingText(reading, textOf(cell));
    return ['', rows[cell.row].heading || `row ${cell.row + 1}`, cell.column, cell.printed, computed];
  });
  return [
    `Recomputed, the table ${paintedOutcome(table)}: ${cellCounts(table)}`,
    lines.length > 0 && alignColumns([['', 'Differs at', '', 'printed', 'computed'], ...lines], 'lllr'),
    differing.length > MOST_CELLS && `  and ${differing.length - MOST_CELLS} more`,
    diagnosis && diagnosisWords(diagnosis),
  ]
    .filter(Boolean)
    .join('\n');
}

/** All that is known of one table. */
export function tableReport(table: AuditedTable): string {
  const { rules, findings, assumptions, explanation, cells } = table;
  // What the search explained still differs from the method as it was given.
  const differing = explanation?.differed || cells.filter(differs).length;
  return [
    alignColumns(
      rules.map((rule) => [rule.rule, STATE_COLOURS[rule.state](RULE_STATES[rule.state]), ruleDetail(rule)]),
    ),
    assumptions.map((text) => `Assumed: ${text}`).join('\n'),
    findings.map(findingLine).join('\n'),
    recomputation(table),
    explanation?.message,
    worthLines(table).join('\n'),
    `${table.paper}: ${findingCounts(findings)}${differing > 0 ? `; the run differs in ${counted(differing, 'cell')}` : ''}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

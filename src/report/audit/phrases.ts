/** The words and number formats that all renderings of an audit share. */

import type { AuditedTable, AuditResult, Finding, Outcome, RuleOutcome, Worth } from '../../audit/audit-result.js';
import type { Column } from '../../manuscript/fixture.js';
import { counted } from '../../support/counted-nouns.js';
import { sumOf } from '../../support/numbers.js';

export const OUTCOMES: Readonly<Record<Outcome, string>> = {
  'as-described': 'reproduces as described',
  'with-departures': 'reproduces only with departures',
  'does-not': 'does not reproduce',
  untested: 'not recomputed',
};

export function tableName({ table }: Pick<AuditedTable, 'table'>): string {
  return table === 'text' ? 'In the text' : `Table ${table}`;
}

export function columnHeading({ id, label, scale }: Column): string {
  return (label ?? id).replace('Linf', 'L∞') + (scale === undefined || scale === 1 ? '' : ` × ${scale}`);
}

/** A computed value in the style of the printed one, with one digit more. */
export function likePrinted(value: number, printed: string): string {
  const decimals = Math.min(20, (/\.([\d ]*)/.exec(printed)?.[1].replaceAll(' ', '').length ?? 0) + 1);
  return /e/i.test(printed) || Math.abs(value) >= 1e7 ? value.toExponential(decimals) : value.toFixed(decimals);
}

export function worthSentence({ cells, digitsWith, digitsWithout }: Worth): string {
  return `${digitsWith} matching digits with it and ${digitsWithout} without, on average over ${cells} cells`;
}

/** "1 error, 2 notes" */
export function findingCounts(findings: readonly Finding[]): string {
  const count = (severity: Finding['severity']): string =>
    counted(findings.filter((finding) => finding.severity === severity).length, severity);
  return `${count('error')}, ${count('note')}`;
}

export const RULE_STATES: Readonly<Record<RuleOutcome['state'], string>> = {
  passed: 'passed',
  found: 'found something',
  'not-applied': 'could not be applied',
};

/** What stands beside a rule's state. */
export function ruleDetail({ statement, state, reason, reading, cells }: RuleOutcome): string {
  return (
    reason ??
    `${state === 'found' ? 'expects that ' : ''}${statement} (${counted(cells, 'cell')}${reading ? `; ${reading}` : ''})`
  );
}

/** How many cells were tested, and the percentage of them that hold in each reading. */
export function cellShares(tables: readonly AuditedTable[]): { tested: number; best: string; described: string } {
  const total = (name: keyof AuditedTable['counts']): number => sumOf(tables.map(({ counts }) => counts[name]));
  const share = (name: 'best' | 'described'): string => ((100 * total(name)) / Math.max(1, total('tested'))).toFixed(1);
  return { tested: total('tested'), best: share('best'), described: share('described') };
}

export function headline({ tables }: AuditResult): string {
  const count = (outcome: Outcome): number => tables.filter((table) => table.outcome === outcome).length;
  const { tested, best, described } = cellShares(tables);
  return (
    `Of ${tables.length} tables, ${count('as-described')} reproduce as described, ` +
    `${count('with-departures')} only with departures and ${count('does-not')} do not. ` +
    `Of ${tested} computable cells, ${best} % are exact or close in their best reading ` +
    `and ${described} % as described.`
  );
}

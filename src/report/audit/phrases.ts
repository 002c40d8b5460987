/** The words and number formats that all renderings of an audit share. */

import type { AuditedDeparture, AuditedTable, Finding, Reading, RuleOutcome, Worth } from '../../audit/audit-result.js';
import type { Caveat, Column } from '../../manuscript/fixture.js';
import { counted } from '../../support/counted-nouns.js';

export function tableName({ table }: Pick<AuditedTable, 'table'>): string {
  return table === 'text' ? 'In the text' : `Table ${table}`;
}

export function columnHeading({ id, label, scale }: Column): string {
  return (label ?? id).replace('Linf', 'L∞') + (scale === undefined || scale === 1 ? '' : ` × ${scale}`);
}

/** A computed value in the style of the printed one, with one digit more. */
function likePrinted(value: number, printed: string): string {
  const decimals = Math.min(20, (/\.([\d ]*)/.exec(printed)?.[1].replaceAll(' ', '').length ?? 0) + 1);
  return /e/i.test(printed) || Math.abs(value) >= 1e7 ? value.toExponential(decimals) : value.toFixed(decimals);
}

/** A reading's value in the style of the printed number, or the word for why it has none; empty if it was not computed. */
export function readingText({ value, verdict, diverged, roundOff }: Reading, printed: string): string {
  if (roundOff !== undefined) return 'round-off';
  if (value !== null) return likePrinted(value, printed);
  return verdict === 'untested' ? '' : diverged ? 'diverged' : 'none';
}

const CAVEATS: Readonly<Record<Caveat, string>> = { 'stand-in': 'a stand-in', fitted: 'fitted' };

export function departureWords({ phrase, caveat }: AuditedDeparture): string {
  return caveat ? `${phrase} (${CAVEATS[caveat]})` : phrase;
}

export function worthSentence({ cells, improved, digitsWith, digitsWithout }: Worth): string {
  const gain = improved > 0 ? `${improved} improve` : 'none improves, so it is idle';
  return `${digitsWith} matching digits with it and ${digitsWithout} without, on average over ${cells} cells; ${gain}`;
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

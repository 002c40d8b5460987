/** What keeps the audit of a user's files from being a pass, though it found no error. */
import type { AuditResult } from '../audit-result.js';

/** `scheme` is the one that the user asked to recompute with. */
export function shortfalls({ manuscripts = [], tables }: AuditResult, scheme?: string): string[] {
  const name = manuscripts.length === 1 ? manuscripts[0].file : (tables[0]?.paper ?? 'the files');
  const doubts = manuscripts.flatMap(({ file, unreadable, tables: listed }) => [
    ...(unreadable === undefined ? [] : [unreadable]),
    ...listed.flatMap(({ table, doubts: own }) => own.map((doubt) => `${file}, Table ${table}: ${doubt}`)),
  ]);
  const recomputed = tables.some(({ counts }) => counts.tested > 0);
  if (doubts.length > 0 || recomputed) return doubts;
  const noRuleApplied = tables.every(({ rules }) => rules.every(({ state }) => state === 'not-applied'));
  const noneChecked = manuscripts.every((manuscript) => manuscript.tables.every(({ status }) => status !== 'checked'));
  if (noRuleApplied || (tables.length > 1 && noneChecked)) {
    return [`${name}: nothing could be checked; a case (--case) lets more rules apply`];
  }
  return scheme === undefined ? [] : [`${name}: ${scheme} could recompute no cell; the lines above say why`];
}

/** The words that all renderings of a manuscript's audit share. */
import { type AuditedTable, type AuditResult, fails } from '../../audit/audit-result.js';
import type { CaseGuess, ListedTable, Manuscript, Mark } from '../../audit/manuscript/manuscript-result.js';
import { shellWord } from '../../solvers/shell.js';
import { counted } from '../../support/counted-nouns.js';
import { sumOf } from '../../support/numbers.js';
import { findingCounts } from '../audit/phrases.js';
import type { Tone } from '../formats/html/parts.js';

/** A table of a user's file, with its audit if it holds results. */
export interface Shown {
  manuscript: Manuscript;
  listed: ListedTable;
  audited?: AuditedTable;
}

/** Each has its own sign, so that no verdict rests on colour. */
export const MARKS: Readonly<Record<Mark, { sign: string; tone: Tone; words: string }>> = {
  checked: { sign: '✓', tone: 'good', words: 'checked by a rule, with nothing found' },
  error: { sign: '✗', tone: 'bad', words: 'an error' },
  note: { sign: '!', tone: 'mixed', words: 'a note' },
  unchecked: { sign: ' ', tone: 'none', words: 'no rule applies' },
  unread: { sign: '?', tone: 'mixed', words: 'could not be read or placed' },
};

/** Where `wavecheck report` picked some tables, only those. */
export function shownTables({ manuscripts = [], tables }: AuditResult): Shown[] {
  const all = manuscripts.flatMap((manuscript) =>
    manuscript.tables.map((listed) => ({
      manuscript,
      listed,
      audited: tables.find(({ paper, table }) => paper === manuscript.name && table === listed.table),
    })),
  );
  const isPicked = all.some(({ listed, audited }) => listed.coverage && !audited);
  return isPicked ? all.filter(({ audited }) => audited) : all;
}

export function nameOf({ table }: ListedTable): string {
  return table.startsWith('unnumbered') ? table.replace('unnumbered', 'Unnumbered table') : `Table ${table}`;
}

export function placeOf({ manuscript, listed: { location } }: Shown): string {
  const { file, page, line, sheet } = location;
  const within = sheet === undefined ? (page ? `page ${page}` : line && `line ${line}`) : `sheet ${sheet}`;
  return [file !== manuscript.file && file, within].filter(Boolean).join(', ');
}

export function stateOf({ listed, audited }: Shown): { tone: Tone; words: string } {
  if (audited && fails(audited)) {
    const hasError = audited.findings.some(({ severity }) => severity === 'error');
    return { tone: 'bad', words: hasError ? findingCounts(audited.findings) : 'differs from the run' };
  }
  if (listed.status === 'unreadable')
    return { tone: listed.doubts.length > 0 ? 'mixed' : 'none', words: 'could not be read' };
  if (listed.doubts.length > 0) return { tone: 'mixed', words: 'orders not checked' };
  if (!audited || listed.status === 'unchecked')
    return { tone: 'none', words: audited ? 'not checked' : 'holds no results' };
  const notes = audited.findings.length;
  return notes > 0
    ? { tone: 'mixed', words: `no error, ${counted(notes, 'note')}` }
    : { tone: 'good', words: 'no error' };
}

export function coverageSentence({ coverage, reason = '' }: ListedTable): string {
  if (!coverage) return `${reason.charAt(0).toUpperCase()}${reason.slice(1).replace(/\.$/, '')}.`;
  const { numbers, checked, byRule, unchecked } = coverage;
  const rules = byRule.map(({ rule, cells }) => `${cells} by ${rule}`).join(', ');
  const rest = unchecked.map(({ reason: why, cells }) => `${cells} where ${why}`).join('; ');
  return `Checked ${checked} of ${counted(numbers, 'number')}${rules && `: ${rules}`}.${rest && ` Not checked: ${rest}.`}`;
}

export function guessSentence({ case: name, evidence }: CaseGuess): string {
  return `This looks like ${name}: ${evidence.join('; ')}. What rests on that guess is a note.`;
}

export function guessCommand({ command }: CaseGuess): string {
  return ['wavecheck', ...command].map(shellWord).join(' ');
}

export function headline(shown: readonly Shown[]): string {
  const audited = shown.flatMap((one) => one.audited ?? []);
  const total = (name: 'numbers' | 'checked'): number => sumOf(shown.map(({ listed }) => listed.coverage?.[name] ?? 0));
  const open = shown.filter(({ listed }) => listed.doubts.length > 0).length;
  return (
    `${findingCounts(audited.flatMap(({ findings }) => findings))} in ${counted(audited.length, 'table')} of results; ` +
    `${total('checked')} of ${counted(total('numbers'), 'number')} checked${open > 0 ? `; ${counted(open, 'table')} left in doubt` : ''}`
  );
}

/** What became of tables and claims, in the words that all renderings share. */
import { type AuditedTable, type AuditResult, isTested, type Outcome } from '../../audit/audit-result.js';
import type { AuditedClaim } from '../../audit/claims/claim.js';
import type { Diagnosis } from '../../manuscript/fixture.js';
import { counted } from '../../support/counted-nouns.js';
import { sumOf } from '../../support/numbers.js';

/** An outcome, with the tables that only a departure with a caveat reproduces set apart. */
export type Standing = Outcome | 'conjectured';

/** Of one table, and of several. */
const STANDINGS: Readonly<Record<Standing, [string, string]>> = {
  'as-described': ['reproduces as described', 'reproduce as described'],
  'with-departures': ['reproduces only with departures', 'reproduce only with departures'],
  conjectured: ['matches only with a stand-in or a fitted value', 'match only with a stand-in or a fitted value'],
  'does-not': ['does not reproduce', 'do not reproduce'],
  untested: ['not recomputed', 'not recomputed'],
};

const DIAGNOSES: readonly Diagnosis['kind'][] = ['impossible', 'underspecified', 'unexplained'];

const list = new Intl.ListFormat('en-GB');

export function standingOf({ outcome, conjectured }: AuditedTable): Standing {
  return conjectured ? 'conjectured' : outcome;
}

export function outcomeWords(table: AuditedTable): string {
  return STANDINGS[standingOf(table)][0];
}

/** How many tables have each standing. The two rarer ones are left out where there are none. */
export function standingCounts(
  tables: readonly AuditedTable[],
): { standing: Standing; count: number; words: string }[] {
  return (Object.keys(STANDINGS) as Standing[]).flatMap((standing) => {
    const count = tables.filter((table) => standingOf(table) === standing).length;
    const isRare = standing === 'conjectured' || standing === 'untested';
    return isRare && count === 0 ? [] : [{ standing, count, words: STANDINGS[standing][count === 1 ? 0 : 1] }];
  });
}

/** "8 of 9 cells hold, 2 of them as described. Not recomputed: 3 cells (a CPU time)." */
export function cellCounts({ counts: { tested, described, best }, cells }: AuditedTable): string {
  const others = cells.filter((cell) => !isTested(cell));
  const reasons = new Set(others.map((cell) => (cell.own ? cell.described.reason : 'quoted from other work')));
  const split = described < best ? `, ${described || 'none'} of them as described` : '';
  return [
    tested > 0 && `${best} of ${counted(tested, 'cell')} ${best === 1 ? 'holds' : 'hold'}${split}.`,
    others.length > 0 && `Not recomputed: ${counted(others.length, 'cell')} (${[...reasons].join('; ')}).`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function diagnosisWords(diagnosis: Diagnosis): string {
  switch (diagnosis.kind) {
    case 'impossible':
      return `Impossible, by the ${diagnosis.rules.length === 1 ? 'rule' : 'rules'} ${list.format(diagnosis.rules)}. ${diagnosis.text}`;
    case 'underspecified':
      return `Underspecified: the paper leaves out ${list.format(diagnosis.missing)}. ${diagnosis.text}`;
    case 'unexplained':
      return `Unexplained. ${diagnosis.text}`;
  }
}

/** "2 are impossible, 1 is underspecified and 0 are unexplained", or nothing if no table has a diagnosis. */
export function diagnosisCounts(tables: readonly AuditedTable[]): string | undefined {
  const counts = DIAGNOSES.map((kind) => tables.filter(({ diagnosis }) => diagnosis?.kind === kind).length);
  if (sumOf(counts) === 0) return undefined;
  return list.format(counts.map((count, i) => `${count} ${count === 1 ? 'is' : 'are'} ${DIAGNOSES[i]}`));
}

/** How many cells were tested, and the percentage that hold in each reading. Departures with a caveat gain nothing. */
export function cellShares(tables: readonly AuditedTable[]): { tested: number; best: string; described: string } {
  const total = (name: keyof AuditedTable['counts']): number => sumOf(tables.map(({ counts }) => counts[name] ?? 0));
  const share = (held: number): string => ((100 * held) / Math.max(1, total('tested'))).toFixed(1);
  return {
    tested: total('tested'),
    best: share(total('best') - total('conjectured')),
    described: share(total('described')),
  };
}

export function headline({ tables }: AuditResult): string {
  const { tested, best, described } = cellShares(tables);
  const open = tables.filter(({ diagnosis }) => diagnosis).length;
  const diagnoses = diagnosisCounts(tables);
  return [
    `Of ${counted(tables.length, 'table')}, ${list.format(standingCounts(tables).map(({ count, words }) => `${count} ${words}`))}.`,
    diagnoses && `Of the ${open} not reproduced, ${diagnoses}.`,
    `Of ${tested} computable cells, ${described} % are exact or close as described and ${best} % with departures.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** What was measured, and all that a reader needs in order to weigh it. */
export function claimWords({ verdict, measured, proviso, aside, remark }: AuditedClaim): string {
  const opening = verdict === 'untested' ? 'Not tested' : proviso ? `Tested ${proviso}` : 'We find';
  return [`${opening}: ${measured.replace(/\.$/, '')}.`, remark, aside].filter(Boolean).join(' ');
}

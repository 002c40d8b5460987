/** Judges the tables of one document. */
import type { Document } from '../../manuscript/document.js';
import type { TableFixture } from '../../manuscript/fixture.js';
import { given } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import type { AuditedTable, AuditResult } from '../audit-result.js';
import { listedResults, listedWithoutResults } from './listing.js';
import type { ListedTable, Manuscript } from './manuscript-result.js';
import { holdsResults, type ReadTable, readNamedTable } from './read-tables.js';
import { guessesIn, posesSameProblem } from './recognise-problem.js';
import { ruleOn, type Subject } from './rulings.js';
import { auditFixture, type TableAuditOptions } from './user-table.js';

export interface DocumentAudit {
  manuscript: Manuscript;
  tables: AuditedTable[];
  fixtures: TableFixture[];
  partials: NonNullable<AuditResult['partial']>[];
}

/** Unless a table is `alone` in the audit, a fault in it is listed and the others go on. */
export async function auditDocument(
  document: Document,
  name: string,
  all: readonly ReadTable[],
  options: TableAuditOptions,
  alone: boolean,
): Promise<DocumentAudit> {
  const listed = new Map<ReadTable, ListedTable>();
  const subjects: (Subject & { found: ReadTable; recomputed: AuditedTable })[] = [];
  const partials: DocumentAudit['partials'] = [];
  const guesses = guessesIn(document, all.filter(holdsResults));
  for (const found of all) {
    const guess = guesses.get(found);
    // One --case for a whole manuscript does not hold a table to a problem that it plainly is not about.
    const isOther = !alone && options.case !== undefined && guess?.sure && !posesSameProblem(guess, options.case);
    const own = isOther
      ? { ...options, case: undefined, scheme: undefined, options: undefined, exact: undefined }
      : options;
    const table = isOther ? readNamedTable(found, own) : found;
    if (!holdsResults(table)) {
      listed.set(found, listedWithoutResults(table));
      continue;
    }
    if (isOther) table.reading.notices.push(`--case is not applied, since the invariants are those of ${guess.name}.`);
    try {
      const read = { ...table.reading.results.fixture, table: table.id, title: table.source.caption || name };
      const { result, fixture } = await auditFixture(name, read, own);
      if (result.partial) partials.push(result.partial);
      if (result.tables.length > 0)
        subjects.push({
          found,
          table,
          fixture,
          guess: own.case === undefined ? guess : undefined,
          recomputed: result.tables[0],
        });
    } catch (error) {
      if (alone || !(error instanceof InputError) || /needs a (?:case|scheme)/.test(error.message)) throw error;
      listed.set(found, listedWithoutResults(table, error.message));
    }
  }
  const tables = ruleOn(subjects, document, name).map(({ printed, ...ruled }, i): AuditedTable => {
    const { found, table, fixture, recomputed } = subjects[i];
    const { applied } = ruled;
    const ofRuns = recomputed.findings.filter(({ rule }) => !applied.some(({ outcome }) => outcome.rule === rule));
    const findings = [...applied.flatMap((one) => one.findings), ...ofRuns];
    const audited = { ...recomputed, rules: applied.map(({ outcome }) => outcome), findings };
    listed.set(found, listedResults(table, { audited, fixture, entries: printed.entries, ...ruled }));
    return audited;
  });
  const { file, title, notices } = document;
  return {
    manuscript: { name, file, ...given({ title }), notices, tables: all.flatMap((table) => listed.get(table) ?? []) },
    tables,
    fixtures: subjects.map(({ fixture }) => fixture),
    partials,
  };
}

/** Judges the tables of one document. */
import type { Document } from '../../manuscript/document.js';
import type { TableFixture } from '../../manuscript/fixture.js';
import { given } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import type { AuditedTable, AuditResult } from '../audit-result.js';
import { listedResults, listedWithoutResults } from './listing.js';
import type { ListedTable, Manuscript } from './manuscript-result.js';
import { holdsResults, type ReadTable, type ResultsTable, readNamedTable } from './read-tables.js';
import { type Guess, guessesIn, posesSameProblem } from './recognise-problem.js';
import { ruleOn, type Subject } from './rulings.js';
import { statedSetup, statedSteps } from './stated-setup.js';
import { auditFixture, type TableAuditOptions } from './user-table.js';

export interface DocumentAudit {
  manuscript: Manuscript;
  tables: AuditedTable[];
  fixtures: TableFixture[];
  partials: NonNullable<AuditResult['partial']>[];
}

/** One --case for many tables holds none to a problem that it plainly is not about, nor to steps that its caption denies. */
function optionsFor(
  { reading }: ResultsTable,
  guess: Guess | undefined,
  options: TableAuditOptions,
): { own: TableAuditOptions; notice?: string } {
  if (options.case === undefined) return { own: options };
  if (guess?.sure && !posesSameProblem(guess, options.case)) {
    return {
      own: { ...options, case: undefined, scheme: undefined, options: undefined, exact: undefined },
      notice: `--case is not applied, since the invariants are those of ${guess.name}.`,
    };
  }
  const { h, dt, t } = statedSteps(reading.results.fixture, statedSetup(reading.caption));
  const stated = given({
    h: options.h ? undefined : h,
    dt: options.dt ? undefined : dt,
    times: options.times || !t ? undefined : [t],
  });
  const words = Object.entries(stated).map(([key, value]) => `${key === 'times' ? 't' : key} = ${value}`);
  return words.length === 0
    ? { own: options }
    : { own: { ...options, ...stated }, notice: `The caption gives ${words.join(', ')}.` };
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
  const guesses = guessesIn(document, alone && options.case !== undefined ? [] : all.filter(holdsResults));
  for (const found of all) {
    const guess = guesses.get(found);
    const { own, notice }: ReturnType<typeof optionsFor> =
      alone || !holdsResults(found) ? { own: options } : optionsFor(found, guess, options);
    const table = own === options ? found : readNamedTable(found, own);
    if (!holdsResults(table)) {
      listed.set(found, listedWithoutResults(table));
      continue;
    }
    if (notice) table.reading.notices.push(notice);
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

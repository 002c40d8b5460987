import { auditTables } from '../../src/audit/audit-papers.js';

/** A run of a few milliseconds. */
export const COARSE = { case: 'rlw-wave', scheme: 'cubic-lie', h: 1, dt: 0.5 };

export const paperBy = (id, surname, references = {}) => ({
  id,
  authors: [`A. ${surname}`],
  title: `The method of ${surname}`,
  year: 2020,
  equation: 'u_t = 0',
  transcription: 'made up',
  references,
});

/** Audits made-up papers, given as [paper, its tables]. */
export async function auditOf(papers, options = {}) {
  const entries = papers.flatMap(([{ id }, tables]) =>
    tables.map((table, i) => ({ paper: id, fixture: { format: 1, table: `${i + 1}`, title: 'Errors', ...table } })),
  );
  return { ...(await auditTables(entries, { workers: 0, ...options })), papers: papers.map(([paper]) => paper) };
}

import type { PoolOptions } from '../simulation/pool.js';
import { within } from '../support/errors.js';
import { resultHeader } from '../support/result.js';
import { RUNNING_TEXT, type TableFixture } from './fixture.js';
import { loadPaper, paperIds } from './papers.js';
import type { AuditResult } from './result.js';
import { RunBook } from './run-book.js';
import { planTable } from './table.js';

export interface AuditOptions extends PoolOptions {
  /** Also compute each table without each of its departures, which costs further runs. */
  worth?: boolean;
}

export interface TableEntry {
  paper: string;
  fixture: TableFixture;
}

export async function auditTables(
  entries: readonly TableEntry[],
  options: AuditOptions & { jitter?: boolean } = {},
): Promise<AuditResult> {
  const book = new RunBook(options.jitter);
  const planned = entries.map(({ paper, fixture }) =>
    within(`${paper}, table ${fixture.table}`, () => planTable(paper, fixture, book, options.worth)),
  );
  const reason = await book.settle(options);
  const results = planned.map((table) => table());
  const finished = results.filter((table) => table !== undefined);
  const missing = entries.filter((_, i) => !results[i]).map(({ paper, fixture }) => `${paper} ${fixture.table}`);
  return {
    ...resultHeader('audit'),
    ...(reason !== undefined && { partial: { reason, missing } }),
    papers: [],
    tables: finished.filter(({ table }) => table !== RUNNING_TEXT),
    texts: finished.filter(({ table }) => table === RUNNING_TEXT),
  };
}

/** Audits the built-in papers with these ids, or all of them. */
export async function auditPapers(
  ids: readonly string[] = [],
  options: AuditOptions & { jitter?: boolean } = {},
): Promise<AuditResult> {
  const loaded = (ids.length > 0 ? [...new Set(ids)] : paperIds()).map(loadPaper);
  const entries = loaded.flatMap(({ paper, tables }) => tables.map((fixture) => ({ paper: paper.id, fixture })));
  return {
    ...(await auditTables(entries, options)),
    papers: loaded.map(({ paper: { format: _, ...paper } }) => paper),
  };
}

/** Estimated seconds on one core for both readings. */
export function tableCost({ paper, fixture }: TableEntry): number {
  const book = new RunBook();
  planTable(paper, fixture, book);
  return book.cost();
}

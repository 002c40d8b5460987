/** An audit is dealt by table. Tables that share a run stay together, so no run is made twice. */
import { inOrder, type ShardRecord, type Share } from '../support/shards.js';
import type { TableFixture } from './fixture.js';
import type { AuditResult } from './result.js';
import { RunBook } from './run-book.js';
import { planTable } from './table.js';

export function tableJob({ paper, table }: { paper: string; table: string }): string {
  return `${paper} ${table}`;
}

export function tableShare(paper: string, fixture: TableFixture, worth?: boolean): Share {
  const book = new RunBook();
  planTable(paper, fixture, book, worth);
  return { name: tableJob({ paper, table: fixture.table }), needs: book.costs() };
}

export function mergeAudits(parts: readonly AuditResult[], record: ShardRecord): AuditResult {
  const joined = (name: 'tables' | 'texts'): AuditResult['tables'] =>
    inOrder(
      record,
      parts.flatMap((part) => part[name]),
      tableJob,
    );
  return { ...parts[0], tables: joined('tables'), texts: joined('texts') };
}

/** An audit is dealt by table. Tables that share a run stay together, so no run is made twice. */

import type { TableFixture } from '../manuscript/fixture.js';
import { inOrder, type ShardRecord, type Share } from '../support/shards.js';
import type { AuditResult } from './audit-result.js';
import { RunPlan } from './recompute/run-plan.js';
import { planTable } from './recompute/table.js';

export function tableJob({ paper, table }: { paper: string; table: string }): string {
  return `${paper} ${table}`;
}

export function tableShare(paper: string, fixture: TableFixture, worth?: boolean): Share {
  const runPlan = new RunPlan();
  planTable(paper, fixture, runPlan, worth);
  return { name: tableJob({ paper, table: fixture.table }), needs: runPlan.costs() };
}

/** What concerns a whole paper is left to the shard that has its first table. */
export function hasFirstTable({ shard }: AuditResult, paper: string): boolean {
  return !shard || shard.jobs.find(([name]) => name.startsWith(tableJob({ paper, table: '' })))?.[1] === shard.index;
}

export function mergeAudits(parts: readonly AuditResult[], record: ShardRecord): AuditResult {
  const joined = (name: 'tables' | 'texts'): AuditResult['tables'] =>
    inOrder(
      record,
      parts.flatMap((part) => part[name]),
      tableJob,
    );
  const papers = parts[0].papers.map(
    (paper, i) => parts.find((part) => hasFirstTable(part, paper.id))?.papers[i] ?? paper,
  );
  return { ...parts[0], papers, tables: joined('tables'), texts: joined('texts') };
}

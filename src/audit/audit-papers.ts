import { setImmediate as nextTurn } from 'node:timers/promises';
import { loadCitation, loadPaper, paperIds } from '../literature/papers.js';
import { RUNNING_TEXT, type TableFixture } from '../manuscript/fixture.js';
import type { PoolOptions } from '../simulation/workers/pool.js';
import { type Cache, folderDigest } from '../support/cache.js';
import { within } from '../support/errors.js';
import { resultHeader } from '../support/result-header.js';
import { deal, type Shard } from '../support/shards.js';
import type { AuditResult } from './audit-result.js';
import { tableJob, tableShare } from './audit-shards.js';
import { withRoundOff } from './recompute/round-off.js';
import { RunPlan } from './recompute/run-plan.js';
import { planTable } from './recompute/table.js';
import { type PrintedTable, printedTable } from './rules/entries.js';
import { applyRules } from './rules/index.js';
import { quotationIndex } from './rules/quotations.js';
import type { Context } from './rules/rule.js';

export interface AuditOptions extends PoolOptions {
  /** Also compute each table without each of its departures, which costs further runs. */
  worth?: boolean;
  /** Audit only this part of the tables. */
  shard?: Shard;
  /** Where runs and whole audits are looked up and kept. Nothing is, unless it is given. */
  cache?: Cache;
}

export interface TableEntry {
  paper: string;
  fixture: TableFixture;
}

function printedTables(entries: readonly TableEntry[]): PrintedTable[] {
  return entries.map(({ paper, fixture }) =>
    within(`${paper}, table ${fixture.table}`, () => printedTable(paper, fixture)),
  );
}

/** Settles the plan of runs, and meanwhile maps the items in this thread, which between them is free to feed the workers. */
async function meanwhile<Item, Output>(
  runPlan: RunPlan,
  options: AuditOptions,
  items: readonly Item[],
  map: (item: Item) => Output,
): Promise<[Output[], string | undefined]> {
  const failed = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, failed.signal]) : failed.signal;
  async function mapAll(): Promise<Output[]> {
    const outputs: Output[] = [];
    for (const item of items) outputs.push(await nextTurn().then(() => map(item)));
    return outputs;
  }
  try {
    return await Promise.all([mapAll(), runPlan.settle({ ...options, signal })]);
  } finally {
    failed.abort();
  }
}

export async function auditTables(
  selected: readonly TableEntry[],
  options: AuditOptions & { jitter?: boolean } = {},
  elsewhere?: Context['elsewhere'],
): Promise<AuditResult> {
  const { shard, worth = false } = options;
  const dealt = deal(shard, () => selected.map(({ paper, fixture }) => tableShare(paper, fixture, worth)), [
    selected,
    worth,
  ]);
  const isOwn = ({ paper, fixture }: TableEntry): boolean => dealt.has(tableJob({ paper, table: fixture.table }));
  const entries = selected.filter(isOwn);
  const runPlan = new RunPlan(options.jitter);
  const planned = entries.map(({ paper, fixture }) =>
    within(`${paper}, table ${fixture.table}`, () => planTable(paper, fixture, runPlan, worth)),
  );
  const printed = printedTables(selected);
  const [rulings, stopped] = await meanwhile(runPlan, options, printed.filter(isOwn), (table) =>
    applyRules(table, { siblings: printed.filter(({ paper }) => paper === table.paper), elsewhere }),
  );
  const computed = planned.map((finish) => finish());
  const unconfirmed = await runPlan.confirm(options);
  const fixtures = entries.map(({ fixture }) => fixture);
  const { tables, incomplete } = await withRoundOff(computed, fixtures, options);
  const reason = stopped ?? unconfirmed ?? incomplete;
  const results = tables.map((table, i) => {
    const { rules, findings } = rulings[i];
    return table && { ...table, findings: [...findings, ...table.findings], rules };
  });
  const finished = results.filter((table) => table !== undefined);
  const missing = entries.filter((_, i) => !results[i]).map(({ paper, fixture }) => `${paper} ${fixture.table}`);
  return {
    ...resultHeader('audit'),
    ...dealt.record,
    ...(reason !== undefined && { partial: { reason, missing } }),
    papers: [],
    tables: finished.filter(({ table }) => table !== RUNNING_TEXT),
    texts: finished.filter(({ table }) => table === RUNNING_TEXT),
  };
}

function entriesOf(loaded: readonly ReturnType<typeof loadPaper>[]): TableEntry[] {
  return loaded.flatMap(({ paper, tables }) => tables.map((fixture) => ({ paper: paper.id, fixture })));
}

/** Every built-in paper is a witness, whichever are being audited. */
export function builtInQuotations(): Context['elsewhere'] {
  return quotationIndex(paperIds().map(loadCitation), (id) => printedTables(entriesOf([loadPaper(id)])));
}

/** Audits the built-in papers with these ids, or all of them. */
export async function auditPapers(
  ids: readonly string[] = [],
  options: AuditOptions & { jitter?: boolean } = {},
): Promise<AuditResult> {
  const { cache, worth, shard, jitter } = options;
  const key = cache && ['audit', folderDigest('fixtures'), ids, worth, shard, jitter, resultHeader('audit')];
  const kept = cache?.read<AuditResult>(key);
  if (kept) {
    cache?.onUse('the whole audit');
    return kept;
  }
  const result = await computeAudit(ids, options);
  if (!result.partial) cache?.write(key, result);
  return result;
}

async function computeAudit(
  ids: readonly string[],
  options: AuditOptions & { jitter?: boolean },
): Promise<AuditResult> {
  const loaded = (ids.length > 0 ? [...new Set(ids)] : paperIds()).map(loadPaper);
  const result = {
    ...(await auditTables(entriesOf(loaded), options, builtInQuotations())),
    papers: loaded.map(({ paper: { format: _, ...paper } }) => paper),
  };
  return options.jitter ? result : (await import('./claims/audit-claims.js')).withClaims(result, options);
}

/** Estimated seconds on one core for both readings. */
export function tableCost({ paper, fixture }: TableEntry): number {
  const runPlan = new RunPlan();
  planTable(paper, fixture, runPlan);
  return runPlan.cost();
}

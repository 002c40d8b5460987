import { setImmediate as nextTurn } from 'node:timers/promises';
import { loadCitation, loadPaper, paperIds } from '../literature/papers.js';
import { RUNNING_TEXT, type TableFixture } from '../manuscript/fixture.js';
import { type PoolOptions, withCrew } from '../simulation/workers/pool.js';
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
  /** Is given the result while the confirming repeats run, to prepare its page. It must not publish it. */
  onDraft?(draft: AuditResult): Promise<unknown>;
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

/** Maps the items in this thread, which between them is free to feed the workers. */
async function inTurns<Item, Output>(items: readonly Item[], map: (item: Item) => Output): Promise<Output[]> {
  const outputs: Output[] = [];
  for (const item of items) outputs.push(await nextTurn().then(() => map(item)));
  return outputs;
}

/** Settles the plan of runs, and meanwhile maps the items. */
async function meanwhile<Item, Output>(
  runPlan: RunPlan,
  options: AuditOptions,
  items: readonly Item[],
  map: (item: Item) => Output,
): Promise<[Output[], string | undefined]> {
  const failed = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, failed.signal]) : failed.signal;
  try {
    return await Promise.all([inTurns(items, map), runPlan.settle({ ...options, signal })]);
  } finally {
    failed.abort();
  }
}

type Options = AuditOptions & { jitter?: boolean };

/** `complete` adds to the result of the tables what does not come from them. */
export function auditTables(
  selected: readonly TableEntry[],
  options: Options = {},
  elsewhere?: Context['elsewhere'],
  complete = async (result: AuditResult): Promise<AuditResult> => result,
): Promise<AuditResult> {
  return withCrew(options, async (own) => {
    const { runPlan, drafted } = await recomputed(selected, own, elsewhere);
    async function draft(): Promise<AuditResult> {
      const result = await complete(await drafted());
      if (!result.partial) await own.onDraft?.(result);
      return result;
    }
    const [reason, result] = await Promise.all([runPlan.confirm(own), draft()]);
    return reason === undefined || result.partial ? result : { ...result, partial: { reason, missing: [] } };
  });
}

/** Makes the runs and judges the cells. What `drafted` gives stands only once the plan of runs is confirmed. */
async function recomputed(
  selected: readonly TableEntry[],
  options: Options,
  elsewhere: Context['elsewhere'],
): Promise<{ runPlan: RunPlan; drafted(): Promise<AuditResult> }> {
  const { shard, worth = false } = options;
  const dealt = deal(shard, () => selected.map(({ paper, fixture }) => tableShare(paper, fixture, worth)), [
    selected,
    worth,
  ]);
  const isOwn = ({ paper, fixture }: TableEntry): boolean => dealt.has(tableJob({ paper, table: fixture.table }));
  const entries = selected.filter(isOwn);
  const runPlan = new RunPlan(options.jitter);
  const planned = await inTurns(entries, ({ paper, fixture }) =>
    within(`${paper}, table ${fixture.table}`, () => planTable(paper, fixture, runPlan, worth)),
  );
  const printed = printedTables(selected);
  const [rulings, stopped] = await meanwhile(runPlan, options, printed.filter(isOwn), (table) =>
    applyRules(table, { siblings: printed.filter(({ paper }) => paper === table.paper), elsewhere }),
  );
  const computed = planned.map((finish) => finish());
  const fixtures = entries.map(({ fixture }) => fixture);
  async function drafted(): Promise<AuditResult> {
    const { tables, incomplete } = await withRoundOff(computed, fixtures, { ...options, onProgress: undefined });
    const reason = stopped ?? incomplete;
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
  return { runPlan, drafted };
}

function entriesOf(loaded: readonly ReturnType<typeof loadPaper>[]): TableEntry[] {
  return loaded.flatMap(({ paper, tables }) => tables.map((fixture) => ({ paper: paper.id, fixture })));
}

/** Every built-in paper is a witness, whichever are being audited. */
export function builtInQuotations(): Context['elsewhere'] {
  return quotationIndex(paperIds().map(loadCitation), (id) => printedTables(entriesOf([loadPaper(id)])));
}

/** Audits the built-in papers with these ids, or all of them. */
export async function auditPapers(ids: readonly string[] = [], options: Options = {}): Promise<AuditResult> {
  const { cache, worth, shard, jitter } = options;
  const key = cache && ['audit', folderDigest('fixtures'), ids, worth, shard, jitter, resultHeader('audit')];
  const kept = cache?.read<AuditResult>(key);
  if (kept) {
    cache?.onUse('the whole audit');
    return kept;
  }
  const result = await withCrew(options, (own) => computeAudit(ids, own));
  if (!result.partial) cache?.write(key, result);
  return result;
}

async function computeAudit(ids: readonly string[], options: Options): Promise<AuditResult> {
  const chosen = ids.length > 0 ? [...new Set(ids)] : paperIds();
  const loaded = chosen.map(loadPaper);
  const papers = loaded.map(({ paper: { format: _, ...paper } }) => paper);
  const claims = options.jitter ? undefined : await import('./claims/audit-claims.js');
  // The claims keep the workers busy while the runs are planned. A shard learns only later which are its own.
  const tested = options.shard ? undefined : claims?.testClaims(chosen, options);
  const audited = auditTables(entriesOf(loaded), options, builtInQuotations(), async (tables) => {
    const result = { ...tables, papers };
    return (await tested)?.(result) ?? claims?.withClaims(result, options) ?? result;
  });
  return (await Promise.all([audited, tested]))[0];
}

/** Estimated seconds on one core for both readings. */
export function tableCost({ paper, fixture }: TableEntry): number {
  const runPlan = new RunPlan();
  planTable(paper, fixture, runPlan);
  return runPlan.cost();
}

/** The audit of the built-in papers: its own flags, the gate and the baseline. */

import { type Command, Option } from 'commander';
import type { AuditResult } from '../audit/audit-result.js';
import type { Cache } from '../support/cache.js';
import { RunError } from '../support/errors.js';
import type { Shard } from '../support/shards.js';
import { EXIT } from './exit-codes.js';
import { type OutputFlags, withShardFlag } from './flags.js';

export interface PaperFlags extends OutputFlags {
  workers?: number;
  worth?: boolean;
  shard?: Shard;
  gate?: boolean;
  updateBaseline?: boolean;
  baseline?: string;
  noCache?: boolean;
}

/** The flags that a file does not take. */
export function withPaperFlags(command: Command): Command {
  // A switch of its own, which a file takes too. As a negation it would set `cache` on every command line.
  const noCache = new Option('--no-cache', 'compute every run afresh').helpGroup('Options:');
  return withShardFlag(command)
    .addOption(Object.assign(noCache, { negate: false }))
    .option('--gate', 'exit 1 if a cell has moved from the baseline')
    .addOption(new Option('--update-baseline', 'rewrite the baseline of these papers').conflicts(['gate', 'shard']))
    .option('--baseline <dir>', "folder of the baseline (default: the package's own)");
}

export async function publish(
  result: AuditResult,
  flags: OutputFlags,
  summary: () => string,
  cache?: Cache,
): Promise<void> {
  const { jsonText, save, saveReport, show, stemOf } = await import('./output.js');
  show(result, flags, () => `${summary()}\n`);
  save('Result', `${stemOf(result)}.json`, jsonText(result), flags);
  await saveReport(result, flags, cache);
  demandComplete(result);
}

/** The gate and the baseline always compute. */
async function cacheFor({ noCache, gate, updateBaseline }: PaperFlags): Promise<Cache | undefined> {
  const { Cache } = await import('../support/cache.js');
  const folder = noCache || gate || updateBaseline ? undefined : Cache.folder();
  if (folder === undefined) return undefined;
  return new Cache(folder, (what) =>
    console.error(`Note: ${what} came from the cache in ${folder}; --no-cache computes afresh.`),
  );
}

export async function auditBuiltIn(ids: string[], flags: PaperFlags): Promise<void> {
  const { auditPapers } = await import('../audit/audit-papers.js');
  const { auditSummary } = await import('../report/audit/terminal.js');
  const { supervised } = await import('./progress.js');
  const { workers, worth, shard } = flags;
  const cache = await cacheFor(flags);
  const { pageOf } = await import('./output.js');
  const onDraft = shard ? undefined : (draft: AuditResult) => pageOf(draft, cache);
  const result = await supervised('Auditing', (pool) =>
    auditPapers(ids, { ...pool, workers, worth, shard, cache, onDraft }),
  );
  await publish(result, flags, () => auditSummary(result), cache);
  if (flags.gate) await gate(result, flags);
  if (flags.updateBaseline) {
    const jittered = await supervised('Measuring round-off', (pool) =>
      auditPapers(ids, { ...pool, workers, jitter: true }),
    );
    await updateBaseline(result, demandComplete(jittered), flags);
  }
}

function demandComplete(result: AuditResult): AuditResult {
  const { partial } = result;
  if (partial)
    throw new RunError(`the audit is partial (${partial.reason}); ${partial.missing.length} tables are missing`);
  return result;
}

async function gate(result: AuditResult, flags: PaperFlags): Promise<void> {
  const { compareWithBaseline, readBaseline } = await import('../audit/baseline.js');
  const { tell } = await import('./output.js');
  const baselines = result.papers.map(({ id }) => readBaseline(id, flags.baseline));
  const moves = compareWithBaseline(result, baselines);
  for (const { message } of moves) tell(message, flags);
  tell(moves.length === 0 ? 'Gate: no cell has moved from the baseline.' : `Gate: ${moves.length} moved.`, flags);
  if (moves.length > 0) process.exitCode = EXIT.failed;
}

async function updateBaseline(result: AuditResult, jittered: AuditResult, flags: PaperFlags): Promise<void> {
  const { pinBaselines, writeBaseline } = await import('../audit/baseline.js');
  const { tell } = await import('./output.js');
  for (const baseline of pinBaselines(result, jittered))
    tell(`Baseline: ${writeBaseline(baseline, flags.baseline)}`, flags);
}

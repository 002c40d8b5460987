/** The audit of the built-in papers: its own flags, the gate and the baseline. */
import { type Command, Option } from 'commander';
import type { AuditResult } from '../audit/audit-result.js';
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
}

/** The flags that a file does not take. */
export function withPaperFlags(command: Command): Command {
  return withShardFlag(command)
    .option('--gate', 'exit 1 if a cell has moved from the baseline')
    .addOption(new Option('--update-baseline', 'rewrite the baseline of these papers').conflicts(['gate', 'shard']))
    .option('--baseline <dir>', "folder of the baseline (default: the package's own)");
}

export async function publish(result: AuditResult, flags: OutputFlags, summary: () => string): Promise<void> {
  const { jsonText, save, saveReport, show, stemOf } = await import('./output.js');
  show(result, flags, () => `${summary()}\n`);
  save('Result', `${stemOf(result)}.json`, jsonText(result), flags);
  await saveReport(result, flags);
  demandComplete(result);
}

export async function auditBuiltIn(ids: string[], flags: PaperFlags): Promise<void> {
  const { auditPapers } = await import('../audit/audit-papers.js');
  const { auditSummary } = await import('../report/audit/terminal.js');
  const { supervised } = await import('./progress.js');
  const { workers, worth, shard } = flags;
  const result = await supervised('Auditing', (pool) => auditPapers(ids, { ...pool, workers, worth, shard }));
  await publish(result, flags, () => auditSummary(result));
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

import { type Command, Option } from 'commander';
import type { AuditResult } from '../audit/result.js';
import { RunError } from '../support/errors.js';
import { EXIT } from './exit-codes.js';
import { type OutputFlags, withOutputFlags, withWorkersFlag } from './flags.js';

interface AuditFlags extends OutputFlags {
  workers?: number;
  worth?: boolean;
  gate?: boolean;
  updateBaseline?: boolean;
  baseline?: string;
}

export function addAudit(program: Command): void {
  const command = program
    .command('audit')
    .description('recompute published tables and compare them with the print')
    .argument('[papers...]', 'ids from "wavecheck list papers" (default: all)')
    .option('--worth', 'also compute what each departure is worth (takes several times as long)')
    .option('--gate', 'exit 1 if a cell has moved from the baseline')
    .addOption(new Option('--update-baseline', 'rewrite the baseline of these papers').conflicts('gate'))
    .option('--baseline <dir>', "folder of the baseline (default: the package's own)");
  withOutputFlags(withWorkersFlag(command)).action(audit);
}

async function audit(ids: string[], flags: AuditFlags): Promise<void> {
  const { auditPapers } = await import('../audit/audit.js');
  const { makeFolder } = await import('../io/files.js');
  const { auditHtml } = await import('../report/audit-html.js');
  const { auditSummary } = await import('../report/audit-terminal.js');
  const { jsonText, save, show } = await import('./output.js');
  const { supervised } = await import('./progress.js');
  const { workers, worth } = flags;
  makeFolder(flags.out);
  const result = await supervised('Auditing', (pool) => auditPapers(ids, { ...pool, workers, worth }));
  show(result, flags, () => `${auditSummary(result)}\n`);
  save('Result', 'audit.json', jsonText(result), flags);
  save('Report', 'audit.html', auditHtml(result), flags);
  demandComplete(result);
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

async function gate(result: AuditResult, flags: AuditFlags): Promise<void> {
  const { compareWithBaseline, readBaseline } = await import('../audit/baseline.js');
  const { tell } = await import('./output.js');
  const baselines = result.papers.map(({ id }) => readBaseline(id, flags.baseline));
  const moves = compareWithBaseline(result, baselines);
  for (const { message } of moves) tell(message, flags);
  tell(moves.length === 0 ? 'Gate: no cell has moved from the baseline.' : `Gate: ${moves.length} moved.`, flags);
  if (moves.length > 0) process.exitCode = EXIT.failed;
}

async function updateBaseline(result: AuditResult, jittered: AuditResult, flags: AuditFlags): Promise<void> {
  const { pinBaselines, writeBaseline } = await import('../audit/baseline.js');
  const { tell } = await import('./output.js');
  for (const baseline of pinBaselines(result, jittered))
    tell(`Baseline: ${writeBaseline(baseline, flags.baseline)}`, flags);
}

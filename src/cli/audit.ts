import { existsSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import type { AuditResult } from '../audit/audit-result.js';
import type { OptionValues } from '../schemes/options.js';
import { InputError, RunError } from '../support/errors.js';
import type { Shard } from '../support/shards.js';
import { EXIT } from './exit-codes.js';
import {
  type CaseFlags,
  type OutputFlags,
  positive,
  schemeOption,
  withCaseFlags,
  withOutputFlags,
  withShardFlag,
  withWorkersFlag,
} from './flags.js';
import { type TableFlags, withTableFlags } from './table-flags.js';

interface AuditFlags extends OutputFlags, CaseFlags, TableFlags {
  workers?: number;
  worth?: boolean;
  shard?: Shard;
  gate?: boolean;
  updateBaseline?: boolean;
  baseline?: string;
  case?: string;
  scheme?: string;
  option?: OptionValues;
  exact?: string;
  explain?: boolean;
  budget?: number;
  saveFixture?: string;
}

const FOR_PAPERS = 'For the built-in papers:';
const FOR_FILES = 'For a file:';

export function addAudit(program: Command): void {
  const command = program
    .command('audit')
    .description('check published tables, or your own, by rules and by recomputing them')
    .argument('[tables...]', 'ids from "wavecheck list papers" (default: all), or one file that holds a table')
    .option('--worth', 'also compute what each departure is worth (takes several times as long)');
  withShardFlag(withOutputFlags(withWorkersFlag(command)).optionsGroup(FOR_PAPERS))
    .option('--gate', 'exit 1 if a cell has moved from the baseline')
    .addOption(new Option('--update-baseline', 'rewrite the baseline of these papers').conflicts(['gate', 'shard']))
    .option('--baseline <dir>', "folder of the baseline (default: the package's own)")
    .optionsGroup(FOR_FILES)
    .option('--case <case>', 'the problem: a case file, or a name from "wavecheck list cases"')
    .option('--scheme <id>', 'recompute the table with a scheme from "wavecheck list schemes"')
    .option('--option <name=value>', 'set an option of the scheme; may be repeated', schemeOption)
    .option('--exact <formula>', "the table's exact solution in x and t, if it is not the case's own wave")
    .option('--explain', 'search for departures that reproduce the table')
    .option('--budget <seconds>', 'how long --explain may search (default: 60)', positive)
    .option('--save-fixture <file.json>', 'save the table, with its case and what was inferred, as a fixture');
  withTableFlags(withCaseFlags(command)).action(audit);
}

async function audit(names: string[], flags: AuditFlags, command: Command): Promise<void> {
  const { paperIds } = await import('../literature/papers.js');
  const { makeFolder } = await import('../support/files.js');
  const isFile = (name: string): boolean =>
    !paperIds().includes(name) && (/[./\\]/.test(name) || (existsSync(name) && statSync(name).isFile()));
  const file = names.find(isFile);
  if (file !== undefined && names.length > 1)
    throw new InputError(`${file}: a file is audited on its own, one at a time`);
  const stray = command.options.find(
    (option) => option.helpGroupHeading === (file ? FOR_PAPERS : FOR_FILES) && option.attributeName() in flags,
  );
  if (stray) {
    throw new InputError(
      `${stray.long} is for ${file ? 'the built-in papers, not a file' : 'a file, as in "wavecheck audit table.csv"'}`,
    );
  }
  makeFolder(flags.out);
  await (file === undefined ? auditBuiltIn(names, flags) : auditFile(file, flags));
}

async function publish(result: AuditResult, flags: AuditFlags, summary: () => string): Promise<void> {
  const { jsonText, save, saveReport, show, stemOf } = await import('./output.js');
  show(result, flags, () => `${summary()}\n`);
  save('Result', `${stemOf(result)}.json`, jsonText(result), flags);
  await saveReport(result, flags);
  demandComplete(result);
}

async function auditBuiltIn(ids: string[], flags: AuditFlags): Promise<void> {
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

async function auditFile(file: string, flags: AuditFlags): Promise<void> {
  const { fails } = await import('../audit/audit-result.js');
  const { auditUserTable } = await import('../audit/manuscript/user-table.js');
  const { writeAtomically } = await import('../support/files.js');
  const { tableReport } = await import('../report/audit/terminal.js');
  const { jsonText, tell } = await import('./output.js');
  const { supervised } = await import('./progress.js');
  const { saveFixture: target } = flags;
  if (flags.budget !== undefined && !flags.explain) throw new InputError('--budget is for --explain');
  if (target !== undefined && !/\.json$/i.test(target))
    throw new InputError(`${target}: a fixture's name must end in .json`);
  const { result, fixture } = await supervised('Auditing', (pool) =>
    auditUserTable(file, { ...flags, ...pool, options: flags.option }),
  );
  for (const notice of result.notices ?? []) console.error(`Note: ${notice}`);
  await publish(result, flags, () => result.tables.map(tableReport).join('\n'));
  if (target !== undefined) {
    // In a paper's folder, table-3.json holds Table 3.
    const table = /^table-(.+)\.json$/.exec(basename(target))?.[1] ?? fixture.table;
    writeAtomically(target, jsonText({ ...fixture, table }));
    tell(`Fixture: ${resolve(target)}`, flags);
  }
  const [table] = result.tables;
  if (table.counts.tested === 0 && table.rules.every(({ state }) => state === 'not-applied')) {
    throw new InputError(`${file}: nothing could be checked; a case (--case) lets more rules apply`);
  }
  if (fails(table)) process.exitCode = EXIT.failed;
  else if (table.counts.tested === 0 && flags.scheme !== undefined) {
    throw new InputError(`${file}: ${flags.scheme} could recompute no cell; the lines above say why`);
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

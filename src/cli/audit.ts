import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import type { Command } from 'commander';
import type { OptionValues } from '../schemes/options.js';
import { InputError } from '../support/errors.js';
import { auditBuiltIn, type PaperFlags, publish, withPaperFlags } from './audit-papers.js';
import { EXIT } from './exit-codes.js';
import { type CaseFlags, positive, schemeOption, withCaseFlags, withOutputFlags, withWorkersFlag } from './flags.js';
import { type TableFlags, withTableFlags } from './table-flags.js';

interface AuditFlags extends PaperFlags, CaseFlags, TableFlags {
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
    .description('check the tables of a manuscript, or of the built-in papers, by rules and by recomputing them')
    .argument(
      '[tables...]',
      'ids from "wavecheck list papers" (default: all), or manuscripts, tables and folders of them',
    )
    .option('--worth', 'also compute what each departure is worth (takes several times as long)');
  withPaperFlags(withOutputFlags(withWorkersFlag(command)).optionsGroup(FOR_PAPERS))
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
  const isPath = (name: string): boolean => !paperIds().includes(name) && (/[./\\]/.test(name) || existsSync(name));
  const file = names.find(isPath);
  if (file !== undefined && !names.every(isPath)) {
    throw new InputError(
      `${names.find((name) => !isPath(name))}: no such file; files and built-in papers are audited apart`,
    );
  }
  const stray = command.options.find(
    (option) => option.helpGroupHeading === (file ? FOR_PAPERS : FOR_FILES) && option.attributeName() in flags,
  );
  if (stray) {
    throw new InputError(
      `${stray.long} is for ${file ? 'the built-in papers, not a file' : 'a file, as in "wavecheck audit table.csv"'}`,
    );
  }
  makeFolder(flags.out);
  await (file === undefined ? auditBuiltIn(names, flags) : auditFiles(names, flags));
}

async function auditFiles(paths: string[], flags: AuditFlags): Promise<void> {
  const { fails } = await import('../audit/audit-result.js');
  const { auditManuscripts } = await import('../audit/manuscript/audit-manuscripts.js');
  const { shortfalls } = await import('../audit/manuscript/shortfalls.js');
  const { writeAtomically } = await import('../support/files.js');
  const { manuscriptSummary } = await import('../report/manuscript/terminal.js');
  const { jsonText, tell } = await import('./output.js');
  const { supervised } = await import('./progress.js');
  const { saveFixture: target } = flags;
  if (flags.budget !== undefined && !flags.explain) throw new InputError('--budget is for --explain');
  if (target !== undefined && !/\.json$/i.test(target))
    throw new InputError(`${target}: a fixture's name must end in .json`);
  const { result, fixtures } = await supervised('Auditing', (pool) =>
    auditManuscripts(
      paths,
      { ...flags, ...pool, options: flags.option },
      { skip: flags.out, single: target && '--save-fixture' },
    ),
  );
  // With several tables, the report gives each its own.
  if (fixtures.length === 1) for (const notice of result.notices ?? []) console.error(`Note: ${notice}`);
  await publish(result, flags, () => manuscriptSummary(result));
  if (target !== undefined) {
    // In a paper's folder, table-3.json holds Table 3.
    const table = /^table-(.+)\.json$/.exec(basename(target))?.[1] ?? fixtures[0].table;
    writeAtomically(target, jsonText({ ...fixtures[0], table }));
    tell(`Fixture: ${resolve(target)}`, flags);
  }
  const open = shortfalls(result, flags.scheme);
  if (result.tables.some(fails)) process.exitCode = EXIT.failed;
  else if (open.length > 0) throw new InputError(open.join('\n'));
}

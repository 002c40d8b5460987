import { existsSync, statSync } from 'node:fs';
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
    .description('check published tables, or your own, by rules and by recomputing them')
    .argument('[tables...]', 'ids from "wavecheck list papers" (default: all), or one file that holds a table')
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

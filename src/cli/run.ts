import { type Command, Option } from 'commander';
import type { AnyCase } from '../equations/field-case.js';
import type { OptionValues } from '../schemes/options.js';
import type { AnySnapshot } from '../simulation/any-case.js';
import { InputError, RunError } from '../support/errors.js';
import { type CaseFlags, type OutputFlags, positive, schemeOption, withCaseFlags, withOutputFlags } from './flags.js';

interface RunFlags extends CaseFlags, OutputFlags {
  scheme: string;
  option?: OptionValues;
  snapshots?: string;
  html?: boolean;
  reference: boolean;
  accuracy?: number;
  timeLimit?: number;
}

export function addRun(program: Command): void {
  const command = program
    .command('run')
    .description('run one scheme on one case, and print its invariants and errors')
    .argument('<case>', 'a case file, or a name from "wavecheck list cases"')
    .requiredOption('--scheme <id>', 'a scheme from "wavecheck list schemes"')
    .option('--option <name=value>', 'set an option of the scheme; may be repeated', schemeOption)
    .option('--snapshots <file>', 'save u at each time as CSV')
    .option('--html', 'also write a report with pictures of the run')
    .option('--no-reference', 'do not compute a reference solution where there is no exact one')
    .addOption(
      new Option('--accuracy <error>', 'choose h and dt to keep the L∞ error within this')
        .argParser(positive)
        .conflicts(['h', 'dt', 'reference']),
    )
    .option('--time-limit <seconds>', 'the longest run that --accuracy tries (default: 3)', positive);
  withOutputFlags(withCaseFlags(command)).action(run);
}

async function run(source: string, flags: RunFlags): Promise<void> {
  const { simulateAny } = await import('../simulation/any-case.js');
  const { loadAnyCase } = await import('../equations/case-file.js');
  const { writeAtomically } = await import('../support/files.js');
  const { snapshotCsv } = await import('../snapshots/write-csv.js');
  const { runSummary } = await import('../report/run/terminal.js');
  const { jsonText, save, saveReport, show, tell } = await import('./output.js');
  const snapshots: AnySnapshot[] = [];
  const keep = ({ t, u, ...grid }: AnySnapshot): number =>
    snapshots.push({ t, u: u.slice(), ...('x' in grid ? { x: grid.x.slice() } : grid) });
  const spec = await withAccuracy(loadAnyCase(source, flags), flags);
  const result = simulateAny(spec, flags.scheme, {
    options: flags.option,
    reference: flags.reference,
    picture: flags.html,
    onSnapshot: flags.snapshots === undefined ? undefined : keep,
  });
  for (const notice of result.notices) console.error(`Note: ${notice}`);
  for (const warning of result.warnings) console.error(`Warning: ${warning}`);
  show(result, flags, () => `${runSummary(result)}\n`);
  save('Result', 'run.json', jsonText(result), flags);
  if (flags.html) await saveReport(result, flags);
  if (flags.snapshots !== undefined && snapshots.length > 0) {
    writeAtomically(flags.snapshots, snapshotCsv(snapshots));
    tell(`Snapshots: ${flags.snapshots}`, flags);
  }
  if (result.diverged) throw new RunError(`the run diverged at t = ${result.diverged.t}: ${result.diverged.reason}`);
}

async function withAccuracy(spec: AnyCase, { scheme, accuracy, timeLimit, option }: RunFlags): Promise<AnyCase> {
  if (accuracy === undefined) {
    if (timeLimit !== undefined) throw new InputError('--time-limit needs --accuracy');
    return spec;
  }
  const { isFieldCase } = await import('../equations/field-case.js');
  const { caseForAccuracy } = await import('../bench/accuracy.js');
  if (isFieldCase(spec)) throw new InputError('--accuracy needs a case of the one-dimensional RLW family');
  return caseForAccuracy(spec, scheme, accuracy, { options: option, timeLimit });
}

import { type Command, InvalidArgumentError, Option } from 'commander';
import type { CheckOptions } from '../check/check.js';
import type { Limits } from '../check/check-result.js';
import { INVARIANTS } from '../equations/family.js';
import { EXIT } from './exit-codes.js';
import { type CaseFlags, caseFrom, type OutputFlags, positive, withCaseFlags, withOutputFlags } from './flags.js';
import { withEncodingFlag } from './table-flags.js';

interface CheckFlags extends CaseFlags, OutputFlags, Pick<CheckOptions, 'grid' | 'columns' | 'encoding'> {
  case: string;
  maxL2?: number;
  maxLinf?: number;
  maxDrift?: Limits;
}

/** Collects LIMIT, for every invariant that has none of its own, and In=LIMIT. */
function driftLimits(text: string, earlier: Limits = {}): Limits {
  const [, name, limit] = /^(?:([^=]*)=)?(.*)$/s.exec(text) as string[];
  if (name === undefined)
    return { ...Object.fromEntries(INVARIANTS.map((each) => [`drift-${each}`, positive(limit)])), ...earlier };
  const invariant = INVARIANTS.find((each) => each === name.toUpperCase());
  if (!invariant) throw new InvalidArgumentError('Write it as 1e-6, or as I1=1e-6 for one of I1, I2 and I3.');
  return { ...earlier, [`drift-${invariant}`]: positive(limit) };
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('measure the errors and the drift of snapshots that another program wrote')
    .argument('<file>', 'text or .npy: x and a column of u for each time, rows of t, x, u, or gnuplot blocks')
    .requiredOption('--case <case>', 'a case file, or a name from "wavecheck list cases"')
    .option('--max-l2 <limit>', 'exit 1 if the L2 error exceeds this at any time', positive)
    .option('--max-linf <limit>', 'exit 1 if the L∞ error exceeds this at any time', positive)
    .option(
      '--max-drift <limit>',
      'exit 1 if an invariant drifts by more than this share; I1=LIMIT limits one',
      driftLimits,
    )
    .option('--columns <names>', "headings in place of the file's, as in t,x,u or x,t=5,ignore", (text) =>
      text.split(','),
    )
    .addOption(
      new Option('--grid <kind>', 'default: periodic if an end node is missing').choices(['bounded', 'periodic']),
    );
  withOutputFlags(withCaseFlags(withEncodingFlag(command))).action(check);
}

async function check(file: string, flags: CheckFlags): Promise<void> {
  const { checkSnapshots } = await import('../check/check.js');
  const { checkSummary } = await import('../report/check/terminal.js');
  const { jsonText, save, saveReport, show } = await import('./output.js');
  const { times, grid, columns, encoding } = flags;
  const limits = { L2: flags.maxL2, Linf: flags.maxLinf, ...flags.maxDrift };
  const result = checkSnapshots(file, await caseFrom(flags.case, flags), { limits, times, grid, columns, encoding });
  for (const notice of result.notices) console.error(`Note: ${notice}`);
  show(result, flags, () => `${checkSummary(result)}\n`);
  save('Result', 'check.json', jsonText(result), flags);
  await saveReport(result, flags);
  if (!result.passed) process.exitCode = EXIT.failed;
}

import { type Command, InvalidArgumentError, Option } from 'commander';
import type { CheckOptions } from '../check/check.js';
import type { Limits } from '../check/check-result.js';
import { INVARIANTS } from '../equations/family.js';
import { PLACEMENTS } from '../snapshots/options.js';
import { given } from '../support/collections.js';
import { EXIT } from './exit-codes.js';
import { type CaseFlags, caseFrom, type OutputFlags, positive, withCaseFlags, withOutputFlags } from './flags.js';
import { withEncodingFlag } from './table-flags.js';

interface CheckFlags
  extends CaseFlags,
    OutputFlags,
    Pick<CheckOptions, 'grid' | 'columns' | 'variables' | 'nodes' | 'encoding'> {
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

function variableNames(text: string): CheckOptions['variables'] {
  const pairs = text.split(',').map((pair) => /^(?:([uxt])=)?(.+)$/.exec(pair.trim()) ?? []);
  const names = Object.fromEntries(pairs.map(([, role = 'u', name]) => [role, name]));
  if (Object.keys(given(names)).length < pairs.length)
    throw new InvalidArgumentError('Write it as u=U,x=grid,t=tout, or with some of the three.');
  return names;
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('measure the errors and the drift of snapshots that another program wrote')
    .argument(
      '<files...>',
      'one run, in one file or several: text, Tecplot, .npy, .npz, MAT, HDF5, NetCDF, Octave or JSON',
    )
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
    .option('--variables <names>', "which of a container's variables to read, as in u=U,x=grid,t=tout", variableNames)
    .addOption(new Option('--nodes <where>', 'where the values of a file without x lie').choices(PLACEMENTS))
    .addOption(new Option('--grid <kind>', 'as --boundary held or periodic').choices(['bounded', 'periodic']));
  withOutputFlags(withCaseFlags(withEncodingFlag(command))).action(check);
}

async function check(files: string[], flags: CheckFlags): Promise<void> {
  const { checkSnapshots } = await import('../check/check.js');
  const { checkSummary } = await import('../report/check/terminal.js');
  const { jsonText, save, saveReport, show } = await import('./output.js');
  const { times, grid, columns, variables, nodes, encoding } = flags;
  const limits = { L2: flags.maxL2, Linf: flags.maxLinf, ...flags.maxDrift };
  const result = checkSnapshots(files, await caseFrom(flags.case, flags), {
    limits,
    times,
    grid,
    columns,
    variables,
    nodes,
    encoding,
  });
  for (const notice of result.notices) console.error(`Note: ${notice}`);
  show(result, flags, () => `${checkSummary(result)}\n`);
  save('Result', 'check.json', jsonText(result), flags);
  await saveReport(result, flags);
  if (!result.passed) process.exitCode = EXIT.failed;
}

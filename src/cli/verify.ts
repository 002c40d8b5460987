import { type Command, InvalidArgumentError, Option } from 'commander';
import type { OptionValues } from '../schemes/options.js';
import type { OutsideSolver } from '../solvers/solver.js';
import { given } from '../support/collections.js';
import type { Shard } from '../support/shards.js';
import type { VerifyOptions } from '../verify/options.js';
import { LAWS, type Law, type Order } from '../verify/verify-result.js';
import { EXIT } from './exit-codes.js';
import {
  type CaseFlags,
  number,
  type OutputFlags,
  positive,
  repeated,
  schemeOption,
  wholeNumber,
  withCaseFlags,
  withOutputFlags,
  withShardFlag,
  withWorkersFlag,
} from './flags.js';
import { refuseIdle } from './idle.js';
import { outsideSolverFrom, type SolverFlags, withSolverFlags } from './solver-flags.js';

interface VerifyFlags extends OutputFlags, SolverFlags, CaseFlags {
  case?: string[];
  law?: Law[];
  option?: OptionValues;
  orderSpace?: Order;
  orderTime?: Order;
  ratio?: number;
  seed?: number;
  draws?: number;
  workers?: number;
  shard?: Shard;
}

function order(text: string): Order {
  if (text === 'spectral') return text;
  if (!(Number(text) >= 1 && Number(text) <= 20))
    throw new InvalidArgumentError('Give a number from 1 to 20, or "spectral".');
  return Number(text);
}

export function addVerify(program: Command): void {
  const command = program
    .command('verify')
    .description('hold schemes, or your own solver, to accuracy, boundary, conservation, stability and order')
    .argument('[schemes...]', 'ids from "wavecheck list schemes", or modules such as ./my-scheme.js (default: all)');
  withSolverFlags(command)
    .option('--order-space <order>', 'the claimed order in h, or "spectral"', order)
    .option('--order-time <order>', 'the claimed order in dt', order)
    .option(
      '--case <case>',
      'a case file or name; may be repeated (default: random cases, and rlw-wave for your solver)',
      repeated,
    )
    .addOption(
      new Option('--law <law>', 'check this law only; may be repeated')
        .choices(LAWS)
        .argParser((law: string, earlier: string[] = []) => {
          if (!LAWS.includes(law as Law)) throw new InvalidArgumentError(`The laws are ${LAWS.join(', ')}.`);
          return [...earlier, law];
        }),
    )
    .option('--option <name=value>', 'set an option of the scheme; may be repeated', schemeOption)
    .option('--ratio <ratio>', 'between the steps of successive runs, from 1.2 to 4 (default: 2)', number)
    .option('--seed <number>', 'for the random cases (default: 1966)', wholeNumber)
    .option('--draws <count>', 'random cases from each part of the family (default: 2)', wholeNumber)
    .option('--time-limit <seconds>', 'for one run of a solver or a module (default: 120)', positive);
  withOutputFlags(withShardFlag(withWorkersFlag(withCaseFlags(command)))).action(run);
}

/** Seconds between the lines that tell a log, which has no progress bar, how far a long verification has come. */
const REPORT_SECONDS = 10;

function runReporter(): VerifyOptions['onRun'] {
  if (process.stderr.isTTY) return undefined;
  let count = 0;
  let line = '';
  setInterval(() => line && console.error(line), 1000 * REPORT_SECONDS).unref();
  return ({ law, cells, steps }) => {
    line = `Verifying ${law}: run ${++count}, ${cells} cells by ${steps} steps`;
  };
}

function preloadReports(): Promise<unknown> {
  return Promise.all([
    import('../report/verify/html.js'),
    import('../report/verify/junit.js'),
    import('../report/verify/markdown.js'),
    import('../report/verify/terminal.js'),
    import('../report/page.js'),
    import('./output.js'),
  ]);
}

async function run(schemes: string[], flags: VerifyFlags): Promise<void> {
  const solver = outsideSolverFrom(flags);
  if (!solver || !('function' in solver)) return verifyAndReport(schemes, solver, flags);
  const { withHeadStart } = await import('../solvers/function/head-start.js');
  return withHeadStart(solver.function, () => verifyAndReport(schemes, solver, flags));
}

async function verifyAndReport(
  schemes: string[],
  solver: OutsideSolver | undefined,
  flags: VerifyFlags,
): Promise<void> {
  const { verify } = await import('../verify/verify.js');
  const { makeFolder } = await import('../support/files.js');
  const { supervised } = await import('./progress.js');
  const { domain, h, dt, times, boundary, ratio, seed, timeLimit, workers, shard } = flags;
  makeFolder(flags.out);
  const result = await supervised('Verifying', (pool) =>
    verify(solver ? [...schemes, solver] : schemes, {
      ...pool,
      ...{ ratio, seed, timeLimit, workers, shard },
      draws: flags.draws,
      onRun: runReporter(),
      onProgress(progress) {
        // The reports load while the solver starts and works.
        if (solver && !shard) setTimeout(preloadReports);
        pool.onProgress?.(progress);
      },
      laws: flags.law,
      cases: flags.case,
      replace: given({ domain, h, dt, times, boundary }),
      options: flags.option,
      orders: given({ space: flags.orderSpace, time: flags.orderTime }),
    }),
  );
  const { verifyJunit } = await import('../report/verify/junit.js');
  const { verifyMarkdown } = await import('../report/verify/markdown.js');
  const { troubles } = await import('../report/verify/phrases.js');
  const { verifySummary } = await import('../report/verify/terminal.js');
  const { jsonText, save, saveReport, show, stemOf } = await import('./output.js');
  show(result, flags, () => `${verifySummary(result)}\n`);
  save('Result', `${stemOf(result)}.json`, jsonText(result), flags);
  save('JUnit', `${stemOf(result)}.xml`, verifyJunit(result), flags);
  save('Summary', `${stemOf(result)}.md`, verifyMarkdown(result), flags);
  await saveReport(result, flags);
  if (refuseIdle(result)) return;
  const broken = [...troubles(result), ...result.checks].find(({ status }) => status === 'not-run');
  if (broken) console.error(`wavecheck: the check of ${broken.law} did not run: ${broken.summary}`);
  else if (flags.json && !result.passed) console.error(verifySummary(result));
  if (!result.passed) process.exitCode = broken ? EXIT.broke : EXIT.failed;
}

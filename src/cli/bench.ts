import type { Command } from 'commander';
import type { BenchResult } from '../bench/bench-result.js';
import type { Case } from '../equations/case.js';
import { RunError } from '../support/errors.js';
import type { Shard } from '../support/shards.js';
import {
  type CaseFlags,
  caseFrom,
  numbers,
  type OutputFlags,
  positive,
  repeated,
  times,
  withBoundaryFlag,
  withOutputFlags,
  withShardFlag,
} from './flags.js';
import { refuseIdle } from './idle.js';
import { outsideSolverFrom, type SolverFlags, withSolverFlags } from './solver-flags.js';

interface BenchFlags extends OutputFlags, SolverFlags, Pick<CaseFlags, 'domain' | 'times' | 'boundary'> {
  scheme?: string[];
  module?: string[];
  targets?: number[];
  shard?: Shard;
}

export function addBench(program: Command): void {
  const command = program
    .command('bench')
    .description('compare schemes by accuracy against cost')
    .argument('[cases...]', 'case files or built-in names (default: one wave for each of five equations)')
    .option(
      '--scheme <ids>',
      'only these built-in schemes, with commas; may be repeated',
      (ids, earlier: string[] = []) => [...earlier, ...ids.split(',')],
    )
    .option('--module <file>', 'add the scheme that a module exports; may be repeated', repeated)
    .option('--time-limit <seconds>', 'the longest run in a sweep (default: 0.2)', positive)
    .option('--targets <e1,e2,...>', 'the L∞ errors at which to rank (default: 1e-3,1e-6,1e-9)', numbers)
    .option('--domain <left,right>', "replace the case's interval", numbers)
    .option('--times <t>', "replace the case's times; errors are measured at the last", times);
  withOutputFlags(withShardFlag(withSolverFlags(withBoundaryFlag(command)))).action(bench);
}

async function bench(sources: string[], flags: BenchFlags): Promise<void> {
  const { benchCases, STANDARD_CASES } = await import('../bench/bench.js');
  const { makeFolder } = await import('../support/files.js');
  const { benchSummary } = await import('../report/bench/terminal.js');
  const { jsonText, save, saveReport, show, stemOf } = await import('./output.js');
  const { supervised } = await import('./progress.js');
  const { scheme: schemes, module: modules, timeLimit, targets, shard } = flags;
  const solver = outsideSolverFrom(flags);
  const cases = new Map<string, Case>();
  for (const source of sources.length > 0 ? sources : STANDARD_CASES) cases.set(source, await caseFrom(source, flags));
  makeFolder(flags.out);
  const result = await supervised('Benchmarking', (pool) =>
    benchCases(cases, { ...pool, schemes, modules, solver, timeLimit, targets, shard }),
  );
  for (const notice of result.notices) console.error(`Note: ${notice}`);
  show(result, flags, () => `${benchSummary(result)}\n`);
  save('Result', `${stemOf(result)}.json`, jsonText(result), flags);
  await saveReport(result, flags);
  demandMeasurements(result);
}

/** A scheme may diverge, time out or refuse. One that only ever crashed, or a benchmark without a point, is broken. */
function demandMeasurements(result: BenchResult): void {
  const { partial, sweeps, points } = result;
  if (partial)
    throw new RunError(`the benchmark is partial (${partial.reason}); ${partial.missing.length} sweeps are missing`);
  const measured = new Set(points.filter(({ state }) => state === 'completed').map(({ scheme }) => scheme));
  const broken = sweeps.find(({ scheme, ending }) => ending === 'failed' && !measured.has(scheme));
  if (broken) throw new RunError(`${broken.scheme} failed on ${broken.case}: ${broken.reason}`);
  if (refuseIdle(result)) return;
  if (measured.size === 0) throw new RunError('no run finished; raise --time-limit');
}

import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import type { RowFilter } from '../audit/comparison/choose.js';
import type { LiteratureTable } from '../audit/comparison/comparison-result.js';
import type { Reportable } from '../report/page.js';
import type { Rendered, Subject } from '../report/render.js';
import type { PoolOptions } from '../simulation/workers/pool.js';
import { InputError, RunError } from '../support/errors.js';
import { type OutputFlags, positive, repeated, times, withOutputFlags } from './flags.js';
import { refuseIdle } from './idle.js';
import { outsideSolverFrom, type SolverFlags, withSolverFlags } from './solver-flags.js';

const FORMATS = ['html', 'latex', 'markdown', 'csv', 'junit', 'json', 'terminal'] as const;
type Format = (typeof FORMATS)[number];

interface ReportFlags extends OutputFlags, SolverFlags, RowFilter {
  format?: Format[];
  table?: string[];
  literature?: string[];
  scheme?: string[];
}

function formats(text: string, earlier: Format[] = []): Format[] {
  const chosen = text.split(',') as Format[];
  if (!chosen.every((format) => FORMATS.includes(format)))
    throw new InvalidArgumentError(`The formats are ${FORMATS.join(', ')}.`);
  return [...new Set([...earlier, ...chosen])];
}

export function addReport(program: Command): void {
  const command = program
    .command('report')
    .description('merge saved results and render them, or the published results for a case, in any format')
    .argument('<results...>', 'JSON files that audit, verify, bench, check or run saved, shards included')
    .option('--format <formats>', `${FORMATS.join(', ')}; with commas (default: html)`, formats)
    .option('--table <paper[:table]>', "only this table of the audit, or this paper's; may be repeated", repeated);
  withOutputFlags(command)
    .optionsGroup('For literature tables:')
    .option('--literature <case>', 'every result in the audit for this case, or "all"; may be repeated', repeated)
    .option('--h <spacing>', 'only the results with this h', positive)
    .option('--dt <step>', 'only the results with this dt', positive)
    .option('--times <t1,t2,...>', 'the times to show, or "all" (default: the last of each run)', (text) =>
      text === 'all' ? text : times(text),
    )
    .option('--scheme <scheme>', 'also run this module or built-in scheme on the case; may be repeated', repeated);
  withSolverFlags(command).action(report);
}

function checkUsage(flags: ReportFlags, command: Command): void {
  const stray = command.options.find((option) => option.helpGroupHeading && option.attributeName() in flags);
  if (stray && !flags.literature) throw new InputError(`${stray.long} needs --literature`);
  if (flags.table && flags.literature) throw new InputError('give either --table or --literature');
  if ((outsideSolverFrom(flags) || flags.scheme) && flags.literature?.includes('all'))
    throw new InputError('a solver is run only on cases that --literature names, not on "all"');
}

async function report(files: string[], flags: ReportFlags, command: Command): Promise<void> {
  checkUsage(flags, command);
  const { FILES, jsonOf, terminalText } = await import('../report/render.js');
  const { loadResults } = await import('../report/saved/load.js');
  const { mergeShards } = await import('../report/saved/merge.js');
  const { partialReason } = await import('../report/result-sheets.js');
  const { jsonText, save, show } = await import('./output.js');
  const { results, fromShards } = mergeShards(loadResults(files));
  const subject = await subjectOf(results, flags);
  const { format: chosen = ['html'] } = flags;
  // Everything is rendered before anything is written, so a refusal leaves the folder as it was.
  const rendered = fromShards.map((result) => ({
    label: 'Merged',
    name: `${result.kind}.json`,
    content: jsonText(result),
  }));
  for (const format of chosen) {
    if (format === 'json') rendered.push({ label: 'Result', name: 'report.json', content: jsonText(jsonOf(subject)) });
    else if (format !== 'terminal') rendered.push(...(await FILES[format](subject)));
  }
  spareInputs(files, rendered, flags);
  if (flags.json || chosen.includes('terminal')) show(jsonOf(subject), flags, () => terminalText(subject));
  for (const { label, name, content } of rendered) save(label, name, content, flags);
  const partial = results.find((result) => partialReason(result) !== undefined);
  if (partial)
    throw new RunError(`the result of ${partial.kind} is partial (${partialReason(partial)}), and so is its report`);
  for (const merged of fromShards) refuseIdle(merged);
}

function spareInputs(files: readonly string[], rendered: readonly Rendered[], { out }: OutputFlags): void {
  for (const { name, content } of rendered) {
    const input = files.find((file) => resolve(file) === resolve(out, name));
    if (input !== undefined && readFileSync(input, 'utf8') !== content)
      throw new InputError(`${input}: this input would be overwritten; give another --out`);
  }
}

async function subjectOf(results: readonly Reportable[], flags: ReportFlags): Promise<Subject> {
  const { table, literature } = flags;
  if (!table && !literature) return { results };
  const audits = results.filter((result) => result.kind === 'audit');
  if (audits.length === 0) throw new InputError(`${table ? '--table' : '--literature'} needs the result of an audit`);
  if (table) {
    const { selectTables } = await import('../report/saved/select.js');
    return { results: selectTables(audits, table), picked: true };
  }
  return { results, literature: await literatureOf(results, literature ?? [], flags) };
}

async function literatureOf(
  results: readonly Reportable[],
  wanted: string[],
  flags: ReportFlags,
): Promise<LiteratureTable[]> {
  const { chooseLiterature, strayResults } = await import('../audit/comparison/choose.js');
  const { solverRun } = await import('../audit/comparison/solver-run.js');
  const { supervised } = await import('./progress.js');
  const solvers = [...(flags.scheme ?? []), outsideSolverFrom(flags) ?? []].flat();
  const runs: Reportable[] = [];
  for (const table of solvers.length > 0 ? chooseLiterature(results, wanted, flags) : []) {
    for (const solver of solvers) {
      const run = ({ signal }: PoolOptions = {}): Promise<Reportable> => solverRun(table, solver, flags, signal);
      // A scheme runs in this thread, where a handler of Ctrl-C would never get its turn.
      runs.push(await (typeof solver === 'string' ? run() : supervised('Running', run)));
    }
  }
  const tables = chooseLiterature([...results, ...runs], wanted, flags);
  for (const name of strayResults(results, tables))
    console.error(`Note: ${name} solves another problem than the chosen tables, so it is left out.`);
  return tables;
}

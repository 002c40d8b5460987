/** Flags that several commands share. */
import { type Command, InvalidArgumentError } from 'commander';
import type { Case } from '../equations/case.js';
import type { OptionValues } from '../schemes/options.js';
import { given } from '../support/collections.js';
import type { Shard } from '../support/shards.js';

export interface OutputFlags {
  json?: boolean;
  out: string;
}

export type CaseFlags = Partial<Pick<Case, 'domain' | 'h' | 'dt' | 'times'>>;

export function number(text: string): number {
  const value = Number(text);
  if (text.trim() === '' || !Number.isFinite(value)) throw new InvalidArgumentError(`"${text}" is not a number.`);
  return value;
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError(`"${text}" is not a whole number.`);
  return Number(text);
}

export function numbers(text: string): number[] {
  return text.split(',').map(number);
}

export function repeated(word: string, earlier: string[] = []): string[] {
  return [...earlier, word];
}

export function positive(text: string): number {
  if (number(text) <= 0) throw new InvalidArgumentError('It must be above zero.');
  return number(text);
}

/** Collects repeated NAME=VALUE flags. */
export function schemeOption(text: string, earlier: OptionValues = {}): OptionValues {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write it as NAME=VALUE.');
  return { ...earlier, [name]: Number.isFinite(Number(value)) ? Number(value) : value };
}

export function withOutputFlags(command: Command): Command {
  return command
    .option('--json', 'print the result as JSON, and nothing else on standard output')
    .option('--out <dir>', 'folder for the files', 'reports');
}

export function withCaseFlags(command: Command): Command {
  return command
    .option('--domain <left,right>', "replace the case's interval", numbers)
    .option('--h <spacing>', "replace the case's h", number)
    .option('--dt <step>', "replace the case's dt", number)
    .option('--times <t1,t2,...>', "replace the case's times", numbers);
}

export function withWorkersFlag(command: Command): Command {
  return command.option('--workers <count>', 'worker threads (default: one a core, up to 8)', wholeNumber);
}

function shard(text: string): Shard {
  const [, index, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? []).map(Number);
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError('Write it as i/n with i from 1 to n, as in 2/4.');
  return { index, count };
}

export function withShardFlag(command: Command): Command {
  return command.option('--shard <i/n>', 'do only part i of n; "wavecheck report" merges the parts', shard);
}

/** The case from a file or a built-in name, with the flags' replacements. */
export async function caseFrom(source: string, flags: CaseFlags): Promise<Case> {
  const { loadCase } = await import('../equations/case-file.js');
  return loadCase(withReplacements(loadCase(source), flags));
}

export function withReplacements<Spec extends CaseFlags>(spec: Spec, { domain, h, dt, times }: CaseFlags): Spec {
  return { ...spec, ...given({ domain, h, dt, times }) };
}

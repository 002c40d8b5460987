/** Flags that several commands share. */
import { type Command, InvalidArgumentError } from 'commander';
import type { Case } from '../equations/case.js';
import type { Replacements } from '../equations/case-file.js';
import { typedNumber, typedTimes } from '../equations/typed-numbers.js';
import type { OptionValues } from '../schemes/options.js';
import { InputError } from '../support/errors.js';
import type { Shard } from '../support/shards.js';

export interface OutputFlags {
  json?: boolean;
  out: string;
}

export type CaseFlags = Replacements;

function parsed<Value>(parse: (text: string) => Value, text: string, fault: string): Value {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InvalidArgumentError(`"${text}" is not ${fault} (${error.message.replace(/\.$/, '')}).`);
  }
}

/** Also a formula of constants, such as 2*pi. */
export function number(text: string): number {
  return parsed(typedNumber, text, 'a number');
}

export function times(text: string): number[] {
  return parsed(typedTimes, text, 'a list of times');
}

function boundary(text: string): Case['boundary'] {
  if (text === 'periodic' || text === 'exact' || text === 'held') return text;
  if (!/^[^,]+,[^,]+$/.test(text)) throw new InvalidArgumentError('Write periodic, exact, held, or LEFT,RIGHT.');
  const [left, right] = numbers(text);
  return { left, right };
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

export function withBoundaryFlag(command: Command): Command {
  return command.option(
    '--boundary <kind>',
    "replace the case's boundary: periodic, exact, held, or LEFT,RIGHT",
    boundary,
  );
}

export function withCaseFlags(command: Command): Command {
  return withBoundaryFlag(command)
    .option('--domain <left,right>', "replace the case's interval", numbers)
    .option('--h <spacing>', "replace the case's h", number)
    .option('--dt <step>', "replace the case's dt", number)
    .option('--times <t1,t2,...>', "replace the case's times; 0:1:8 is a range", times);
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
  return (await import('../equations/case-file.js')).loadCase(source, flags);
}

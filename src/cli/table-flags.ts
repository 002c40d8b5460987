/** Flags that settle what a user's file leaves open. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { TableOptions } from '../manuscript/roles/options.js';
import { positive } from './flags.js';

export type TableFlags = Omit<TableOptions, 'case' | 'scheme'>;

/** Collects repeated NAME=TEXT flags. */
function assignment(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write a name, "=" and a value.');
  return { ...earlier, [name.trim()]: value.trim() };
}

export function withEncodingFlag(command: Command): Command {
  return command.option('--encoding <name>', "the file's encoding, if it is not UTF-8, UTF-16 or Windows-1252");
}

export function withTableFlags(command: Command): Command {
  return withEncodingFlag(command)
    .addOption(new Option('--decimal <mark>', "the file's decimal mark").choices(['point', 'comma']))
    .addOption(
      new Option('--delimiter <name>', 'what separates the cells').choices([
        'comma',
        'semicolon',
        'tab',
        'bar',
        'space',
      ]),
    )
    .option('--table <which>', 'audit only this table: "Table 3", a position from 1, or the name of a sheet')
    .option(
      '--column <which=heading>',
      'what a column holds, as in "3=L2 x 10^3" or "1=ignore"; may be repeated',
      assignment,
    )
    .addOption(new Option('--against <step>', 'what the orders are taken against').choices(['h', 'dt']))
    .option('--ratio <factor>', 'by how much each row refines the step, if the table prints none', positive)
    .option('--own <label>', "the label of the table's own method; the others are quoted")
    .option(
      '--integrand <In=formula>',
      'what I1, I2 or I3 integrates, as in "I3=u^3+3*u^2"; may be repeated',
      assignment,
    );
}

/** The flags that name an outside solver. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { REQUEST_FORMS, type RequestForm } from '../solvers/request-forms.js';
import type { OutsideSolver } from '../solvers/solver.js';
import { InputError } from '../support/errors.js';

export interface SolverFlags {
  solver?: string;
  function?: string;
  argument?: Record<string, string>;
  request?: RequestForm;
  timeLimit?: number;
}

function argument(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([^=\s]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Give it as NAME=VALUE.');
  return { ...earlier, [name]: value };
}

export function withSolverFlags(command: Command): Command {
  return command
    .option('--function <file:name>', 'your solver, as a function in Python, JavaScript or Octave')
    .option('--argument <name=value>', 'a value for a parameter of that function; may be repeated', argument)
    .option('--solver <command>', 'your solver, as a shell command; {request} and {answer} in it stand for files')
    .addOption(
      new Option('--request <form>', "the form of the solver's request (default: json)").choices(REQUEST_FORMS),
    );
}

export function outsideSolverFrom(flags: SolverFlags): OutsideSolver | undefined {
  const { solver, request, timeLimit } = flags;
  if (solver !== undefined && flags.function !== undefined)
    throw new InputError('give --solver or --function, not both');
  if (request && solver === undefined) throw new InputError('--request needs --solver');
  if (flags.function !== undefined) return { function: flags.function, arguments: flags.argument, timeLimit };
  if (flags.argument) throw new InputError('--argument needs --function');
  return solver === undefined ? undefined : { command: solver, request, timeLimit };
}

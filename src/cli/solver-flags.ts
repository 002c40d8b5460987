/** The flags that name an outside solver. */
import { type Command, Option } from 'commander';
import type { SolverCommand } from '../solvers/command.js';
import { REQUEST_FORMS, type RequestForm } from '../solvers/request.js';

export interface SolverFlags {
  solver?: string;
  request?: RequestForm;
  timeLimit?: number;
}

export function withSolverFlags(command: Command): Command {
  return command
    .option('--solver <command>', 'your solver, as a shell command; {request} and {answer} in it stand for files')
    .addOption(
      new Option('--request <form>', "the form of the solver's request (default: json)").choices(REQUEST_FORMS),
    );
}

export function solverFrom({ solver, request, timeLimit }: SolverFlags): SolverCommand | undefined {
  return solver === undefined ? undefined : { command: solver, request, timeLimit };
}

/** One face for any outside solver, command or function: open it, ask for runs, close it. */
import type { Case } from '../equations/case.js';
import { completeEquation, type Equation, FURTHER_TERMS, TERMS } from '../equations/family.js';
import { cellsOf } from '../simulation/setup/prepare.js';
import type { SolverAnswer } from './answer.js';
import { connectCommand, type SolverCommand } from './command.js';
import type { Ability } from './connection.js';
import { rethrowWithRequest } from './failures.js';
import { connectFunction, type SolverFunction } from './function/connect.js';
import { abilitiesOf } from './probes.js';
import { requestOf } from './request.js';

export type OutsideSolver = SolverCommand | SolverFunction;

/** On the case's nodes with both ends. On a period the last repeats the first. */
export interface SolverRun extends SolverAnswer {
  readonly x: Float64Array;
  readonly h: number;
  readonly u0: Float64Array;
  /** Elapsed. A command's include its start-up. */
  readonly seconds: number;
}

export interface OpenSolver {
  readonly name: string;
  /** What was inferred about it, a sentence each. */
  readonly notes: readonly string[];
  /** Known from a function's parameters, or measured once by a run of a few steps. */
  takes(ability: Ability): Promise<boolean>;
  /** Why this case must not be put to it. */
  refusal(spec: Case): Promise<string | undefined>;
  /** One at a time. Throws NotFinite for NaN, and RunError for a crash, a time-out or a garbled answer. */
  run(spec: Case, timeLimit?: number): Promise<SolverRun>;
  close(): Promise<void>;
}

export function isOutsideSolver(target: unknown): target is OutsideSolver {
  return typeof target === 'object' && target !== null && ('command' in target || 'function' in target);
}

export function solverName(solver: OutsideSolver): string {
  return 'command' in solver ? solver.command : solver.function;
}

/** The words of a command line that name this solver, unquoted. */
export function solverWords(solver: OutsideSolver): string[] {
  if ('command' in solver)
    return ['--solver', solver.command, ...(solver.request ? ['--request', solver.request] : [])];
  const values = Object.entries(solver.arguments ?? {}).flatMap(([name, value]) => ['--argument', `${name}=${value}`]);
  return ['--function', solver.function, ...values];
}

/** `own` are the cases that the user gave it. Their equations may be built into it, so it is trusted to know them. */
export async function openSolver(
  solver: OutsideSolver,
  own: readonly Case[],
  signal?: AbortSignal,
): Promise<OpenSolver> {
  const first = requestOf(own[0]);
  const connection =
    'command' in solver
      ? connectCommand(solver, signal)
      : await connectFunction(solver, first, signal).catch(rethrowWithRequest);
  const { ask, notes, close } = connection;
  const measured = abilitiesOf(connection, first);
  const takes = (ability: Ability): Promise<boolean> => measured(ability).catch(rethrowWithRequest);

  async function equationRefusal(equation: Equation): Promise<string | undefined> {
    const differing = (other: Equation): (keyof Equation)[] =>
      (Object.keys(equation) as (keyof Equation)[]).filter((name) => equation[name] !== other[name]);
    if (!own.some((each) => differing(completeEquation(each.equation)).length === 0)) {
      for (const name of differing(first.equation)) if (!(await takes(name))) return `its ${name} is built in`;
    }
    for (const term of 'command' in solver ? FURTHER_TERMS : []) {
      const isDropped = equation[term] !== 0 && !(await takes(term)) && (await takes('eps'));
      if (isDropped) return `it reads the equation but not ${term}, the coefficient of ${TERMS[term]}`;
    }
    return undefined;
  }

  return {
    name: solverName(solver),
    notes,
    takes,
    close,
    async refusal(spec) {
      const isOwn = (partOf: (each: Case) => unknown): boolean =>
        own.some((each) => String(partOf(each)) === String(partOf(spec)));
      if (!isOwn(({ domain }) => domain) && !(await takes('domain'))) return 'its interval is built in';
      if (!isOwn(cellsOf) && !(await takes('grid'))) return 'its number of nodes is built in';
      if (spec.initial.kind === 'manufactured' && !(await takes('source'))) return 'it takes no source term';
      if (spec.boundary === 'exact' && !(await takes('moving-ends'))) return 'it takes no end values that move';
      return equationRefusal(completeEquation(spec.equation));
    },
    async run(spec, timeLimit) {
      const request = requestOf(spec);
      const { x, u0 } = request;
      const started = performance.now();
      const answer = await ask(request, timeLimit).catch(rethrowWithRequest);
      const seconds = (performance.now() - started) / 1000;
      return { ...answer, x, h: (spec.domain[1] - spec.domain[0]) / (x.length - 1), u0, seconds };
    },
  };
}

/** Opens a solver that is a plain function. */
import { InputError, within } from '../../support/errors.js';
import { unknownName } from '../../support/suggest.js';
import { type Connection, DEFAULT_TIME_LIMIT } from '../connection.js';
import type { SolverRequest } from '../request.js';
import type { Binding, Convention } from './call-arguments.js';
import { askFunction, hasRole, isStepper } from './calls.js';
import { conventionsOf, conventionWords } from './conventions.js';
import { interpreterFor } from './head-start.js';
import { withLettersRead } from './letters.js';
import { roleOf, rolesOf, usualName } from './parameter-names.js';
import type { Signature } from './wire.js';

export interface SolverFunction {
  /** FILE:NAME, in Python, JavaScript or Octave. The name may be left out where the file has one function. */
  readonly function: string;
  /** Values for parameters that cannot be filled by name: numbers, words, known names, or formulas in those. */
  readonly arguments?: Readonly<Record<string, string | number>>;
  /** Seconds for one run. */
  readonly timeLimit?: number;
}

function bindingOf(signature: Signature, given: SolverFunction['arguments'] = {}): Binding {
  const { parameters } = signature;
  const names = parameters.map(({ name }) => name);
  const texts = Object.entries(given).map(([name, value]) => [name, String(value)]);
  const [stray] = texts.find(([name]) => !names.includes(name)) ?? [];
  if (stray !== undefined && !parameters.some(({ rest }) => rest)) throw unknownName('parameter', stray, names);
  // "periodic" is far more often the word that a parameter wants.
  const stated = new Map(
    texts.map(([name, text]) => [name, text === 'periodic' || !names.includes(name) ? undefined : roleOf(text)]),
  );
  const roles = rolesOf(parameters, stated);
  return { signature, roles, stated: Object.fromEntries(texts.filter(([name]) => !roles.has(name))) };
}

function filledWords({ signature, roles, stated }: Binding): string[] {
  const read = [...roles]
    .filter(([name, role]) => name !== usualName(role))
    .map(([name, role]) => `${name} as ${usualName(role)}`);
  const left = signature.parameters.filter(({ name, rest }) => !rest && !roles.has(name) && !(name in stated));
  return [
    ...(read.length > 0 ? [`Its parameters are read so: ${read.join(', ')}.`] : []),
    ...(left.length > 0 ? [`Left at their defaults: ${left.map(({ name }) => name).join(', ')}.`] : []),
  ];
}

export async function connectFunction(
  solver: SolverFunction,
  own: SolverRequest,
  signal?: AbortSignal,
): Promise<Connection> {
  const { function: target, timeLimit = DEFAULT_TIME_LIMIT } = solver;
  const { interpreter, signature: greeted } = interpreterFor(target, signal);
  try {
    const signature = await greeted;
    const literal = { ...within(target, () => bindingOf(signature, solver.arguments)), name: target, interpreter };
    const { periodic, otherwise } = await conventionsOf(
      literal,
      (convention, request) => askFunction(literal, convention, request, timeLimit),
      own,
    );
    const conventionFor = (request: SolverRequest): Convention => (request.periodic ? periodic : otherwise);
    const open = signature.parameters.filter(({ name }) => !Object.hasOwn(solver.arguments ?? {}, name));
    const roles = await withLettersRead(literal.roles, open, own, (reading, request) =>
      askFunction({ ...literal, roles: reading }, conventionFor(request), request, timeLimit),
    );
    const callee = { ...literal, roles };
    const knowsTime = !isStepper(callee);
    return {
      ask: (request, limit = timeLimit) => askFunction(callee, conventionFor(request), request, limit),
      known: { source: knowsTime && hasRole(callee, 'source', 'samples'), ...(!knowsTime && { 'moving-ends': false }) },
      mayFixSpacing: !hasRole(callee, 'x', 'h', 'request'),
      notes: [...filledWords(callee), conventionWords(callee, conventionFor(own))],
      close: () => interpreter.close(),
    };
  } catch (error) {
    await interpreter.close();
    throw error instanceof InputError && !error.message.startsWith(target)
      ? new InputError(`${target}: ${error.message}`)
      : error;
  }
}

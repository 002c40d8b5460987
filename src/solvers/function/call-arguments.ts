/** Turns a request into the arguments of one call, under one reading of the function's parameters. */
import { statedEquation } from '../../equations/family.js';
import { parseFormula } from '../../numerics/formula/parse.js';
import { stepsTo } from '../../simulation/march/clock.js';
import { InputError } from '../../support/errors.js';
import { toDigits } from '../../support/numbers.js';
import { type SolverRequest, sourceSamples } from '../request.js';
import { type Role, type Roles, roleOf } from './parameter-names.js';
import { type CallableName, packed, type Signature, unpacked, type Value } from './wire.js';

/** What names do not tell, and trial calls must. */
export interface Convention {
  /** Whether its arrays have the right end too. */
  readonly closed: boolean;
  /** N is the number of nodes less this. */
  readonly uncounted: number;
  /** L is half the interval. */
  readonly halved: boolean;
  /** Where a grid of its own making starts. */
  readonly origin: 'given' | 'zero' | 'centred';
  readonly initialIsCallable: boolean;
  readonly endsAreCallable: boolean;
  readonly otherArrays: boolean;
  /** What a parameter for time holds: one end, the output times, those after a 0, or the time of every step. */
  readonly clock: 'end' | 'outputs' | 'from-zero' | 'every-step';
}

export interface Binding {
  readonly signature: Signature;
  readonly roles: Roles;
  /** From the user: numbers, words and formulas. */
  readonly stated: Readonly<Record<string, string>>;
}

export function nodesOf({ x }: SolverRequest, { closed }: Convention): Float64Array {
  return closed ? x : x.subarray(0, -1);
}

/** From the function's own x to the request's. */
export function shiftOf({ x }: SolverRequest, { origin }: Convention): number {
  return { given: 0, zero: x[0], centred: (x[0] + x[x.length - 1]) / 2 }[origin];
}

export function timesOf({ dt, times }: SolverRequest, { clock }: Convention): readonly number[] {
  if (clock !== 'every-step') return clock === 'from-zero' ? [0, ...times] : times;
  return Array.from({ length: stepsTo(times[times.length - 1], dt) + 1 }, (_, step) => step * dt);
}

function valuesOf(request: SolverRequest, convention: Convention): (role: Role) => Value {
  const { equation, x, u0, dt, times, boundary, periodic = false } = request;
  const { otherArrays: other, halved, uncounted, clock } = convention;
  const nodes = nodesOf(request, convention);
  const [start, end, last] = [x[0], x[x.length - 1], times[times.length - 1]];
  const array = (values: ArrayLike<number>): Value => ({ array: packed(values), other });
  const callable = (name: CallableName, zero = false): Value => {
    const shift = shiftOf(request, convention);
    return { callable: name, nodes: packed(nodes.map((at) => at - shift)), other, zero };
  };
  const side = (name: 'left' | 'right'): Value =>
    request.endValues || convention.endsAreCallable ? callable(name) : { real: boundary[name] };
  const record = (roles: Role[], names: string[] = roles): Value => ({
    record: Object.fromEntries(roles.map((role, i) => [names[i], value(role)])),
  });
  const time = (): Value => (clock === 'end' ? { real: last } : { array: packed(timesOf(request, convention)) });
  const makers: Partial<Record<Role, () => Value>> = {
    x: () => array(nodes),
    initial: () => (convention.initialIsCallable ? callable('initial') : array(u0.subarray(0, nodes.length))),
    dt: () => ({ real: dt }),
    h: () => ({ real: (end - start) / (x.length - 1) }),
    count: () => ({ plain: nodes.length - uncounted }),
    length: () => ({ real: (end - start) / (halved ? 2 : 1) }),
    start: () => ({ real: start }),
    end: () => ({ real: end }),
    domain: () => ({ array: packed([start, end]) }),
    time,
    times: time,
    span: () => ({ array: packed([0, last]) }),
    origin: () => ({ real: 0 }),
    steps: () => ({ plain: stepsTo(last, dt) }),
    stride: () => ({ plain: clock === 'end' ? stepsTo(last, dt) : 1 }),
    // One for each step divides any run evenly, and so includes its last step.
    frames: () => ({ plain: stepsTo(last, dt) }),
    source: () => callable('source', !request.source),
    samples: () => ({ array: packed(sourceSamples({ ...request, x: nodes }).flat()), width: nodes.length }),
    left: () => side('left'),
    right: () => side('right'),
    boundary: () => record(['left', 'right', 'periodic']),
    periodic: () => ({ plain: periodic }),
    equation: () => record(Object.keys(statedEquation(equation)) as Role[]),
    request: () =>
      record(
        ['initial', 'equation', 'x', 'dt', 'times', 'boundary'],
        ['u0', 'equation', 'x', 'dt', 'times', 'boundary'],
      ),
    p: () => ({ plain: equation.p }),
    p2: () => ({ plain: equation.p2 }),
  };
  const value = (role: Role): Value => makers[role]?.() ?? { real: equation[role as keyof typeof equation] };
  return value;
}

const WORDS: Readonly<Record<string, boolean>> = { true: true, false: false };

/** A number, a formula in the known names, or else a word. */
function statedValue(text: string, value: (role: Role) => Value): Value {
  if (/^[+-]?\d+$/.test(text)) return { plain: Number(text) };
  if (Object.hasOwn(WORDS, text.toLowerCase())) return { plain: WORDS[text.toLowerCase()] };
  const [, , inQuotes] = /^(['"])(.*)\1$/s.exec(text) ?? [];
  if (inQuotes !== undefined || (/^[a-z][\w-]*$/i.test(text) && text !== 'pi' && !text.split('-').every(roleOf)))
    return { plain: inQuotes ?? text };
  const known = (text.match(/(?<![\d.])[a-z]\w*/gi) ?? []).flatMap((name) => {
    const role = roleOf(name);
    const each = role && value(role);
    return each && ('real' in each || 'plain' in each) ? [[name, 'real' in each ? each.real : each.plain]] : [];
  });
  const formula = parseFormula(text, [], Object.fromEntries(known));
  if (formula.kind !== 'number' || !Number.isFinite(formula.value))
    throw new InputError(`"${text}" is not a finite number`);
  return { real: formula.value };
}

export function argumentsOf(
  { signature, roles, stated }: Binding,
  request: SolverRequest,
  convention: Convention,
): Record<string, Value> {
  const value = valuesOf(request, convention);
  const filled = signature.parameters.flatMap(({ name, optional, rest }): [string, Value][] => {
    const role = roles.get(name);
    if (role === undefined || (optional && !request.source && (role === 'source' || role === 'samples'))) return [];
    const each = value(role);
    return rest && 'record' in each ? Object.entries(each.record) : [[name, each]];
  });
  const given = Object.entries(stated).map(([name, text]) => [name, statedValue(text, value)]);
  return Object.fromEntries([...filled, ...given]);
}

function shown(value: Value): string {
  if ('real' in value) return String(value.real);
  if ('plain' in value) return JSON.stringify(value.plain);
  if ('callable' in value) return '<function>';
  if ('record' in value) return `{${argumentWords(value.record)}}`;
  const values = unpacked(value.array);
  return values.length > 4
    ? `<${values.length} values>`
    : `[${Array.from(values, (each) => toDigits(each, 12)).join(', ')}]`;
}

export function argumentWords(given: Readonly<Record<string, Value>>): string {
  return Object.entries(given)
    .map(([name, value]) => `${name}=${shown(value)}`)
    .join(', ');
}

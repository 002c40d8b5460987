import { keptCode } from '../loops/kept-code.js';
import { type Expression, FUNCTIONS, OPERATORS } from './expression.js';
import { evaluateWide } from './wide-range.js';

/** Takes the values of up to four variables, in the order of their names. */
export type Compiled = (first?: number, second?: number, third?: number, fourth?: number) => number;

type Action = (x: number, y: number) => number;

const SMALL_POWERS = [2, 3, 4, 5, 6];
const VARIABLE_SLOTS = 4;
const ADD = 0;
const SUBTRACT = 1;
const MULTIPLY = 2;
const DIVIDE = 3;
const OTHER = 4;
const CODES: Readonly<Partial<Record<string, number>>> = { '+': ADD, '-': SUBTRACT, '*': MULTIPLY, '/': DIVIDE };

/** The calls after which a formula repays being written out. */
const OFTEN = 200;
/** V8 does not optimise a longer function. */
const MOST_WRITTEN_STEPS = 1500;

type Program = (slots: Float64Array, actions: readonly Action[]) => void;

const programOf = keptCode((source) => new Function('slots', 'actions', source) as Program);

/** The steps as JavaScript, with the same arithmetic. Its source holds only indices, never a user's text or numbers. */
function writtenOut(tape: Int32Array, result: number): Program {
  const made = new Set<number>();
  const name = (slot: number): string => (made.has(slot) ? `v${slot}` : `slots[${slot}]`);
  const lines: string[] = [];
  for (let k = 0; k < tape.length; k += 4) {
    const [code, target, x, y] = [tape[k], tape[k + 1], name(tape[k + 2]), name(tape[k + 3])];
    lines.push(
      `const v${target} = ${code === OTHER ? `actions[${k >> 2}](${x}, ${y})` : `${x} ${'+-*/'[code]} ${y}`};`,
    );
    made.add(target);
  }
  return programOf(`${lines.join('\n')}\nslots[${result}] = ${name(result)};`);
}

/** Lays the graph out as a list of steps over an array of slots. */
export function compile(expression: Expression, variables: readonly string[]): Compiled {
  const initial: number[] = new Array<number>(VARIABLE_SLOTS).fill(0);
  const placed = new Map<Expression, number>();
  const byKey = new Map<string, number>();
  /** Four numbers a step: its code, its target slot and its two operand slots. */
  const steps: number[] = [];
  const actions: Action[] = [];

  /** Equal steps, as derivatives have many of, are taken once. */
  function slotFor(key: string, value: number, make?: (slot: number) => void): number {
    let slot = byKey.get(key);
    if (slot === undefined) {
      slot = initial.push(value) - 1;
      byKey.set(key, slot);
      make?.(slot);
    }
    return slot;
  }

  function step(name: string, action: Action, first: number, second: number): number {
    return slotFor(`${name} ${first} ${second}`, 0, (slot) => {
      steps.push(CODES[name] ?? OTHER, slot, first, second);
      actions.push(action);
    });
  }

  /** By repeated squaring, which is many times faster than a call of pow. */
  function power(base: number, exponent: number): number {
    if (exponent === 1) return base;
    const half = exponent >> 1;
    return step('*', OPERATORS['*'], power(base, half), power(base, exponent - half));
  }

  function slotOf(node: Expression): number {
    if (node.kind === 'variable') return variables.indexOf(node.name);
    if (node.kind === 'number') return slotFor(Object.is(node.value, -0) ? '-0' : String(node.value), node.value);
    if (node.kind === 'call') return step(node.name, FUNCTIONS[node.name], place(node.argument), 0);
    const { operator, left, right } = node;
    if (operator === '^' && right.kind === 'number' && SMALL_POWERS.includes(right.value))
      return power(place(left), right.value);
    return step(operator, OPERATORS[operator], place(left), place(right));
  }

  function place(node: Expression): number {
    const slot = placed.get(node) ?? slotOf(node);
    placed.set(node, slot);
    return slot;
  }

  const result = place(expression);
  const slots = Float64Array.from(initial);
  const tape = Int32Array.from(steps);
  let calls = 0;
  let program: Program | undefined;
  return (first = 0, second = 0, third = 0, fourth = 0) => {
    slots[0] = first;
    slots[1] = second;
    slots[2] = third;
    slots[3] = fourth;
    if (program) program(slots, actions);
    else if (++calls === OFTEN && actions.length <= MOST_WRITTEN_STEPS) {
      program = writtenOut(tape, result);
      program(slots, actions);
    }
    for (let k = 0; !program && k < tape.length; k += 4) {
      const code = tape[k];
      const x = slots[tape[k + 2]];
      const y = slots[tape[k + 3]];
      if (code === MULTIPLY) slots[tape[k + 1]] = x * y;
      else if (code === ADD) slots[tape[k + 1]] = x + y;
      else if (code === SUBTRACT) slots[tape[k + 1]] = x - y;
      else if (code === DIVIDE) slots[tape[k + 1]] = x / y;
      else slots[tape[k + 1]] = actions[k >> 2](x, y);
    }
    if (Number.isFinite(slots[result]) || !Number.isFinite(first + second + third + fourth)) return slots[result];
    return evaluateWide(expression, variables, [first, second, third, fourth]);
  };
}

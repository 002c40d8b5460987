import { type Expression, FUNCTIONS, OPERATORS } from './expression.js';

/** Takes the values of up to four variables, in the order of their names. */
export type Compiled = (first?: number, second?: number, third?: number, fourth?: number) => number;

const VARIABLE_SLOTS = 4;
const ADD = 0;
const SUBTRACT = 1;
const MULTIPLY = 2;
const OTHER = 3;
const CODES: Readonly<Partial<Record<string, number>>> = { '+': ADD, '-': SUBTRACT, '*': MULTIPLY };

/** Lays the graph out as a list of steps over an array of slots. No JavaScript is generated or evaluated. */
export function compile(expression: Expression, variables: readonly string[]): Compiled {
  const initial: number[] = new Array<number>(VARIABLE_SLOTS).fill(0);
  const placed = new Map<Expression, number>();
  /** Four numbers a step: its code, its target slot and its two operand slots. */
  const steps: number[] = [];
  const actions: ((x: number, y: number) => number)[] = [];

  function place(node: Expression): number {
    if (node.kind === 'variable') return variables.indexOf(node.name);
    const earlier = placed.get(node);
    if (earlier !== undefined) return earlier;
    const slot = initial.push(node.kind === 'number' ? node.value : 0) - 1;
    placed.set(node, slot);
    if (node.kind === 'call') {
      steps.push(OTHER, slot, place(node.argument), 0);
      actions.push(FUNCTIONS[node.name]);
    } else if (node.kind === 'binary') {
      steps.push(CODES[node.operator] ?? OTHER, slot, place(node.left), place(node.right));
      actions.push(OPERATORS[node.operator]);
    }
    return slot;
  }

  const result = place(expression);
  const slots = Float64Array.from(initial);
  const tape = Int32Array.from(steps);
  return (first = 0, second = 0, third = 0, fourth = 0) => {
    slots[0] = first;
    slots[1] = second;
    slots[2] = third;
    slots[3] = fourth;
    for (let k = 0; k < tape.length; k += 4) {
      const code = tape[k];
      const x = slots[tape[k + 2]];
      const y = slots[tape[k + 3]];
      if (code === MULTIPLY) slots[tape[k + 1]] = x * y;
      else if (code === ADD) slots[tape[k + 1]] = x + y;
      else if (code === SUBTRACT) slots[tape[k + 1]] = x - y;
      else slots[tape[k + 1]] = actions[k >> 2](x, y);
    }
    return slots[result];
  };
}

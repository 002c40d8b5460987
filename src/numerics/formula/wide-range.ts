/** Evaluates a formula with exponents of any size, where a part overflows though the whole does not: 1/cosh(800)². */
import { type Expression, FUNCTIONS, type FunctionName, type Operator } from './expression.js';

/** mantissa · 2^exponent */
type Wide = readonly [mantissa: number, exponent: number];

/** Up to here, exp and its kin stay well within the range of a double. */
const PLAIN = 300;

function wide(mantissa: number, exponent = 0): Wide {
  if (mantissa === 0 || !Number.isFinite(mantissa)) return [mantissa, 0];
  const shift = Math.max(-1000, Math.floor(Math.log2(Math.abs(mantissa))));
  return [mantissa / 2 ** shift, exponent + shift];
}

const narrow = ([mantissa, exponent]: Wide): number => mantissa * 2 ** exponent;
const log2 = ([mantissa, exponent]: Wide): number => Math.log2(mantissa) + exponent;
const twoTo = (power: number, factor = 1): Wide =>
  Number.isFinite(power)
    ? wide(factor * 2 ** (power - Math.floor(power)), Math.floor(power))
    : wide(factor * 2 ** power);

function operate(operator: Operator, x: Wide, y: Wide): Wide {
  if (operator === '*') return wide(x[0] * y[0], x[1] + y[1]);
  if (operator === '/') return wide(x[0] / y[0], x[1] - y[1]);
  if (operator === '^') {
    const power = narrow(y);
    return twoTo(power * log2([Math.abs(x[0]), x[1]]), x[0] < 0 ? (-1) ** power : 1);
  }
  const other = operator === '+' ? y[0] : -y[0];
  const top = x[0] === 0 ? y[1] : other === 0 ? x[1] : Math.max(x[1], y[1]);
  return wide((x[0] && narrow([x[0], x[1] - top])) + (other && narrow([other, y[1] - top])), top);
}

function apply(name: FunctionName, argument: Wide): Wide {
  if (name === 'log') return wide(log2(argument) * Math.LN2);
  if (name === 'sqrt') return twoTo(log2(argument) / 2);
  if (name === 'abs') return [Math.abs(argument[0]), argument[1]];
  const z = narrow(argument);
  const size = Math.abs(z) * Math.LOG2E;
  if (Math.abs(z) > PLAIN) {
    if (name === 'exp') return twoTo(z * Math.LOG2E);
    if (name === 'cosh') return twoTo(size - 1);
    if (name === 'sinh') return twoTo(size - 1, Math.sign(z));
    if (name === 'sech') return twoTo(1 - size);
  }
  return wide(FUNCTIONS[name](z));
}

export function evaluateWide(expression: Expression, variables: readonly string[], values: readonly number[]): number {
  const known = new Map<Expression, Wide>();
  function compute(node: Expression): Wide {
    if (node.kind === 'number') return wide(node.value);
    if (node.kind === 'variable') return wide(values[variables.indexOf(node.name)]);
    if (node.kind === 'call') return apply(node.name, valueAt(node.argument));
    return operate(node.operator, valueAt(node.left), valueAt(node.right));
  }
  function valueAt(node: Expression): Wide {
    const value = known.get(node) ?? compute(node);
    known.set(node, value);
    return value;
  }
  return narrow(valueAt(expression));
}

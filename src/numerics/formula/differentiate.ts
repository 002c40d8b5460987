import { binary, call, type Expression, type FunctionName, lift, product, sum } from './expression.js';

/** f′(z), given z and f(z). */
const SLOPES: Record<FunctionName, (z: Expression, f: Expression) => Expression> = {
  sin: (z) => call('cos', z),
  cos: (z) => product(-1, call('sin', z)),
  tan: (_, f) => sum(1, product(f, f)),
  atan: (z) => binary(1, '/', sum(1, product(z, z))),
  exp: (_, f) => f,
  log: (z) => binary(1, '/', z),
  sqrt: (_, f) => binary(0.5, '/', f),
  abs: (z) => call('sign', z),
  sign: () => lift(0),
  sinh: (z) => call('cosh', z),
  cosh: (z) => call('sinh', z),
  tanh: (_, f) => binary(1, '-', product(f, f)),
  sech: (z, f) => product(-1, f, call('tanh', z)),
};

// Derivatives of a shared node are shared too; without this a fourth derivative grows exponentially.
const known = new WeakMap<Expression, Map<string, Expression>>();

export function differentiate(expression: Expression, name: string, order = 1): Expression {
  if (order === 0) return expression;
  const byName = known.get(expression) ?? new Map<string, Expression>();
  const first = byName.get(name) ?? firstDerivative(expression, name);
  known.set(expression, byName.set(name, first));
  return differentiate(first, name, order - 1);
}

function firstDerivative(node: Expression, name: string): Expression {
  const d = (part: Expression): Expression => differentiate(part, name);
  if (node.kind === 'number') return lift(0);
  if (node.kind === 'variable') return lift(node.name === name ? 1 : 0);
  if (node.kind === 'call') return product(SLOPES[node.name](node.argument, node), d(node.argument));
  const { operator, left, right } = node;
  if (operator === '+' || operator === '-') return binary(d(left), operator, d(right));
  if (operator === '*') return sum(product(d(left), right), product(left, d(right)));
  if (operator === '/') return binary(binary(d(left), '-', product(node, d(right))), '/', right);
  if (right.kind !== 'number') return product(node, d(product(right, call('log', left))));
  // The power rule would meet 0 · ∞ where a fractional power of sech underflows.
  if (left.kind === 'call' && left.name === 'sech') {
    return product(-right.value, node, call('tanh', left.argument), d(left.argument));
  }
  return product(right.value, binary(left, '^', right.value - 1), d(left));
}

/** Arithmetic expressions as graphs. The constructors fold constants, which keeps high derivatives small. */

export const FUNCTIONS = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  atan: Math.atan,
  exp: Math.exp,
  log: Math.log,
  sqrt: Math.sqrt,
  abs: Math.abs,
  sign: Math.sign,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  sech: (x: number): number => 1 / Math.cosh(x),
} as const;

export const OPERATORS = {
  '+': (x: number, y: number): number => x + y,
  '-': (x: number, y: number): number => x - y,
  '*': (x: number, y: number): number => x * y,
  '/': (x: number, y: number): number => x / y,
  '^': (x: number, y: number): number => x ** y,
} as const;

export type FunctionName = keyof typeof FUNCTIONS;
export type Operator = keyof typeof OPERATORS;

export type Expression =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'call'; readonly name: FunctionName; readonly argument: Expression }
  | { readonly kind: 'binary'; readonly operator: Operator; readonly left: Expression; readonly right: Expression };

export type Operand = Expression | number;

export function lift(operand: Operand): Expression {
  return typeof operand === 'number' ? { kind: 'number', value: operand } : operand;
}

export function call(name: FunctionName, argument: Expression): Expression {
  return argument.kind === 'number' ? lift(FUNCTIONS[name](argument.value)) : { kind: 'call', name, argument };
}

export function binary(first: Operand, operator: Operator, second: Operand): Expression {
  const left = lift(first);
  const right = lift(second);
  const l = left.kind === 'number' ? left.value : undefined;
  const r = right.kind === 'number' ? right.value : undefined;
  if (l !== undefined && r !== undefined) return lift(OPERATORS[operator](l, r));
  if (r === (operator === '+' || operator === '-' ? 0 : 1)) return left;
  if ((operator === '+' && l === 0) || (operator === '*' && l === 1)) return right;
  if ((operator === '*' && (l === 0 || r === 0)) || (operator === '/' && l === 0)) return lift(0);
  if (operator === '^' && r === 0) return lift(1);
  return { kind: 'binary', operator, left, right };
}

export function sum(...terms: Operand[]): Expression {
  return terms.reduce<Expression>((total, term) => binary(total, '+', term), lift(0));
}

export function product(...factors: Operand[]): Expression {
  return factors.reduce<Expression>((total, factor) => binary(total, '*', factor), lift(1));
}

export function dependsOn(expression: Expression, name: string): boolean {
  if (expression.kind === 'call') return dependsOn(expression.argument, name);
  if (expression.kind === 'binary') return dependsOn(expression.left, name) || dependsOn(expression.right, name);
  return expression.kind === 'variable' && expression.name === name;
}

import { createRequire } from 'node:module';
import { InputError, messageOf, within } from '../../support/errors.js';
import { memo } from '../../support/memo.js';
import { unknownName } from '../../support/suggest.js';
import {
  binary,
  call,
  type Expression,
  FUNCTIONS,
  type FunctionName,
  lift,
  OPERATORS,
  type Operator,
} from './expression.js';

const LONGEST_FORMULA = 2000;

/** The parts of jsep's syntax tree that arithmetic uses. */
type Syntax = { grouped?: boolean } & (
  | { type: 'Literal'; value: unknown }
  | { type: 'Identifier'; name: string }
  | { type: 'UnaryExpression'; operator: string; argument: Syntax }
  | { type: 'BinaryExpression'; operator: string; left: Syntax; right: Syntax }
  | { type: 'CallExpression'; callee: Syntax; arguments: Syntax[] }
  | { type: 'Compound' }
);

interface Parser {
  parse(): Syntax;
  gobbleGroup(): Syntax | false;
}

interface ParserClass {
  new (text: string): Parser;
  addBinaryOp(operator: string, precedence: number, rightToLeft: boolean): void;
}

let Loaded: (new (text: string) => Parser) | undefined;

/** Loaded on demand, since the command's flags import this file. It remembers brackets, to tell (-x)^2 from -x^2. */
function parserClass(): new (text: string) => Parser {
  // jsep's type declarations leave out its class.
  const { Jsep } = createRequire(import.meta.url)('jsep') as { Jsep: ParserClass };
  for (const power of ['^', '**']) Jsep.addBinaryOp(power, 11, true);
  return class extends Jsep {
    override gobbleGroup(): Syntax | false {
      const group = super.gobbleGroup();
      return group && { ...group, grouped: true };
    }
  };
}

/** Formulas are pasted from NumPy and MATLAB programs, and from papers. */
function plainSpelling(text: string): string {
  return text
    .replace(/\b(?:np|numpy|math|Math)\./g, '')
    .replace(/\.(?=[*/^])/g, '')
    .replace(/π|\bPI\b/g, 'pi')
    .replace(/\bln\b/g, 'log')
    .replace(/\barctan\b/g, 'atan')
    .replace(/[·×]/g, '*')
    .replaceAll('−', '-');
}

/** Parses arithmetic in the named variables, pi and the given constants. */
export function parseFormula(text: string, variables: readonly string[], constants: Readonly<object> = {}): Expression {
  if (text.length > LONGEST_FORMULA) throw new InputError(`a formula may have ${LONGEST_FORMULA} characters at most`);
  const names = new Map<string, Expression>([['pi', lift(Math.PI)]]);
  for (const [name, value] of Object.entries(constants)) names.set(name, lift(value as number));
  for (const name of variables) names.set(name, { kind: 'variable', name });
  const translate = (node: Syntax): Expression => translateNode(node, names, translate);
  return within(`in the formula "${text}"`, () => translate(syntaxOf(text)));
}

/** The value of a formula of numbers alone, with every number and every result rounded to single precision. */
export function evaluateInSinglePrecision(text: string): number {
  const valueIn = (node: Expression): number => (node.kind === 'number' ? node.value : Number.NaN);
  const rounded = (node: Syntax): Expression => lift(Math.fround(valueIn(translateNode(node, new Map(), rounded))));
  return within(`in the formula "${text}"`, () => valueIn(rounded(syntaxOf(text))));
}

const parsed = memo<Syntax>(1000);

function syntaxOf(text: string): Syntax {
  if (text.trim() === '') throw new InputError('it is empty');
  try {
    Loaded ??= parserClass();
    const Reader = Loaded;
    return parsed(text, () => new Reader(plainSpelling(text)).parse());
  } catch (error) {
    throw new InputError(messageOf(error));
  }
}

function translateNode(
  node: Syntax,
  names: ReadonlyMap<string, Expression>,
  translate: (part: Syntax) => Expression,
): Expression {
  if (node.type === 'Literal' && typeof node.value === 'number') return lift(node.value);
  if (node.type === 'Identifier') {
    const named = names.get(node.name);
    if (!named) throw new InputError(`unknown name "${node.name}". It may use ${[...names.keys()].join(', ')}.`);
    return named;
  }
  if (node.type === 'UnaryExpression' && (node.operator === '-' || node.operator === '+')) {
    return binary(0, node.operator, translate(node.argument));
  }
  if (node.type === 'BinaryExpression') {
    const operator = node.operator === '**' ? '^' : node.operator;
    if (!Object.hasOwn(OPERATORS, operator)) throw new InputError(`"${operator}" is not one of + - * / ^`);
    const { left, right } = node;
    // jsep binds a sign tighter than a power; mathematics does not.
    if (operator === '^' && left.type === 'UnaryExpression' && !left.grouped) {
      return translate({ ...left, argument: { ...node, left: left.argument } });
    }
    return binary(translate(left), operator as Operator, translate(right));
  }
  if (node.type === 'CallExpression' && node.callee.type === 'Identifier') {
    const { name } = node.callee;
    if (!Object.hasOwn(FUNCTIONS, name)) throw unknownName('function', name, Object.keys(FUNCTIONS));
    if (node.arguments.length !== 1) throw new InputError(`${name} takes one argument`);
    return call(name as FunctionName, translate(node.arguments[0]));
  }
  throw new InputError(node.type === 'Compound' ? 'an operator is missing between two terms' : 'it is not arithmetic');
}

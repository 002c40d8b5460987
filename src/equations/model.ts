/** Turns a case's equation and initial data into functions. */
import { type Compiled, compile } from '../numerics/formula/compile.js';
import { differentiate } from '../numerics/formula/differentiate.js';
import { binary, type Expression, product, sum } from '../numerics/formula/expression.js';
import { parseFormula } from '../numerics/formula/parse.js';
import { within } from '../support/errors.js';
import type { Boundary, Case, InitialData } from './case.js';
import { completeEquation, type Equation } from './family.js';
import { computedWave } from './petviashvili.js';
import { lacksClosedForm, type SolitaryWave, solitaryWave } from './solitary.js';

/** A function of x and t, or its derivative of the given order in x. */
export type Profile = (x: number, t: number, derivative?: number) => number;

export interface Model {
  readonly equation: Equation;
  readonly initial: InitialData;
  readonly boundary: Boundary;
  /**
   * The initial data at t = 0. Where `motion` is not 'none' it extends to t > 0, for error norms and for the
   * methods that take a second level or end values from it.
   */
  readonly profile: Profile;
  /** Whether `profile` at t > 0 is the exact solution, a sum of waves that ignore each other, or meaningless. */
  readonly motion: 'exact' | 'free-waves' | 'none';
  /** The right-hand side of the equation, where it is not zero. */
  readonly source?: (x: number, t: number) => number;
}

const SPACE_TIME = ['x', 't'];

export function buildModel(problem: Pick<Case, 'equation' | 'initial' | 'boundary'>): Model {
  const { initial } = problem;
  const equation = completeEquation(problem.equation);
  const computed: Profile[] = [];
  const expression = within('initial', () => expressionOf(equation, initial, computed));
  return {
    equation,
    initial,
    boundary: { left: inflowOf(initial), right: 0, ...problem.boundary },
    profile: computed.reduce(added, profileOf(expression)),
    motion: motionOf(initial),
    ...(initial.kind === 'manufactured' && { source: compile(residual(equation, expression), SPACE_TIME) }),
  };
}

export function profileOf(expression: Expression): Profile {
  const derivatives: Compiled[] = [];
  return (x, t, order = 0) => {
    derivatives[order] ??= compile(differentiate(expression, 'x', order), SPACE_TIME);
    return derivatives[order](x, t);
  };
}

function added(first: Profile, second: Profile): Profile {
  return (x, t, order) => first(x, t, order) + second(x, t, order);
}

export function waveExpression(wave: SolitaryWave): Expression {
  return parseFormula('amplitude*sech(wavenumber*(x - x0 - speed*t))^power', SPACE_TIME, wave);
}

/** The left-hand side of the equation for u(x, t): zero for a solution. */
function residual({ a, b, c, mu, eps, p }: Equation, u: Expression): Expression {
  const rate = differentiate(u, 't');
  return sum(
    rate,
    product(sum(a, product(eps, binary(u, '^', p))), differentiate(u, 'x')),
    product(b, differentiate(u, 'x', 3)),
    product(c, differentiate(rate, 'x', 4)),
    product(-mu, differentiate(rate, 'x', 2)),
  );
}

/** The part of the data that has a formula. Each wave that has none is added to `computed`. */
function expressionOf(equation: Equation, data: InitialData, computed: Profile[]): Expression {
  switch (data.kind) {
    case 'solitary':
      if (!lacksClosedForm(equation, data)) return waveExpression(solitaryWave(equation, data));
      computed.push(computedWave(equation, data));
      return sum();
    case 'gaussian': {
      const { amplitude = 1, x0 = 0, width = 1 } = data;
      return parseFormula('amplitude*exp(-((x - x0)/width)^2)', ['x'], { amplitude, x0, width });
    }
    case 'bore': {
      const { amplitude, x0 = 0, width } = data;
      const text = `amplitude/2*(1 - tanh((${data.localised ? 'abs(x)' : 'x'} - x0)/width))`;
      return parseFormula(text, ['x'], { amplitude, x0, width });
    }
    case 'formula':
      return parseFormula(data.formula, ['x']);
    case 'manufactured':
      return parseFormula(data.formula, SPACE_TIME);
    case 'sum':
      return sum(...data.terms.map((term, i) => within(`terms[${i}]`, () => expressionOf(equation, term, computed))));
  }
}

function motionOf(data: InitialData): Model['motion'] {
  if (data.kind === 'solitary' || data.kind === 'manufactured') return 'exact';
  if (data.kind !== 'sum' || data.terms.some((term) => term.kind !== 'solitary')) return 'none';
  return data.terms.length === 1 ? 'exact' : 'free-waves';
}

function inflowOf(data: InitialData): number {
  if (data.kind === 'sum') return data.terms.reduce((total, term) => total + inflowOf(term), 0);
  return data.kind === 'bore' && !data.localised ? data.amplitude : 0;
}

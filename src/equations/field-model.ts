/** Turns a field case's formulas into functions. */
import { differentiate } from '../numerics/formula/differentiate.js';
import { binary, type Expression, product, sum } from '../numerics/formula/expression.js';
import { parseFormula } from '../numerics/formula/parse.js';
import { type Sampler, sampler } from '../numerics/formula/sample.js';
import { InputError, within } from '../support/errors.js';
import type { EfkField, FieldCase, RlwField } from './field-case.js';

export const AXES = ['x', 'y', 'z'] as const;

/** A function of space and time. It takes the points, as an array of coordinates for each axis, and then the times. */
export type Field = (points: readonly Float64Array[]) => Sampler;

export interface FieldModel {
  readonly equation: Required<RlwField> | EfkField;
  /** The initial data at t = 0; where `exact`, the solution at every time. */
  readonly profile: Field;
  readonly exact: boolean;
  /** u, u_t and Δu on the boundary. */
  readonly boundary: { readonly u: Field; readonly rate: Field; readonly laplacian: Field };
  readonly source?: Field;
  /** The left-hand side of the equation for `profile`. */
  readonly residual: Field;
}

function fieldOf(expression: Expression): Field {
  return (points) => sampler(expression, AXES, points);
}

function parseField(text: string, dimensions: number): Expression {
  return parseFormula(text, [...AXES.slice(0, dimensions), 't']);
}

export function formulaField(text: string, dimensions: number): Field {
  return fieldOf(parseField(text, dimensions));
}

/** The sum over the axes of the derivatives of that order. */
function axisSum(u: Expression, order: number): Expression {
  return sum(...AXES.map((axis) => differentiate(u, axis, order)));
}

function residualOf(equation: FieldModel['equation'], u: Expression): Expression {
  const rate = differentiate(u, 't');
  if (equation.kind === 'efk') {
    const laplacian = axisSum(u, 2);
    return sum(rate, product(equation.gamma, axisSum(laplacian, 2)), product(u, u, u), product(-1, sum(laplacian, u)));
  }
  const { a, mu, eps, p } = equation;
  return sum(rate, product(sum(a, product(eps, binary(u, '^', p))), axisSum(u, 1)), product(-mu, axisSum(rate, 2)));
}

export function buildFieldModel(spec: Pick<FieldCase, 'equation' | 'initial' | 'boundary' | 'source'>): FieldModel {
  const { initial, boundary = {} } = spec;
  const equation = spec.equation.kind === 'rlw' ? { a: 0, eps: 0, p: 1, ...spec.equation } : spec.equation;
  const exact = initial.kind !== 'formula';
  for (const name of ['boundary', 'source'] as const) {
    if (exact && spec[name])
      throw new InputError(`${name}: leave it out, since it follows from the ${initial.kind} solution`);
  }
  if (equation.kind === 'rlw' && boundary.laplacian) throw new InputError('boundary.laplacian: RLW takes only u');
  const parsed = (place: string, text: string): Expression =>
    within(place, () => parseField(text, equation.dimensions));
  const u = parsed('initial', initial.formula);
  const held = boundary.u ? parsed('boundary.u', boundary.u) : u;
  const residual = fieldOf(residualOf(equation, u));
  return {
    equation,
    profile: fieldOf(u),
    exact,
    boundary: {
      u: fieldOf(held),
      rate: fieldOf(differentiate(held, 't')),
      laplacian: fieldOf(boundary.laplacian ? parsed('boundary.laplacian', boundary.laplacian) : axisSum(u, 2)),
    },
    ...(spec.source && { source: fieldOf(parsed('source', spec.source)) }),
    ...(initial.kind === 'manufactured' && { source: residual }),
    residual,
  };
}

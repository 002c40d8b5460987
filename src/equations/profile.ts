import { type Compiled, compile } from '../numerics/formula/compile.js';
import { differentiate } from '../numerics/formula/differentiate.js';
import type { Expression } from '../numerics/formula/expression.js';

/** A function of x and t, or its derivative of the given order in x. */
export type Profile = (x: number, t: number, derivative?: number) => number;

export const SPACE_TIME = ['x', 't'];

export function profileOf(expression: Expression): Profile {
  const derivatives: Compiled[] = [];
  return (x, t, order = 0) => {
    derivatives[order] ??= compile(differentiate(expression, 'x', order), SPACE_TIME);
    return derivatives[order](x, t);
  };
}

export function added(first: Profile, second: Profile): Profile {
  return (x, t, order) => first(x, t, order) + second(x, t, order);
}

/** Puts a function into the equation. */
import { differentiate } from '../numerics/formula/differentiate.js';
import { binary, type Expression, product, sum } from '../numerics/formula/expression.js';
import { maxAbs } from '../numerics/vectors.js';
import { toDigits } from '../support/numbers.js';
import type { Case } from './case.js';
import type { Equation } from './family.js';
import { profileOf } from './profile.js';

/** The linear terms of the left-hand side for u(x, t). */
export function linearTerms({ a, b, c, d, mu, nu }: Equation, u: Expression): Expression[] {
  const rate = differentiate(u, 't');
  const term = (factor: number, of: Expression, order: number): Expression =>
    factor === 0 ? sum() : product(factor, differentiate(of, 'x', order));
  return [rate, term(a, u, 1), term(b, u, 3), term(c, rate, 4), term(-mu, rate, 2), term(d, u, 5), term(-nu, u, 2)];
}

/** All the terms of the left-hand side, which add up to zero for a solution. */
export function termsOf(equation: Equation, u: Expression): Expression[] {
  const { eps, p, eps2, p2 } = equation;
  const slope = differentiate(u, 'x');
  return [
    ...linearTerms(equation, u),
    product(eps, binary(u, '^', p), slope),
    product(eps2, binary(u, '^', p2), slope),
  ];
}

export interface Residual {
  readonly size: number;
  /** Of the largest term. Not finite if the function is not. */
  readonly share: number;
  readonly x: number;
  readonly t: number;
}

/** Points at which a formula is looked at: at least as dense as the grid, and off it, where a kink may sit. */
export function samplePoints({ domain: [left, right], h }: Pick<Case, 'domain' | 'h'>): Float64Array {
  const count = Math.min(Math.max(Math.round((right - left) / h), 256), 8192);
  return new Float64Array(count).map((_, i) => left + ((i + 0.382) * (right - left)) / count);
}

/** The largest value of the left-hand side at these points and times. */
export function residualOf(equation: Equation, u: Expression, x: Float64Array, times: readonly number[]): Residual {
  const terms = termsOf(equation, u).map(profileOf);
  let worst = { size: 0, x: x[0], t: 0 };
  let largest = 0;
  for (const t of times) {
    for (const at of x) {
      const values = Float64Array.from(terms, (term) => term(at, t));
      const size = Math.abs(values.reduce((total, value) => total + value));
      if (!Number.isFinite(size)) return { size, share: size, x: toDigits(at, 4), t };
      largest = Math.max(largest, maxAbs(values));
      if (size > worst.size) worst = { size, x: toDigits(at, 4), t };
    }
  }
  return { ...worst, share: worst.size === 0 ? 0 : worst.size / largest };
}

import type { Equation } from '../../equations/family.js';
import { plus, power, type Sequence, times } from '../../numerics/loops/sequence.js';

/** One term eps u^p u_x. */
export type Power = Pick<Equation, 'eps' | 'p'>;

/** The nonlinear terms that the equation has. */
export function powersOf({ eps, p, eps2, p2 }: Equation): Power[] {
  return [
    { eps, p },
    { eps: eps2, p: p2 },
  ].filter((term) => term.eps !== 0);
}

export function highestPower(equation: Equation): number {
  return Math.max(1, ...powersOf(equation).map(({ p }) => p));
}

/** The sum of a formula over those terms. */
export function overPowers(equation: Equation, formula: (term: Power) => Sequence): Sequence {
  return plus(...powersOf(equation).map(formula));
}

/** The factor of u_x in the nonlinear terms. */
export function speedAt(equation: Equation, u: Sequence): Sequence {
  return overPowers(equation, ({ eps, p }) => times(eps, power(u, p - 1), u));
}

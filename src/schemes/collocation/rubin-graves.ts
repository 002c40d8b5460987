import type { Equation } from '../../equations/family.js';
import { power, type Sequence, times } from '../../numerics/loops/sequence.js';
import { overPowers, speedAt } from '../spline/nonlinear.js';

/** The option of a scheme whose paper states the Rubin–Graves form, and whose tables come from one of the `others`. */
export function linearisationOption<const Others extends Record<string, string>>(others: Others) {
  return {
    summary: 'how the nonlinear term is made linear',
    default: 'rubin-graves',
    words: { 'rubin-graves': 'the Rubin–Graves linearisation', ...others },
  } as const;
}

/** The derivatives of eps u^p u_x at the nodal values v and vx: `speed` for u_x, and `reaction` for u. */
export function tangentAt(equation: Equation, v: Sequence, vx: Sequence): { speed: Sequence; reaction: Sequence } {
  return {
    speed: speedAt(equation, v),
    reaction: overPowers(equation, ({ eps, p }) => times(p * eps, power(v, p - 1), vx)),
  };
}

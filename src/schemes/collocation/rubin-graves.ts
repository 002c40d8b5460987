import type { Equation } from '../../equations/family.js';
import { scaledProduct } from '../../numerics/vectors.js';
import type { CrankNicolson } from '../spline/crank-nicolson.js';

/** The option of a scheme whose paper states the Rubin–Graves form, and whose tables come from one of the `others`. */
export function linearisationOption<const Others extends Record<string, string>>(others: Others) {
  return {
    summary: 'how the nonlinear term is made linear',
    default: 'rubin-graves',
    words: { 'rubin-graves': 'the Rubin–Graves linearisation', ...others },
  } as const;
}

/** Sets the derivatives of eps u^p u_x at the nodal values v and vx: `speed` for u_x, and `reaction` for u. */
export function lineariseAt(
  { speed, reaction }: CrankNicolson,
  { eps, p }: Equation,
  v: Float64Array,
  vx: Float64Array,
): void {
  scaledProduct(speed, eps, v, p - 1, v);
  scaledProduct(reaction, p * eps, v, p - 1, vx);
}

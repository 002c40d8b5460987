/**
 * Solitary waves with two nonlinear terms, for p2 = 2p and c = d = 0. Integrated twice, the equation is
 *   u′² = k² u² (1 − α u^p − β u^2p),   k² = (v − a)/(b + mu v),
 *   α = 2 eps / ((p+1)(p+2)(v − a)),   β = eps2 / ((p+1)(2p+1)(v − a)),
 * which u^−p = α/2 ± √(α²/4 + β) cosh(p k (x − x0 − v t)) solves.
 */
import type { Expression } from '../numerics/formula/expression.js';
import { parseFormula } from '../numerics/formula/parse.js';
import { InputError } from '../support/errors.js';
import type { SolitaryData } from './case.js';
import type { Equation } from './family.js';

export function gardnerWave(equation: Equation, data: SolitaryData): { expression: Expression; speed: number } {
  const { a, b, c, d, mu, eps, p, eps2, p2 } = equation;
  if (p2 !== 2 * p || c !== 0 || d !== 0) {
    throw new InputError('with eps2, a solitary wave is known only for p2 = 2p and c = d = 0. Give a formula instead.');
  }
  const { amplitude, x0 = 0 } = data;
  if ((amplitude === undefined) === (data.speed === undefined)) {
    throw new InputError('with eps2, a solitary wave needs either its "speed" or its "amplitude"');
  }
  const [first, second] = [(2 * eps) / ((p + 1) * (p + 2)), eps2 / ((p + 1) * (2 * p + 1))];
  const peak = amplitude === undefined ? undefined : amplitude ** p;
  const speed = peak === undefined ? (data.speed as number) : a + first * peak + second * peak * peak;
  const half = first / (speed - a) / 2;
  const root = Math.sqrt(half * half + second / (speed - a));
  const swing = peak === undefined ? (half < 0 && p % 2 === 1 ? -root : root) : 1 / peak - half;
  const k = Math.sqrt((speed - a) / (b + mu * speed));
  const sign = p % 2 === 1 ? Math.sign(swing) : Math.sign(amplitude ?? 1);
  // u^−p must keep its sign, which for an even p is +.
  if (!(k > 0 && Number.isFinite(k) && swing * (half + swing) > 0 && (p % 2 === 1 || swing > 0))) {
    throw new InputError(
      `this equation has no solitary wave of speed ${speed}. "speed" is the full speed of the wave.`,
    );
  }
  const constants = { sign, p, k, x0, speed, half: half * Math.sign(swing), swing: Math.abs(swing) };
  const sech = 'sech(p*k*(x - x0 - speed*t))';
  return { expression: parseFormula(`sign*${sech}^(1/p)/(half*${sech} + swing)^(1/p)`, ['x', 't'], constants), speed };
}

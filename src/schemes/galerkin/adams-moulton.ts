import type { Rate } from './weak-form.js';

/** The rules v^{n+1} = v^n + dt (θ1 v_t^{n+1} + θ2 v_t^n + θ3 v_t^{n−1}), as [θ1, θ2, θ3]. */
export type Rule = readonly [number, number, number];

export const CRANK_NICOLSON: Rule = [1 / 2, 1 / 2, 0];
export const ADAMS_MOULTON: Rule = [5 / 12, 2 / 3, -1 / 12];

/** The larger |g| of the rule for v_t = λv, at z = x + iy = λ dt: a root of (1 − θ1 z) g² − (1 + θ2 z) g − θ3 z. */
export function growthFactor([first, second, third]: Rule, { damping, frequency }: Rate, dt: number): number {
  const [x, y] = [-damping * dt, frequency * dt];
  // The discriminant is 1 + linear · z + square · z².
  const [linear, square] = [2 * second + 4 * third, second * second - 4 * first * third];
  const real = 1 + linear * x + square * (x * x - y * y);
  const imaginary = (linear + 2 * square * x) * y;
  const size = Math.hypot(real, imaginary) ** 0.5;
  const angle = Math.atan2(imaginary, real) / 2;
  const roots = [size, -size].map((root) =>
    Math.hypot(1 + second * x + root * Math.cos(angle), second * y + root * Math.sin(angle)),
  );
  return Math.max(...roots) / (2 * Math.hypot(1 - first * x, first * y));
}

/** The rules v^{n+1} = v^n + dt (θ1 v_t^{n+1} + θ2 v_t^n + θ3 v_t^{n−1}), as [θ1, θ2, θ3]. */
export type Rule = readonly [number, number, number];

export const CRANK_NICOLSON: Rule = [1 / 2, 1 / 2, 0];
export const ADAMS_MOULTON: Rule = [5 / 12, 2 / 3, -1 / 12];

/** The larger |g| of the rule for v_t = iωv, at y = ω dt: a root of (1 − iθ1 y) g² − (1 + iθ2 y) g − iθ3 y. */
export function growthFactor([first, second, third]: Rule, y: number): number {
  const real = 1 + (4 * first * third - second * second) * y * y;
  const imaginary = (2 * second + 4 * third) * y;
  const size = Math.hypot(real, imaginary) ** 0.5;
  const angle = Math.atan2(imaginary, real) / 2;
  const roots = [size, -size].map((root) =>
    Math.hypot(1 + root * Math.cos(angle), second * y + root * Math.sin(angle)),
  );
  return Math.max(...roots) / (2 * Math.hypot(1, first * y));
}

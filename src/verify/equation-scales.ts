/** The sizes that an equation sets for itself. */
import { advection, damping, type Equation, frequency } from '../equations/family.js';

/** What is sought may lie at any scale, so the wavenumbers fall geometrically from the highest. */
const SHARES = Array.from({ length: 64 }, (_, i) => 0.88 ** i);

/** The linear equation with u^p frozen at `level`^p. */
export function frozen(equation: Equation, level: number): Equation {
  return { ...equation, a: advection(equation, level), eps: 0, eps2: 0 };
}

export function highestFrequency(linear: Equation, top: number): number {
  return SHARES.reduce((most, share) => Math.max(most, Math.abs(frequency(linear, top * share))), 0);
}

/** How fast the modes up to `top` turn or decay, at the most. */
export function fastestRate(linear: Equation, top: number): number {
  const turning = highestFrequency(linear, top);
  if (linear.nu === 0) return turning;
  return SHARES.reduce((most, share) => Math.max(most, Math.abs(damping(linear, top * share))), turning);
}

export function groupSpeeds(linear: Equation, top: number): number[] {
  return SHARES.map((share) => top * share).map(
    (k) => (frequency(linear, 1.001 * k) - frequency(linear, k)) / (0.001 * k),
  );
}

/** The length over which 1 − mu ∂² + c ∂⁴ spreads a disturbance at once, falling by a factor e. */
export function reach({ mu, c }: Equation): number {
  return Math.max(Math.sqrt(Math.abs(mu)), Math.SQRT2 * Math.abs(c) ** 0.25);
}

/** How far a disturbance is felt, down to e^−`folds`, beyond its `travel`: a moving skirt widens with time. */
export function skirt(length: number, folds: number, travel: number): number {
  return folds * length + Math.sqrt(2 * travel * folds * length);
}

export function powerOfTwoAbove(count: number): number {
  return 2 ** Math.ceil(Math.log2(count));
}

export function powerOfTwoBelow(value: number): number {
  return 2 ** Math.floor(Math.log2(value));
}

/** Within 3e-10 of `dt`, a step of which any count is exact in binary, so that every way of keeping time agrees. */
export function exactStep(dt: number): number {
  const unit = powerOfTwoBelow(dt) * 2 ** -31;
  return unit * Math.round(dt / unit);
}

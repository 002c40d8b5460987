/**
 * Restores I2 or I3 after a step by relaxing u about its mean ū:  u ← ū + γ (u − ū).
 *
 * That leaves I1 alone, and either invariant is a polynomial in γ with a root within the local error of 1. Unlike
 * relaxation along the step's own increment, it does not stretch time, so the method keeps its order at a fixed dt.
 */
import type { Equation } from '../../equations/family.js';
import type { Modes } from '../../numerics/tensor/modes.js';
import { integerPower } from '../../numerics/vectors.js';
import { Breakdown } from '../../support/errors.js';
import type { FourierSpace } from './space.js';

const MOST_ITERATIONS = 20;
/** Newton's method doubles the digits, so the correction after one of this size is below round-off. */
const SETTLED = 1e-9;

/** Returns a function that gives `spectrum` back the value of the invariant that it has now. */
export function relaxation(name: 'I2' | 'I3', equation: Equation, space: FourierSpace, spectrum: Modes): () => void {
  const { a, b, d, eps, p, eps2, p2 } = equation;
  const { size, wavenumbers, gains, loops } = space;
  const { re, im } = spectrum;
  const mean = re[0];
  // By Parseval's theorem.
  const weights = wavenumbers.map(
    (k, slot) => size * loops.counts[slot] * (name === 'I2' ? 1 / gains[slot] : (a - b * k ** 2 + d * k ** 4) / 2),
  );
  let quadratic = 0;
  let u: Float64Array = new Float64Array(0);
  let value = 0;
  let slope = 0;

  function read(): void {
    quadratic = 0;
    for (let slot = 1; slot < re.length; slot++) quadratic += weights[slot] * (re[slot] ** 2 + im[slot] ** 2);
    if (name === 'I2') return;
    u = space.sample(spectrum, 0);
    space.transforms++;
  }

  /** The part of the invariant that depends on γ, and its derivative. */
  function evaluate(gamma: number): void {
    value = quadratic * gamma * gamma;
    slope = 2 * quadratic * gamma;
    for (let j = 0; j < u.length; j++) {
      const relaxed = mean + gamma * (u[j] - mean);
      const flux = (eps * integerPower(relaxed, p + 1)) / (p + 1);
      const second = eps2 === 0 ? 0 : (eps2 * integerPower(relaxed, p2 + 1)) / (p2 + 1);
      value += (flux * relaxed) / (p + 2) + (second * relaxed) / (p2 + 2);
      slope += (flux + second) * (u[j] - mean);
    }
  }

  read();
  evaluate(1);
  const target = value;

  return () => {
    read();
    let gamma = 1;
    for (let left = MOST_ITERATIONS, correction = 1; !(Math.abs(correction) < SETTLED); left--) {
      if (left === 0 || !(gamma > 0)) throw new Breakdown(`no relaxation restores ${name}; lower dt`);
      evaluate(gamma);
      correction = value === target ? 0 : (value - target) / slope;
      gamma -= correction;
    }
    for (let slot = 1; slot < re.length; slot++) {
      re[slot] *= gamma;
      im[slot] *= gamma;
    }
  };
}

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { elementShapes } from '../../src/numerics/bspline.js';
import { distance, real } from '../support/numbers.js';

const factorial = (n) => (n <= 1 ? 1 : n * factorial(n - 1));

function byTruncatedPowers(degree, x, derivative) {
  let sum = 0;
  for (let k = 0; k < x; k++) {
    const binomial = factorial(degree + 1) / factorial(k) / factorial(degree + 1 - k);
    sum += (-1) ** k * binomial * (x - k) ** (degree - derivative);
  }
  return sum / factorial(degree - derivative);
}

it('agrees with the truncated-power formula for any degree and derivative', () => {
  fc.assert(
    fc.property(fc.nat(9), fc.nat(9), real(0.001, 0.999), (degree, order, xi) => {
      const derivative = order % (degree + 1);
      const expected = Array.from({ length: degree + 1 }, (_, j) =>
        byTruncatedPowers(degree, degree - j + xi, derivative),
      );
      expect(distance(elementShapes(degree, xi, derivative), expected)).toBeLessThan(1e-9);
    }),
  );
});

it('gives the textbook quintic weights at a knot', () => {
  const scaled = (derivative) => elementShapes(5, 0, derivative).map((value) => 120 * value);
  expect(distance(scaled(0), [1, 26, 66, 26, 1, 0])).toBeLessThan(1e-13);
  expect(distance(scaled(2), [20, 40, -120, 40, 20, 0])).toBeLessThan(1e-13);
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { gaussLegendre, integrate } from '../../src/numerics/quadrature.js';

it('is exact up to degree 2n − 1 with n points', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 12 }), fc.nat(), (count, draw) => {
      const degree = draw % (2 * count);
      const { points, weights } = gaussLegendre(count);
      const sum = points.reduce((total, x, i) => total + weights[i] * x ** degree, 0);
      expect(sum).toBeCloseTo(1 / (degree + 1), 14);
    }),
  );
});

it('integrates a pulse to round-off', () => {
  expect(integrate((x) => Math.exp(-x * x), -10, 12, 40)).toBeCloseTo(Math.sqrt(Math.PI), 13);
});

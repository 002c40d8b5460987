import fc from 'fast-check';
import { expect, it } from 'vitest';
import { nodalDerivative } from '../../src/numerics/differences.js';
import { distance, reals } from '../support/numbers.js';

it('is exact for polynomials on uneven nodes, ends included', () => {
  fc.assert(
    fc.property(reals(14, -0.3, 0.3), (shifts) => {
      const x = shifts.map((shift, i) => (i + shift) / 7 - 1);
      const u = x.map((value) => value ** 6);
      const slope = x.map((value) => 6 * value ** 5);
      const curvature = x.map((value) => 30 * value ** 4);
      expect(distance(nodalDerivative(x, u, 1), slope)).toBeLessThan(1e-9);
      expect(distance(nodalDerivative(x, u, 2), curvature)).toBeLessThan(1e-8);
    }),
  );
});

it('wraps round a period with the stencil width asked for', () => {
  const h = (2 * Math.PI) / 16;
  const x = Float64Array.from({ length: 16 }, (_, i) => i * h);
  const central = x.map((value) => (Math.cos(value) * Math.sin(h)) / h);
  expect(distance(nodalDerivative(x, x.map(Math.sin), 1, { width: 3, period: 16 * h }), central)).toBeLessThan(1e-14);
});

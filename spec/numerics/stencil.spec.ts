import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyStencil } from '../../src/numerics/stencil.js';
import { distance, reals } from '../support/numbers.js';

it('equals the plain sum for every width', () => {
  const stencils = fc.integer({ min: 1, max: 9 }).chain((width) => reals(width));
  fc.assert(
    fc.property(stencils, reals(20), (weights, input) => {
      const out = new Float64Array(input.length - weights.length + 1);
      applyStencil(weights, input, out);
      const expected = out.map((_, i) => weights.reduce((sum, weight, k) => sum + weight * input[i + k], 0));
      expect(distance(out, expected)).toBeLessThan(1e-14);
    }),
  );
});

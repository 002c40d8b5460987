import fc from 'fast-check';
import { expect, it } from 'vitest';
import { maxAbs } from '../../src/numerics/vectors.js';
import { reals } from '../support/numbers.js';

const vectors = fc.integer({ min: 1, max: 9 }).chain((length) => reals(length));

it('maxAbs finds the largest magnitude, or a NaN in any place', () => {
  fc.assert(
    fc.property(vectors, (x) => {
      expect(maxAbs(x)).toBe(Math.max(...x.map(Math.abs)));
      for (const i of x.keys()) expect(maxAbs(x.with(i, Number.NaN))).toBeNaN();
    }),
  );
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { combine, maxAbs } from '../../src/numerics/vectors.js';
import { distance, reals } from '../support/numbers.js';

const pairs = fc.integer({ min: 1, max: 9 }).chain((length) => fc.tuple(reals(length), reals(length)));

it('maxAbs finds the largest magnitude, or a NaN in any place', () => {
  fc.assert(
    fc.property(pairs, ([x]) => {
      expect(maxAbs(x)).toBe(Math.max(...x.map(Math.abs)));
      for (const i of x.keys()) expect(maxAbs(x.with(i, Number.NaN))).toBeNaN();
    }),
  );
});

it('combine may overwrite an input', () => {
  fc.assert(
    fc.property(pairs, ([x, y]) => {
      const expected = x.map((value, i) => 2 * value - 3 * y[i]);
      combine(x, 2, x, -3, y);
      expect(distance(x, expected)).toBe(0);
    }),
  );
});

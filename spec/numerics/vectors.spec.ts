import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { combine, maxAbs, scaledProduct } from '../../src/numerics/vectors.js';
import { Workspace } from '../../src/numerics/wasm/workspace.js';
import { distance, reals } from '../support/numbers.js';

const pairs = fc.integer({ min: 1, max: 9 }).chain((length) => fc.tuple(reals(length), reals(length)));

/** A vector loop may leave anything just past the end of an array, and no result may depend on it. */
function withJunkBehind(workspace, values) {
  const array = workspace.copy(values);
  new Float64Array(array.buffer, array.byteOffset + array.byteLength, 1)[0] = 1e6;
  return array;
}

describe.each(['plain', 'workspace'])('on %s arrays', (kind) => {
  function law(check) {
    fc.assert(
      fc.property(pairs, (given) => {
        const workspace = new Workspace(9);
        check(...given.map((values) => (kind === 'plain' ? values.slice() : withJunkBehind(workspace, values))));
      }),
    );
  }

  it('maxAbs finds the largest magnitude, or a NaN in any place', () => {
    law((x) => {
      expect(maxAbs(x)).toBe(Math.max(...x.map(Math.abs)));
      for (const [i, value] of x.entries()) {
        x[i] = Number.NaN;
        expect(maxAbs(x)).toBeNaN();
        x[i] = value;
      }
    });
  });

  it('combine may overwrite an input', () => {
    law((x, y) => {
      const expected = x.map((value, i) => 2 * value - 3 * y[i]);
      combine(x, 2, x, -3, y);
      expect(distance(x, expected)).toBe(0);
    });
  });

  it.each([0, 1, 2, 5])('scaledProduct takes the power %i', (power) => {
    law((x, y) => {
      const expected = x.map((value, i) => 3 * value ** power * y[i]);
      scaledProduct(x, 3, x, power, y);
      expect(distance(x, expected)).toBeLessThan(1e-14);
    });
  });
});

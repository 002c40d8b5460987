import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { portableProduct } from '../../../src/numerics/dense/portable.js';
import { ownProduct } from '../../../src/numerics/dense/product.js';
import { simdProduct } from '../../../src/numerics/dense/simd.js';
import { maxDifference, noise } from '../noise.js';

const extent = fc.integer({ min: 1, max: 40 });

const multiply = ownProduct();

describe('the matrix product', () => {
  it.each([
    ['JavaScript', portableProduct],
    ['WebAssembly', simdProduct.bind(null, {})],
  ])('in %s agrees with ml-matrix', (_, product) => {
    fc.assert(
      fc.property(extent, extent, extent, (rows, inner, columns) => {
        const [a, b, out] = [noise(rows * inner, 1), noise(inner * columns, 2), noise(rows * columns, 3)];
        const expected = Matrix.from1DArray(rows, inner, a).mmul(Matrix.from1DArray(inner, columns, b));
        product(a, b, out, rows, inner, columns);
        expect(maxDifference(out, expected.to1DArray())).toBeLessThan(1e-12);
      }),
      { numRuns: 60, examples: [[5, 261, 519]] },
    );
  });

  it('uses only the start of longer arrays, and nothing of an earlier product', () => {
    const spoiled = new Float64Array(400).fill(Number.NaN);
    multiply(spoiled, spoiled, new Float64Array(400), 20, 20, 20);
    const out = Float64Array.of(9, 9);
    multiply(Float64Array.of(1, 2, 9), Float64Array.of(3, 4, 9), out, 1, 2, 1);
    expect([...out]).toEqual([11, 9]);
  });

  it('refuses arrays that are too short', () => {
    expect(() => multiply(noise(6), noise(5), noise(4), 2, 3, 2)).toThrow(RangeError);
  });
});

import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { denseLu, type Elimination } from '../../../src/numerics/dense/lu.js';
import { portableLu } from '../../../src/numerics/dense/portable.js';
import { simdLu } from '../../../src/numerics/dense/simd.js';
import { Breakdown } from '../../../src/support/errors.js';
import { maxDifference, noise } from '../noise.js';

const seeds = fc.integer({ min: 1, max: 1e6 });

describe.each([
  ['JavaScript', portableLu],
  ['WebAssembly', (n: number) => simdLu(n) as Elimination],
])('dense LU in %s', (_, create) => {
  it('agrees with ml-matrix for one matrix after another, and keeps them', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 70 }), seeds, (n, seed) => {
        const lu = create(n);
        for (const draw of [seed, seed + 1]) {
          const matrix = noise(n * n, draw);
          expect(lu.factor(matrix)).toBe(0);
          const sides = [noise(n, 2 * draw), noise(n, 3 * draw)];
          const expected = solve(Matrix.from1DArray(n, n, matrix), new Matrix(sides).transpose());
          sides.forEach((x, side) => {
            lu.solve(x);
            expect(maxDifference(x, expected.getColumn(side))).toBeLessThan(1e-9 * expected.norm());
          });
        }
      }),
      { numRuns: 40 },
    );
  });

  it('leaves a small residual on a matrix of several blocks', () => {
    const n = 531;
    const [lu, matrix, x] = [create(n), noise(n * n), noise(n, 2)];
    lu.factor(matrix);
    lu.solve(x);
    const image = x.map((_, i) => x.reduce((sum, value, j) => sum + matrix[i * n + j] * value, 0));
    expect(maxDifference(image, noise(n, 2))).toBeLessThan(1e-13 * Math.hypot(...x));
  });

  it('pivots past a tiny diagonal', () => {
    const [lu, x] = [create(2), Float64Array.of(1, 2)];
    lu.factor(Float64Array.of(1e-30, 1, 1, 1));
    lu.solve(x);
    expect([...x]).toEqual([1, 1]);
  });

  it('names a column of zeros', () => {
    for (let column = 0; column < 13; column++) {
      expect(create(13).factor(noise(169).map((value, j) => (j % 13 === column ? 0 : value)))).toBe(column + 1);
    }
  });

  it.each([Number.NaN, Number.POSITIVE_INFINITY])('finds %d in any place, and recovers', (bad) => {
    const lu = create(9);
    for (let j = 0; j < 81; j++) expect(lu.factor(noise(81).fill(bad, j, j + 1))).toBeGreaterThan(0);
    expect(lu.factor(noise(81))).toBe(0);
  });
});

describe('denseLu', () => {
  it('throws a Breakdown on a singular matrix, and then has nothing to solve with', () => {
    const [lu, x] = [denseLu(2), Float64Array.of(2, 8)];
    lu.factor(Float64Array.of(0, 2, 4, 0));
    lu.solve(x);
    expect([...x]).toEqual([2, 1]);
    expect(() => lu.factor(Float64Array.of(1, 2, 2, 4))).toThrow(Breakdown);
    expect(() => lu.solve(x)).toThrow(/No matrix/);
  });

  it('refuses arrays of another size', () => {
    const lu = denseLu(3);
    expect(() => lu.factor(noise(8))).toThrow(RangeError);
    lu.factor(noise(9));
    expect(() => lu.solve(noise(2))).toThrow(RangeError);
  });
});

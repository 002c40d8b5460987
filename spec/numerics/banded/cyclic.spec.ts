import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CyclicSolver } from '../../../src/numerics/banded/cyclic.js';
import { Breakdown } from '../../../src/support/errors.js';
import { distance, reals } from '../../support/numbers.js';

/** How far the solver is from recovering x from A x. */
function error(entries, halfWidth, x) {
  const [size, width] = [x.length, 2 * halfWidth + 1];
  const rhs = x.map((_, i) =>
    entries
      .subarray(i * width, (i + 1) * width)
      .reduce((sum, entry, k) => sum + entry * x[(i + k - halfWidth + halfWidth * size) % size], 0),
  );
  const solver = new CyclicSolver(size, halfWidth);
  solver.entries.set(entries);
  solver.factor();
  solver.solve(rhs);
  return distance(rhs, x);
}

const circulant = (row, size) => Float64Array.from({ length: size * row.length }, (_, k) => row[k % row.length]);
const wave = (size) => Float64Array.from({ length: size }, (_, i) => Math.sin(i * i));

describe('a cyclic banded system', () => {
  it.each([1, 2, 3, 4, 6])('is solved for half-width %i, also where the band meets itself', (halfWidth) => {
    const width = 2 * halfWidth + 1;
    const systems = fc.integer({ min: 1, max: 40 }).chain((size) => fc.tuple(reals(size * width), reals(size)));
    fc.assert(
      fc.property(systems, ([entries, x]) => {
        const dominant = entries.map((value, k) => (k % width === halfWidth ? value + width + 1 : value));
        expect(error(dominant, halfWidth, x)).toBeLessThan(1e-13);
      }),
    );
  });

  it.each([
    ['singular', [0, 0, 1]],
    ['exponentially ill-conditioned', [3, 1, 0.1]],
  ])('is solved where the band without its corners is %s', (_, row) => {
    expect(error(circulant(row, 200), 1, wave(200))).toBeLessThan(1e-13);
  });

  it('keeps its digits for 1 + ∂⁴ on a fine grid', () => {
    const r = 1e6;
    expect(error(circulant([r, -4 * r, 1 + 6 * r, -4 * r, r], 3000), 2, wave(3000))).toBeLessThan(1e-8);
  });

  it('breaks down if it is singular', () => {
    expect(() => error(circulant([0, 1, 1], 16), 1, wave(16))).toThrow(Breakdown);
  });
});

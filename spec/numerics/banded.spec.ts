import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { BandedSolver } from '../../src/numerics/banded/solver.js';
import { Breakdown } from '../../src/support/errors.js';
import { distance, reals } from '../support/numbers.js';

const systems = (halfWidth) =>
  fc
    .integer({ min: 1, max: 24 })
    .chain((size) => fc.record({ entries: reals(size * (2 * halfWidth + 1)), rhs: reals(size) }));

function denseSolution(entries, halfWidth, rhs) {
  const size = rhs.length;
  const entry = (i, j) => (Math.abs(j - i) > halfWidth ? 0 : entries[i * (2 * halfWidth + 1) + j - i + halfWidth]);
  const matrix = new Matrix(Array.from(rhs, (_, i) => Array.from({ length: size }, (_, j) => entry(i, j))));
  return solve(matrix, Matrix.columnVector([...rhs])).to1DArray();
}

function bandedSolution(entries, halfWidth, rhs) {
  const solver = new BandedSolver(rhs.length, halfWidth);
  solver.entries.set(entries);
  solver.factor();
  const solution = rhs.slice();
  solver.solve(solution);
  return { solution, pivoted: solver.pivoted };
}

describe.each([1, 2, 3, 5])('a banded system with half-width %i', (halfWidth) => {
  const width = 2 * halfWidth + 1;

  it('agrees with a dense solve, and needs no pivoting where it is unrolled and dominant', () => {
    fc.assert(
      fc.property(systems(halfWidth), ({ entries, rhs }) => {
        const dominant = entries.map((value, k) => (k % width === halfWidth ? value + width + 1 : value));
        const { solution, pivoted } = bandedSolution(dominant, halfWidth, rhs);
        expect(distance(solution, denseSolution(dominant, halfWidth, rhs))).toBeLessThan(1e-13);
        expect(pivoted).toBe(halfWidth > 3);
      }),
    );
  });

  it('falls back to pivoting when a pivot vanishes', () => {
    fc.assert(
      fc.property(systems(halfWidth), fc.constantFrom(0, 1e-14), ({ entries, rhs }, tiny) => {
        fc.pre(rhs.length % 2 === 0);
        // Rows exchanged in pairs: well conditioned, with nothing on the diagonal.
        const exchanged = entries.slice();
        for (let i = 0; i < rhs.length; i++) {
          exchanged[i * width + halfWidth] = tiny;
          exchanged[i * width + halfWidth + (i % 2 === 0 ? 1 : -1)] = width + 1;
        }
        const { solution, pivoted } = bandedSolution(exchanged, halfWidth, rhs);
        expect(pivoted).toBe(true);
        expect(distance(solution, denseSolution(exchanged, halfWidth, rhs))).toBeLessThan(1e-13);
      }),
    );
  });

  it('reports a singular matrix', () => {
    expect(() => new BandedSolver(6, halfWidth).factor()).toThrow(Breakdown);
  });
});

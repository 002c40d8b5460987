import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { RowSolver } from '../../src/numerics/banded/row-solver.js';
import { BandedSolver } from '../../src/numerics/banded/solver.js';
import { at, plus, times } from '../../src/numerics/loops/sequence.js';
import { Workspace } from '../../src/numerics/wasm/workspace.js';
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

describe.each([1, 2, 3, 4])('elimination from both ends with half-width %i', (halfWidth) => {
  const width = 2 * halfWidth + 1;
  const dominant = (entries) => entries.map((value, k) => (k % width === halfWidth ? value + 4 * width : value));
  const sizes = fc.integer({ min: 2 * halfWidth, max: 31 });

  it.each([0, 1])('agrees with a dense solve, twice, for rows that are formulas in %i arrays', (arrays) => {
    const problems = sizes.chain((size) =>
      fc.tuple(reals(size), reals(size), reals(width).map(dominant), reals(width)),
    );
    fc.assert(
      fc.property(problems, ([first, second, constant, factors]) => {
        const workspace = new Workspace(first.length);
        const [data, solution] = [0, 1].map(() => workspace.zeros(first.length));
        // The first and last row have formulas of their own.
        const entry = (row, k, value) =>
          plus(constant[k] * (row === undefined ? 1 : 2), times(arrays * factors[k], value));
        const rowAt = (row) => ({ entries: [...constant].map((_, k) => entry(row, k, at(data))), rhs: at(data) });
        const solver = new RowSolver(workspace, { edge: 1, at: rowAt }, solution, 'two-sided');
        for (const values of [first, second]) {
          data.set(values);
          solver.fillEnds();
          solver.solve();
          const matrix = [...values].flatMap((value, i) =>
            [...constant].map((_, k) => entry(i % (values.length - 1) === 0 ? i : undefined, k, value)),
          );
          expect(distance(solution, denseSolution(matrix, halfWidth, values))).toBeLessThan(1e-13);
        }
      }),
      { numRuns: 30 },
    );
  });

  it.each([26, 27])('hands over to pivoting wherever in %i rows a pivot vanishes', (size) => {
    const rhs = Float64Array.from({ length: size }, (_, i) => i + 1);
    for (let row = 0; row < size - 1; row++) {
      const solver = new BandedSolver(size, halfWidth, new Workspace(size));
      for (let i = 0; i < size; i++) solver.entries[i * width + halfWidth] = i === row || i === row + 1 ? 1e-14 : 1;
      solver.entries[row * width + halfWidth + 1] = 1;
      solver.entries[(row + 1) * width + halfWidth - 1] = 1;
      solver.factor();
      const solution = rhs.slice();
      solver.solve(solution);
      expect(solver.pivoted).toBe(true);
      expect(distance(solution, denseSolution(solver.entries, halfWidth, rhs))).toBeLessThan(1e-12);
    }
  });

  it.each([0, Number.NaN])('reports a row of %d', (value) => {
    for (const row of [0, 5, 14, 15, 29]) {
      const solver = new BandedSolver(30, halfWidth, new Workspace(30));
      solver.entries.set(dominant(solver.entries));
      solver.entries.fill(value, row * width, (row + 1) * width);
      expect(() => solver.factor()).toThrow(Breakdown);
    }
  });

  it('solves for a right-hand side outside the workspace', () => {
    const solver = new BandedSolver(30, halfWidth, new Workspace(30));
    solver.entries.set(dominant(solver.entries));
    solver.factor();
    const rhs = new Float64Array(30).fill(8 * width);
    solver.solve(rhs);
    expect(solver.pivoted).toBe(false);
    expect(distance(rhs, new Float64Array(30).fill(2))).toBeLessThan(1e-15);
  });
});

import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { writeRows } from '../../src/numerics/banded/blend.js';
import { BandedSolver } from '../../src/numerics/banded/solver.js';
import { TwoSidedLU } from '../../src/numerics/banded/two-sided.js';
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

describe.each([1, 2, 3])('elimination from both ends with half-width %i', (halfWidth) => {
  const width = 2 * halfWidth + 1;
  const dominant = (entries) => entries.map((value, k) => (k % width === halfWidth ? value + 4 * width : value));
  const sizes = fc.integer({ min: 16, max: 27 });

  it('agrees with a dense solve, once and with kept factors, from stored and from blended rows', () => {
    const problems = sizes.chain((size) =>
      fc.record({
        stored: reals(size * width).map(dominant),
        rhs: reals(size),
        fields: fc.array(reals(size), { maxLength: 2 }),
        weights: fc.tuple(reals(width).map(dominant), reals(width), reals(width)),
      }),
    );
    fc.assert(
      fc.property(problems, ({ stored, rhs, fields, weights: [constant, byFirst, bySecond] }) => {
        const workspace = new Workspace(rhs.length);
        const [first, second] = fields.map((field) => workspace.copy(field));
        const blend = first && { constant, byFirst, bySecond, first, second };
        const lu = TwoSidedLU.of(workspace.copy(stored), halfWidth, workspace, blend);
        const matrix = stored.slice();
        if (blend) writeRows(blend, matrix, halfWidth, rhs.length - halfWidth);
        const [once, again] = [workspace.copy(rhs), workspace.copy(rhs)];
        expect(lu.solveOnce(once)).toBe(true);
        expect(lu.factor(once)).toBe(true);
        lu.solve(again);
        for (const solution of [once, again]) {
          expect(distance(solution, denseSolution(matrix, halfWidth, rhs))).toBeLessThan(1e-13);
        }
      }),
    );
  });

  it.each([20, 21])('hands over to pivoting wherever in %i rows a pivot vanishes', (size) => {
    const rhs = Float64Array.from({ length: size }, (_, i) => i + 1);
    for (let row = 0; row < size - 1; row++) {
      const solver = new BandedSolver(size, halfWidth, new Workspace(size));
      for (let i = 0; i < size; i++) solver.entries[i * width + halfWidth] = i === row || i === row + 1 ? 1e-14 : 1;
      solver.entries[row * width + halfWidth + 1] = 1;
      solver.entries[(row + 1) * width + halfWidth - 1] = 1;
      solver.rhs.set(rhs);
      solver.solveOnce();
      expect(solver.pivoted).toBe(true);
      expect(distance(solver.rhs, denseSolution(solver.entries, halfWidth, rhs))).toBeLessThan(1e-12);
    }
  });

  it.each([0, Number.NaN])('reports a row of %d', (value) => {
    for (const row of [0, 5, 10, 19]) {
      const solver = new BandedSolver(20, halfWidth, new Workspace(20));
      solver.entries.set(dominant(solver.entries));
      solver.entries.fill(value, row * width, (row + 1) * width);
      expect(() => solver.factor()).toThrow(Breakdown);
    }
  });

  it('solves for a right-hand side outside the workspace', () => {
    const solver = new BandedSolver(20, halfWidth, new Workspace(20));
    solver.entries.set(dominant(solver.entries));
    solver.factor();
    const rhs = new Float64Array(20).fill(8 * width);
    solver.solve(rhs);
    expect(distance(rhs, new Float64Array(20).fill(2))).toBeLessThan(1e-15);
  });
});

import fc from 'fast-check';
import { expect, it } from 'vitest';
import { blockProducts, rowProducts } from '../../../src/numerics/dense/blocks.js';
import { foldedSolver } from '../../../src/numerics/dense/parity.js';
import { conditionNumber } from '../../../src/numerics/dense/spectrum.js';
import { placed } from '../../../src/numerics/loops/placed.js';
import { withoutKernels } from '../../../src/numerics/wasm/arena.js';
import { Workspace } from '../../../src/numerics/wasm/workspace.js';
import { maxDifference, noise } from '../noise.js';

const extent = fc.integer({ min: 1, max: 14 });
const workspaces = [
  ['WebAssembly', () => new Workspace(300)],
  ['JavaScript', () => withoutKernels(() => new Workspace(300))],
];
const blocksIn = (workspace) =>
  [1, 2, 3].map((seed) => ({ array: placed(workspace, noise(300, seed)), start: seed, stride: 14 + seed }));
const entry = ({ array, start, stride }, i, j) => array[start + i * stride + j];

it.each(workspaces)('multiplies blocks in %s, and writes nothing around them', (_, open) => {
  fc.assert(
    fc.property(extent, extent, extent, (rows, inner, columns) => {
      const workspace = open();
      const [a, b, out] = blocksIn(workspace);
      const expected = out.array.map((old, place) => {
        const [i, j] = [Math.floor((place - out.start) / out.stride), (place - out.start) % out.stride];
        if (i < 0 || i >= rows || j >= columns) return old;
        return Array.from({ length: inner }, (_, k) => entry(a, i, k) * entry(b, k, j)).reduce((x, y) => x + y);
      });
      blockProducts(workspace, [{ a, b, out, rows, inner, columns }])();
      expect(maxDifference(out.array, expected)).toBeLessThan(1e-14);
    }),
    { numRuns: 40 },
  );
});

it.each(workspaces)('slides a stencil along a vector in %s', (_, open) => {
  const workspace = open();
  const [a, b] = [
    [1, 0, 0, 0, 2],
    [1, 2, 3, 4, 5, 6, 7],
  ].map((values) => placed(workspace, values));
  const out = workspace.zeros(3);
  rowProducts(workspace, out, { array: a, start: 0, stride: 0 }, { array: b, start: 0, stride: 1 }, 5)();
  expect([...out]).toEqual([11, 14, 17]);
});

it('refuses a block that leaves its array', () => {
  const workspace = new Workspace(300);
  const [a, b, out] = blocksIn(workspace);
  expect(() => blockProducts(workspace, [{ a, b, out, rows: 20, inner: 4, columns: 4 }])).toThrow(RangeError);
});

it.each([6, 7])('finds the condition number of a second difference of order %i from its two halves', (side) => {
  const rows = Array.from({ length: side }, (_, i) =>
    Array.from({ length: side }, (_, j) => [2, -1][Math.abs(i - j)] ?? 0),
  );
  expect(conditionNumber(rows)).toBeCloseTo(Math.tan(Math.PI / (2 * side + 2)) ** -2, 11);
});

it.each([
  [6, 0],
  [7, 0],
  [7, 1],
])('solves a system of order %i, with %i of asymmetry, by its halves where it can', (side, lean) => {
  const [entries, x] = [noise(side * side), noise(side, 2)];
  const rows = [...x].map((_, i) =>
    [...x].map((_, j) => entries[i * side + j] + (1 + lean) * entries.at(-1 - i * side - j)),
  );
  const b = x.map((_, i) => rows[i].reduce((sum, value, j) => sum + value * x[j], 0));
  foldedSolver(rows)(b);
  expect(maxDifference(b, x)).toBeLessThan(1e-11);
});

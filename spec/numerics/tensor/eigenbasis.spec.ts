import { describe, expect, it } from 'vitest';
import { multiplied } from '../../../src/numerics/loops/complex.js';
import { placed } from '../../../src/numerics/loops/placed.js';
import { Eigenbasis } from '../../../src/numerics/tensor/eigenbasis.js';
import { Workspace } from '../../../src/numerics/wasm/workspace.js';
import { maxDifference, noise } from '../noise.js';

const MATRIX = [
  [1, 3, 0.5],
  [-2, 1, 0.2],
  [0.1, 0.7, -4],
];

/** Of that order, and its own mirror image. */
function mirrored(side) {
  const entries = noise(side * side);
  const entry = (k) => entries[k] + entries.at(-1 - k);
  return Array.from({ length: side }, (_, i) => Array.from({ length: side }, (_, j) => entry(i * side + j)));
}

describe.each([
  ['no symmetry', MATRIX],
  ['mirror symmetry and odd order', mirrored(11)],
  ['mirror symmetry and even order', mirrored(10)],
])('a matrix with %s', (_, matrix) => {
  it.each([1, 2, 3])('diagonalises a Kronecker sum with complex eigenvalues in %iD', (dimensions) => {
    const workspace = new Workspace(2000);
    const basis = new Eigenbasis(workspace, matrix, dimensions);
    const { cube, eigenvalues } = basis;
    const u = noise(cube.size, 3);
    const along = (stride, i) => {
      const place = cube.place(i, stride);
      return matrix[place].reduce((total, entry, k) => total + entry * u[i + (k - place) * stride], 0);
    };
    const [modes, out] = [basis.zeros(), placed(workspace, u)];
    basis.toModes(out, modes)();
    workspace.loop(cube.size, ...basis.write(modes, multiplied(basis.read(eigenvalues), basis.read(modes))))();
    basis.toValues(modes, out)();
    const expected = u.map((_, i) => cube.strides.reduce((total, stride) => total + along(stride, i), 0));
    expect(eigenvalues.im.some((part) => part > 0.1)).toBe(true);
    expect(maxDifference(out, expected)).toBeLessThan(1e-10);
  });
});

it('shows the loss for a matrix without a full set of eigenvectors', () => {
  const jordan = [
    [2, 1, 0],
    [0, 2, 1],
    [0, 0, 2],
  ];
  expect([MATRIX, jordan].map((matrix) => new Eigenbasis(new Workspace(9), matrix, 2).loss() < 1e-12)).toEqual([
    true,
    false,
  ]);
});

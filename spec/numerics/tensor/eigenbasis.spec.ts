import { expect, it } from 'vitest';
import { AxisMatrix } from '../../../src/numerics/tensor/cube.js';
import { Eigenbasis } from '../../../src/numerics/tensor/eigenbasis.js';
import { multiplyModes, zeroModes } from '../../../src/numerics/tensor/modes.js';

const MATRIX = [
  [1, 3, 0.5],
  [-2, 1, 0.2],
  [0.1, 0.7, -4],
];

it.each([1, 2, 3])('diagonalises a Kronecker sum with complex eigenvalues in %iD', (dimensions) => {
  const basis = new Eigenbasis(MATRIX, dimensions);
  const { cube, eigenvalues } = basis;
  const u = new Float64Array(cube.size).map((_, i) => Math.sin(1 + i * i));
  const along = (stride, i) => {
    const place = cube.place(i, stride);
    return MATRIX[place].reduce((total, entry, k) => total + entry * u[i + (k - place) * stride], 0);
  };
  const near = (value) => [...u].map((_, i) => expect.closeTo(value(i), 11));
  const [modes, out] = [zeroModes(cube.size), u.slice()];
  basis.toModes(u, modes);
  multiplyModes(eigenvalues, modes, modes);
  basis.toValues(modes, out);
  expect(eigenvalues.im.some((part) => part > 1)).toBe(true);
  expect([...out]).toEqual(near((i) => cube.strides.reduce((total, stride) => total + along(stride, i), 0)));
  for (const stride of cube.strides) {
    new AxisMatrix(MATRIX).apply(cube, stride, u, out);
    expect([...out]).toEqual(near((i) => along(stride, i)));
  }
});

it('shows the loss for a matrix without a full set of eigenvectors', () => {
  const jordan = [
    [2, 1, 0],
    [0, 2, 1],
    [0, 0, 2],
  ];
  expect([MATRIX, jordan].map((matrix) => new Eigenbasis(matrix, 2).loss() < 1e-12)).toEqual([true, false]);
});

import { Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { rbfWeights } from '../../../src/numerics/rbf/weights.js';

const KERNELS = {
  multiquadric: (r) => Math.sqrt(1 + r * r),
  gaussian: (r) => Math.exp(-r * r),
  'inverse-multiquadric': (r) => 1 / Math.sqrt(1 + r * r),
  'inverse-quadric': (r) => 1 / (1 + r * r),
};
const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));

it.each(Object.keys(KERNELS).flatMap((name) => [5, 8].map((size) => [name, size])))(
  'agrees with a dense solve at every node: %s, %i nodes',
  (name, size) => {
    const [shape, h, d] = [1.3, 0.5, 1e-4];
    const phi = (x) => KERNELS[name](shape * x);
    const derivatives = [
      (x) => (phi(x + d) - phi(x - d)) / (2 * d),
      (x) => (phi(x + d) - 2 * phi(x) + phi(x - d)) / d ** 2,
    ];
    const nodes = Array.from({ length: size }, (_, i) => i * h);
    const matrixOf = (f) => new Matrix(nodes.map((centre) => nodes.map((x) => f(x - centre))));
    rbfWeights(name, size, shape, h).forEach((table, i) => {
      const expected = solve(matrixOf(phi), matrixOf(derivatives[i])).transpose().to1DArray();
      expect(table.flatMap((row) => [...row])).toEqual(near(expected, 4));
    });
  },
);

it.each(Object.keys(KERNELS))('tends to the polynomial differences where doubles would fail: %s', (name) => {
  const [first, second] = rbfWeights(name, 7, 1e-8, 1);
  expect([...first[0]]).toEqual(near([-49 / 20, 6, -15 / 2, 20 / 3, -15 / 4, 6 / 5, -1 / 6], 12));
  expect([...second[3]]).toEqual(near([1 / 90, -3 / 20, 3 / 2, -49 / 18, 3 / 2, -3 / 20, 1 / 90], 13));
});

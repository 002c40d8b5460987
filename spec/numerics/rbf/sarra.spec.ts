import { expect, it } from 'vitest';
import { sarraShape, stencilCondition } from '../../../src/numerics/rbf/sarra.js';

it('takes the condition number of the stencil matrix', () => {
  // The eigenvalues of [[1, q], [q, 1]] are 1 ± q.
  const q = Math.exp(-0.25);
  expect(stencilCondition('gaussian', 2, 0.5)).toBeCloseTo((1 + q) / (1 - q), 10);
});

it.each([
  ['multiquadric', 7, 0.1],
  ['multiquadric', 15, 3],
  ['gaussian', 5, 2],
  ['inverse-quadric', 9, 0.2],
])('ends where the walk in equal steps ends: %s, %i nodes, h = %f', (kernel, size, h) => {
  let shape = 1;
  for (let k = stencilCondition(kernel, size, h); k < 1e2 || k > 1e4; k = stencilCondition(kernel, size, shape * h)) {
    shape += k < 1e2 ? -0.02 : 0.02;
  }
  expect(sarraShape(kernel, size, h, 0.02)).toBeCloseTo(shape, 10);
});

it('stops with a reason where no value fits', () => {
  expect(() => sarraShape('multiquadric', 121, 0.3, 0.01)).toThrow('never falls below 1.0e+4');
  expect(() => sarraShape('gaussian', 9, 5, 0.5)).toThrow('pass over that window');
});

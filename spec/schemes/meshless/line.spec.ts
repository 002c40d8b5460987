import { expect, it } from 'vitest';
import { rbfDifferences } from '../../../src/schemes/meshless/rbf-fd.js';
import { simulate } from '../../../src/simulation/simulate.js';
import { finalError, MEMBERS } from '../../support/convergence.js';

const order = (coarse, fine, options) =>
  Math.log2(finalError(coarse, 'rbf-fd', options) / finalError({ ...coarse, ...fine }, 'rbf-fd', options));
const spaceOrder = (problem, options) =>
  order({ ...problem, domain: [-70, 70], h: 0.25, dt: 0.004, times: [0.2] }, { h: 0.125 }, options);

it.each(Object.keys(MEMBERS).filter((name) => name !== 'KdV'))('has order 6 in space: %s', (name) => {
  expect(spaceOrder(MEMBERS[name])).toBeCloseTo(6, 0);
});

it('has order 6 for KdV below its step limit, and names the limit above it', () => {
  expect(order({ ...MEMBERS.KdV, h: 0.4, dt: 0.002, times: [0.2] }, { h: 0.2 })).toBeCloseTo(6, 0);
  const limit = rbfDifferences.claims.stability.largestStep({ a: 0, b: 1, c: 0, mu: 0 }, 0.4);
  const at = (dt) => simulate({ ...MEMBERS.KdV, h: 0.4, dt, times: [300 * dt] }, 'rbf-fd');
  expect(at(0.95 * limit)).toMatchObject({ notices: [], samples: [{ Linf: expect.closeTo(0, 3) }] });
  expect(at(1.1 * limit)).toMatchObject({ notices: [expect.stringContaining('needs dt ≤')], diverged: {} });
});

it.each(['RLW', 'forced'])('has order 4 in time: %s', (name) => {
  expect(order({ ...MEMBERS[name], h: 0.05, dt: 0.2 }, { dt: 0.1 })).toBeCloseTo(4, 0);
});

it.each([
  ['gaussian', 3],
  ['inverse-multiquadric', 5],
  ['inverse-quadric', 5],
])('has order n − 1 with the %s kernel on %i nodes', (kernel, stencil) => {
  expect(spaceOrder(MEMBERS.RLW, { kernel, stencil })).toBeCloseTo(stencil - 1, 0);
});

it('keeps its order where the solution is steep at the ends', () => {
  const initial = { kind: 'manufactured', formula: '1 + x + sin(pi*x)*cos(t)' };
  const problem = { ...MEMBERS.RLW, initial, boundary: { left: 1, right: 3 }, domain: [0, 2], h: 0.05, dt: 0.01 };
  expect(order(problem, { h: 0.025 })).toBeGreaterThan(5.5);
});

it('spreads a jump to the boundary value as the equation does, or keeps the initial value', () => {
  const problem = {
    ...MEMBERS.RLW,
    equation: { mu: 4 },
    initial: { kind: 'formula', formula: '0' },
    boundary: { left: 1 },
  };
  const atDistanceTwo = (ends) => {
    let value = Number.NaN;
    simulate(problem, 'rbf-fd', { options: { ends }, onSnapshot: ({ u }) => (value = u[10]) });
    return value;
  };
  expect(['imposed', 'initial'].map(atDistanceTwo)).toEqual([expect.closeTo(Math.exp(-1), 6), 0]);
});

it('refuses a stencil that does not fit', () => {
  expect(() => finalError(MEMBERS.RLW, 'rbf-fd', { stencil: 600 })).toThrow('does not fit a grid of 501');
  expect(() => finalError(MEMBERS.KdV, 'rbf-fd', { stencil: 6 })).toThrow('must be odd');
});

it.each(['RLW', 'forced'])('has order 6 in conservation form too: %s', (name) => {
  expect(spaceOrder(MEMBERS[name], { advection: 'flux' })).toBeCloseTo(6, 0);
});

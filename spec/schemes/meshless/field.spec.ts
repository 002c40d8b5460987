import { describe, expect, it } from 'vitest';
import { run } from '../../../src/index.js';

const SOLUTIONS = ['exp(-t)*cos(2*x + t)', 'cos(2*x + t)*exp(y/2 - t)', 'cos(2*x + t)*exp(y/2 - t)*sin(1 + z + x)'];
const RLW = { kind: 'rlw', a: 0.5, mu: 0.7, eps: 2, p: 2 };
const EFK = { kind: 'efk', gamma: 0.05 };

const manufactured = (equation, dimensions, formula = SOLUTIONS[dimensions - 1]) => ({
  equation: { ...equation, dimensions },
  initial: { kind: 'manufactured', formula },
  domain: [0, 2],
  h: 0.25,
  dt: 0.005,
  times: [0.2],
});
const error = (problem, options) => run(problem, 'rbf-fd', { options }).samples.at(-1).Linf;
const order = (coarse, fine, options) => Math.log2(error(coarse, options) / error({ ...coarse, ...fine }, options));

function lastValues(problem, options) {
  let values = [];
  run(problem, 'rbf-fd', { options, onSnapshot: ({ u }) => (values = [...u]) });
  return values;
}

describe.each([
  ['RLW', RLW, 4],
  ['EFK', EFK, 3],
])('%s with a source and moving boundary values', (_, equation, timeOrder) => {
  it.each([1, 2, 3])('has order 6 in space in %iD', (dimensions) => {
    expect(order(manufactured(equation, dimensions), { h: 0.125 })).toBeGreaterThan(5.8);
  });

  it(`has order ${timeOrder} in time`, () => {
    const problem = { ...manufactured(equation, 2), h: 0.08, dt: 0.2, times: [0.8] };
    expect(order(problem, { dt: 0.1 })).toBeCloseTo(timeOrder, 0);
  });
});

it('has order 4 in time for EFK with steady boundary values', () => {
  const problem = { ...manufactured(EFK, 1, 'sin(pi*x/2)*cos(t)'), h: 0.04, dt: 0.05, times: [0.8] };
  expect(order(problem, { dt: 0.025 })).toBeCloseTo(4, 0);
});

// The two below are worked out apart from the code that derives sources, so they pin the equations themselves.
it('carries the line wave of RLW', () => {
  const problem = {
    equation: { kind: 'rlw', dimensions: 2, a: 1, mu: 1, eps: 1 },
    initial: { kind: 'exact', formula: '0.3*sech(sqrt(0.2/(8*2.2))*(x + y - 2.2*t))^2' },
    domain: [-10, 10],
    h: 0.5,
    dt: 0.1,
    times: [1],
  };
  expect(error(problem)).toBeLessThan(1e-6);
});

it('takes the source and the boundary values of EFK as formulas', () => {
  const formula = 'exp(-t)*sin(2*pi*x)*sin(2*pi*y)';
  const problem = {
    ...manufactured({ kind: 'efk', gamma: 0.01 }, 2),
    initial: { kind: 'formula', formula: 'sin(2*pi*x)*sin(2*pi*y) + 1e-12' },
    boundary: { u: '0', laplacian: '0' },
    source: `${formula}*(0.64*pi^4 + 8*pi^2 + (${formula})^2 - 2)`,
    domain: [0, 1],
    h: 0.05,
  };
  const u = lastValues(problem);
  expect([u[5 + 21 * 5], u[0]]).toEqual([expect.closeTo(Math.exp(-0.2), 4), 0]);
});

it('spreads a jump to the boundary values as RLW does', () => {
  const problem = {
    ...manufactured({ kind: 'rlw', mu: 1 }, 2),
    initial: { kind: 'formula', formula: '0' },
    boundary: { u: 'exp(-y)' },
    h: 0.125,
  };
  expect(lastValues(problem)[3 + 17 * 8]).toBeCloseTo(Math.exp(-1), 6);
  expect(lastValues(problem, { ends: 'initial' })[3 + 17 * 8]).toBeCloseTo(0, 12);
});

it('names a spurious growing mode of a wide, flat stencil', () => {
  const result = run('efk-2d-sine', 'rbf-fd', { options: { stencil: 15 } });
  expect(result).toMatchObject({ diverged: {}, notices: [expect.stringContaining('spurious mode')] });
  expect(() => run('efk-2d-sine', 'rbf-fd', { options: { stencil: 25 } })).toThrow('Raise shape');
});

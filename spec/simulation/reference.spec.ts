import { describe, expect, it } from 'vitest';
import { buildModel } from '../../src/equations/model.js';
import { referenceSolution } from '../../src/simulation/reference.js';
import { simulate } from '../../src/simulation/simulate.js';
import { MEMBERS } from '../support/convergence.js';
import { distance } from '../support/numbers.js';

const pulse = {
  equation: { a: 1, mu: 1, eps: 1 },
  initial: { kind: 'gaussian', width: 2 },
  domain: [-40, 50],
  h: 0.25,
  dt: 0.05,
  times: [2, 5],
};

/** The distance from the exact solution at uneven points, both ends included. */
function trueError(problem, reference, t) {
  const [left, right] = problem.domain;
  const x = new Float64Array(201).map((_, i) => left + (right - left) * (i / 200) ** 1.1);
  const { profile } = buildModel(problem);
  return distance(
    reference.at(x, t),
    x.map((point) => profile(point, t)),
  );
}

describe('the error estimate', () => {
  it.each(Object.entries(MEMBERS))('bounds the true error for %s', (_, problem) => {
    const reference = referenceSolution(problem, { times: [1, 0, 0.3] });
    for (const t of [0, 0.3, 1]) expect(trueError(problem, reference, t)).toBeLessThan(reference.error + 1e-14);
    expect(reference.error).toBeLessThan(1e-7);
  });

  it('reaches 1e-11 far from the ends', () => {
    expect(referenceSolution({ ...MEMBERS.RLW, domain: [-80, 80] }).error).toBeLessThan(2e-11);
  });

  it('counts what a narrow domain cuts off', () => {
    const narrow = { ...MEMBERS.RLW, domain: [-25, 25] };
    const reference = referenceSolution(narrow);
    expect(trueError(narrow, reference, 1)).toBeGreaterThan(reference.error / 10);
    expect(trueError(narrow, reference, 1)).toBeLessThan(reference.error);
  });

  it('stays true when the budget ends the refinement early', () => {
    const problem = { ...MEMBERS.KdV, times: [5] };
    const reference = referenceSolution(problem, { budget: 2e4 });
    expect(reference.error).toBeGreaterThan(1e-8);
    expect(trueError(problem, reference, 5)).toBeLessThan(reference.error);
  });
});

it('agrees with a fine run of an unrelated scheme where no exact solution is known', () => {
  const reference = referenceSolution(pulse);
  const gaps = [];
  simulate({ ...pulse, h: 0.05, dt: 0.02 }, 'cubic-galerkin-rk4', {
    onSnapshot: ({ x, u, t }) => gaps.push(distance(u, reference.at(x, t))),
  });
  expect(gaps).toHaveLength(2);
  expect(Math.max(...gaps)).toBeLessThan(1e-7);
});

it.each([
  [{ times: [60] }, /reaches the ends at t = [23]\d/],
  [{ equation: { a: 1 }, times: [90] }, /reaches the ends at t = 4\d/],
  [{ domain: [-3, 50] }, /reaches the ends at t = 0/],
  [{ initial: { kind: 'bore', amplitude: 0.1, width: 2 } }, /0.1 at the left end but 0 at the right/],
  [{ equation: { eps: 1 } }, /does not converge/],
  [{ times: [1e9] }, /does not converge/],
])('refuses %j', (change, reason) => {
  expect(referenceSolution({ ...pulse, ...change }, { budget: 1e6 }).refusal).toMatch(reason);
});

import { describe, expect, it } from 'vitest';
import { simulate } from '../../src/simulation/simulate.js';
import { finalError, jointOrder, MEMBERS } from '../support/convergence.js';

describe.each(['quintic-rubin-graves', 'quartic-subdomain', 'conservative-fd'])('%s', (scheme) => {
  it.each(Object.entries(MEMBERS))('converges at second order on %s', (_, problem) => {
    expect(jointOrder(problem, scheme)).toBeGreaterThan(1.85);
  });

  it('lets mass in at the rate that the inflow of a bore sets', () => {
    const bore = {
      equation: { a: 1, mu: 1 / 6, eps: 1.5 },
      initial: { kind: 'bore', amplitude: 0.1, width: 2 },
      domain: [-30, 50],
      h: 0.1,
      dt: 0.05,
      times: [2, 6],
    };
    const [early, late] = simulate(bore, scheme).samples;
    expect((late.I1 - early.I1) / 4).toBeCloseTo(0.1 + (1.5 * 0.1 ** 2) / 2, 4);
  });
});

describe('inner iterations', () => {
  it('are second order with one extrapolated solve and first order with one lagged solve', () => {
    const problem = { ...MEMBERS.RLW, h: 0.05, dt: 0.1 };
    expect(jointOrder(problem, 'quartic-subdomain', { solves: 1, predictor: 'extrapolated' })).toBeGreaterThan(1.8);
    expect(jointOrder(problem, 'quartic-subdomain', { solves: 1 })).toBeLessThan(1.2);
  });

  it('reach the same limit from a fixed count as from the convergence test', () => {
    const [counted, converged] = [25, 'converged'].map((solves) =>
      finalError(MEMBERS.GRLW, 'quartic-subdomain', { solves }),
    );
    expect(counted).toBeCloseTo(converged, 12);
  });

  it.each(['rubin-graves', 'mean-factor'])('converge with the %s form for p = 3', (linearisation) => {
    expect(jointOrder(MEMBERS.GRLW, 'quintic-rubin-graves', { linearisation, solves: 5 })).toBeGreaterThan(1.85);
  });
});

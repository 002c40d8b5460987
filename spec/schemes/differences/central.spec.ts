import { describe, expect, it } from 'vitest';
import { completeEquation } from '../../../src/equations/family.js';
import { centralDifferences } from '../../../src/schemes/differences/central.js';
import { simulate } from '../../../src/simulation/simulate.js';
import { jointOrder, MEMBERS } from '../../support/convergence.js';

const { KdV, ...REGULARISED } = MEMBERS;

describe('central-fd', () => {
  it.each(Object.entries(REGULARISED))('converges at second order on %s', (_, problem) => {
    expect(jointOrder(problem, 'central-fd')).toBeCloseTo(2, 1);
  });

  it('is stable up to the step that it claims, and no further', () => {
    const equation = completeEquation({ a: 1, mu: 0.5 });
    const limit = centralDifferences.claims.stability.largestStep(equation, 0.5);
    const pulse = { equation, initial: { kind: 'gaussian' }, domain: [-20, 20], h: 0.5 };
    const [below, above] = [0.97, 1.03].map((share) => {
      const dt = share * limit;
      return simulate({ ...pulse, dt, times: [200 * dt] }, 'central-fd').diverged;
    });
    expect(below).toBeUndefined();
    expect(above).toBeDefined();
  });

  it('refuses KdV', () => {
    expect(() => simulate(KdV, 'central-fd')).toThrow(/needs mu or c/);
  });
});

describe.each(['central-fd', 'moving-mesh'])('the ends of %s', (scheme) => {
  // With a = eps = 0, u − mu u_xx does not change, so a step in an end value spreads as exp(−x/√mu).
  const still = { equation: { mu: 1 }, initial: { kind: 'formula', formula: '0' }, boundary: { left: 0.01 } };
  const problem = { ...still, domain: [0, 20], h: 0.1, dt: 0.1, times: [0.3] };

  it('go to the boundary values, or stay where they start', () => {
    expect(simulate(problem, scheme).samples[0].I1).toBeCloseTo(0.01, 4);
    expect(simulate(problem, scheme, { options: { ends: 'initial' } }).samples[0].I1).toBe(0);
  });
});

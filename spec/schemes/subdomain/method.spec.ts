import { describe, expect, it } from 'vitest';
import { simulate } from '../../../src/simulation/simulate.js';
import { finalError, jointOrder, MEMBERS } from '../../support/convergence.js';

describe('sextic-subdomain', () => {
  it.each(Object.entries(MEMBERS))('converges on %s', (_, problem) => {
    expect(jointOrder({ ...problem, times: [0.5] }, 'sextic-subdomain')).toBeGreaterThan(1.85);
  });
});

describe('the subdomain schemes', () => {
  it.each([
    ['quartic-subdomain', 'RLW', 4],
    ['quartic-subdomain', 'KdV', 4],
    ['quartic-subdomain', 'Rosenau-KdV-RLW', 2],
    ['sextic-subdomain', 'KdV', 6],
    ['sextic-subdomain', 'Rosenau-KdV-RLW', 4],
    ['sextic-subdomain', 'forced', 2],
  ])('%s has on %s the order %d in space', (scheme, member, order) => {
    const [coarse, fine] = [0.5, 0.25].map((h) =>
      finalError({ ...MEMBERS[member], h, dt: 1e-4, times: [2e-3] }, scheme),
    );
    expect(Math.log2(coarse / fine)).toBeCloseTo(order, 0);
  });

  describe.each(['quartic-subdomain', 'sextic-subdomain'])('%s', (scheme) => {
    it.each([{ b: 1 }, { b: -1 }, { a: 1, b: 1, mu: 1 }, { a: 1, b: -1, mu: 1 }, { a: 1, mu: 1 }])(
      'stays small after a pulse has reached the ends, for %o',
      (equation) => {
        const pulse = { equation, initial: { kind: 'gaussian', width: 2 }, domain: [-10, 10], h: 0.25, dt: 0.02 };
        const { samples, diverged } = simulate({ ...pulse, times: [0, 20] }, scheme);
        expect(diverged).toBeUndefined();
        // RLW with u held at 0 steepens a wave against the end that it runs into.
        expect(samples[1].I2 / samples[0].I2).toBeLessThan(equation.b ? 1.5 : 100);
      },
    );
  });
});

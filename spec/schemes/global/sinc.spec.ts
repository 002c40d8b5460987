import { describe, expect, it } from 'vitest';
import { simulate } from '../../../src/simulation/simulate.js';
import { finalError, jointOrder, MEMBERS } from '../../support/convergence.js';

const SINC = 'sinc-collocation';

describe(SINC, () => {
  it.each(Object.entries(MEMBERS))('is second order in time on %s', (_, problem) => {
    expect(jointOrder({ ...problem, h: 0.25, dt: 0.2 }, SINC)).toBeCloseTo(2, 0.7);
  });

  it('converges exponentially in space', () => {
    const errors = [4, 2, 1].map((h) => finalError({ ...MEMBERS.RLW, h, dt: 0.001, times: [0.05] }, SINC));
    expect(errors[0] / errors[1]).toBeGreaterThan(30);
    expect(errors[1] / errors[2]).toBeGreaterThan(10 * (errors[0] / errors[1]));
  });

  it('gains I2 for θ below 1/2, keeps it at 1/2 and loses it above', () => {
    const [below, half, above] = [0.4, 0.5, 0.6].map((theta) => {
      const { start, samples } = simulate({ ...MEMBERS.RLW, h: 1, dt: 0.2, times: [4] }, SINC, { options: { theta } });
      return samples[0].I2 / start.I2 - 1;
    });
    expect(below).toBeGreaterThan(5e-3);
    expect(Math.abs(half)).toBeLessThan(1e-4);
    expect(above).toBeLessThan(-5e-3);
  });

  it('refuses an inflow', () => {
    expect(() => simulate({ ...MEMBERS.RLW, boundary: { left: 0.1 } }, SINC)).toThrow(/falls to zero at both ends/);
  });
});

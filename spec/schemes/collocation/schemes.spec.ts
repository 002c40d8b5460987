import { describe, expect, it } from 'vitest';
import { builtInCase } from '../../../src/equations/case-file.js';
import { findScheme } from '../../../src/schemes/registry.js';
import { prepare } from '../../../src/simulation/setup/prepare.js';
import { simulate } from '../../../src/simulation/simulate.js';
import { finalError, jointOrder, MEMBERS } from '../../support/convergence.js';

const CUBIC = ['trig-cubic-collocation', 'cubic-strang', 'cubic-lie', 'cubic-leapfrog'];
const hasHighDerivatives = ({ equation }) => Boolean(equation.b || equation.c);

describe.each([...CUBIC, 'quintic-crank-nicolson'])('%s', (scheme) => {
  const solvable = Object.entries(MEMBERS).filter(
    ([, member]) => !(CUBIC.includes(scheme) && hasHighDerivatives(member)),
  );

  it.each(solvable)('converges at its order in time on %s', (_, member) => {
    const { order } = findScheme(scheme).claims;
    const { time } = typeof order === 'function' ? order({ a: 0, c: 0, ...member.equation }) : order;
    // A first-order error shows only once the error in space is well below it.
    const observed = jointOrder(time === 1 ? { ...member, h: 0.04, dt: 0.1 } : member, scheme);
    expect(observed).toBeGreaterThan(time - 0.15);
    if (time === 1) expect(observed).toBeLessThan(1.2);
  });

  it('lets mass in at the rate that the inflow of a bore sets', () => {
    const bore = { ...builtInCase('rlw-bore'), domain: [-30, 50], h: 0.1, times: [2, 6] };
    const [early, late] = simulate(bore, scheme).samples;
    expect((late.I1 - early.I1) / 4).toBeCloseTo(0.1075, 3);
  });

  it('keeps the end values from the first step on', () => {
    const cut = { ...MEMBERS.RLW, domain: [-5, 5], boundary: { left: 0.2, right: 0.3 } };
    const { problem, options } = prepare(cut, scheme);
    const stepper = findScheme(scheme).create(problem, options);
    for (let step = 0; step < 3; step++) {
      stepper.step();
      expect(stepper.values()[0]).toBeCloseTo(0.2, 12);
      expect(stepper.values().at(-1)).toBeCloseTo(0.3, 12);
    }
  });
});

describe.each(CUBIC)('%s', (scheme) => {
  it('refuses derivatives that a cubic spline lacks', () => {
    expect(() => simulate(MEMBERS.KdV, scheme)).toThrow(/no form for u_xxx /);
  });

  it('has an end mode that grows at the stated rate, and says when it has taken over', () => {
    const [h, mu] = [0.25, 0.1];
    const leaving = { equation: { a: 1, mu }, initial: { kind: 'gaussian' }, domain: [-10, 10], h, dt: 0.05 };
    const { samples, notices } = simulate({ ...leaving, times: [25, 30] }, scheme);
    const rate = Math.log(samples[1].I2 / samples[0].I2) / (2 * 5);
    expect(rate).toBeCloseTo(h / (2 * Math.sqrt(3) * mu), 1);
    expect(notices).toEqual([expect.stringMatching(/outgrown the solution at the right end/)]);
    expect(simulate({ ...leaving, times: [4] }, scheme).notices).toEqual([]);
  });
});

describe('trig-cubic-collocation', () => {
  it('converges to another equation with the slope factor', () => {
    const options = { linearisation: 'slope-factor' };
    expect(Math.abs(jointOrder(MEMBERS.GRLW, 'trig-cubic-collocation', options))).toBeLessThan(0.1);
  });

  it('refuses a spacing at which its basis does not exist', () => {
    expect(() => simulate({ ...MEMBERS.RLW, h: 2.5 }, 'trig-cubic-collocation')).toThrow(/need h < 2π\/3/);
  });
});

describe('cubic-strang', () => {
  it('is first order as printed, without corrections', () => {
    expect(jointOrder({ ...MEMBERS.RLW, h: 0.05, dt: 0.1 }, 'cubic-strang', { solves: 1 })).toBeCloseTo(1, 0.7);
  });

  it('changes only the end nodes with the natural readout', () => {
    const [held, natural] = ['held', 'natural'].map((readout) => {
      const { scheme, problem, options } = prepare({ ...MEMBERS.RLW, domain: [-5, 5] }, 'cubic-strang', { readout });
      const stepper = scheme.create(problem, options);
      for (let step = 0; step < 3; step++) {
        stepper.step();
        stepper.values();
      }
      return stepper;
    });
    expect(natural.values().slice(1, -1)).toEqual(held.values().slice(1, -1));
    expect(natural.values()[0]).toBeGreaterThan(0.1);
    expect(natural.derivative(2)[0]).toBeCloseTo(0, 10);
  });
});

describe('quintic-crank-nicolson', () => {
  it('is fourth order in space', () => {
    const [coarse, fine] = [1, 0.5].map((h) => finalError({ ...MEMBERS.RLW, h, dt: 0.005 }, 'quintic-crank-nicolson'));
    expect(Math.log2(coarse / fine)).toBeGreaterThan(3.8);
  });

  it('is second order in time from the extrapolation alone', () => {
    expect(jointOrder(MEMBERS.RLW, 'quintic-crank-nicolson', { solves: 1 })).toBeGreaterThan(1.85);
  });
});

describe('cubic-leapfrog', () => {
  it('is second order from a midpoint start, which has an error of its own', () => {
    const oneStep = { ...MEMBERS.forced, times: [MEMBERS.forced.dt] };
    expect(finalError(oneStep, 'cubic-leapfrog')).toBeLessThan(1e-14);
    expect(finalError(oneStep, 'cubic-leapfrog', { start: 'midpoint' })).toBeGreaterThan(1e-6);
    expect(jointOrder(MEMBERS.forced, 'cubic-leapfrog', { start: 'midpoint' })).toBeGreaterThan(1.85);
  });

  it('is stable just below its stated step and not just above', () => {
    const [equation, h] = [{ a: -2, mu: 0.05 }, 0.5];
    const limit = findScheme('cubic-leapfrog').claims.stability.largestStep(equation, h);
    const run = (dt) => {
      const problem = { equation, initial: { kind: 'gaussian' }, domain: [-150, 150], h, dt, times: [200 * dt] };
      return simulate(problem, 'cubic-leapfrog');
    };
    expect(run(0.99 * limit).diverged).toBeUndefined();
    expect(run(1.01 * limit)).toMatchObject({ diverged: { reason: 'the solution blew up' }, notices: [] });
  });
});

it.each([{ mu: 1 }, { mu: 1, b: -1 }, { c: 1 }, { c: 1, b: -1 }, { mu: 1, c: 0.001 }])(
  'quintic collocation keeps a pulse small after it has reached the ends, for a = b = 1 with %o',
  (terms) => {
    const pulse = { equation: { a: 1, b: 1, ...terms }, initial: { kind: 'gaussian', width: 2 }, domain: [-20, 20] };
    const { samples } = simulate({ ...pulse, h: 0.25, dt: 0.1, times: [0, 60] }, 'quintic-rubin-graves');
    expect(samples[1].I2 / samples[0].I2).toBeLessThan(1.5);
  },
);

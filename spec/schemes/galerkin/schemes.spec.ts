import { describe, expect, it } from 'vitest';
import { completeEquation } from '../../../src/equations/family.js';
import { findScheme } from '../../../src/schemes/registry.js';
import { simulate } from '../../../src/simulation/simulate.js';
import { finalError, jointOrder, MEMBERS } from '../../support/convergence.js';

const TRIG = ['cn1', 'cn2', 'am1', 'am2'].map((variant) => `trig-galerkin-${variant}`);
const [CUBIC, PETROV] = ['cubic-galerkin-rk4', 'petrov-galerkin'];

function timeOrder(problem, scheme, options = {}) {
  const [coarse, fine] = [0.2, 0.1].map((dt) => finalError({ ...problem, h: 0.1, dt, times: [0.8] }, scheme, options));
  return Math.log2(coarse / fine);
}

describe('orders', () => {
  const fast = { ...MEMBERS.RLW, initial: { kind: 'solitary', speed: 2 }, domain: [-30, 30] };

  it.each([...TRIG.map((id) => [id, id.includes('am') ? 3 : 2]), [CUBIC, 4]])('%s: %d in time', (scheme, order) => {
    expect(timeOrder(fast, scheme)).toBeCloseTo(order, 0);
    expect(timeOrder({ ...MEMBERS.forced, domain: [-10, 10] }, scheme)).toBeGreaterThan(order - 0.3);
  });

  it.each([
    ['trig-galerkin-cn1', 'RLW', 4],
    ['trig-galerkin-cn2', 'MEW, negative', 4],
    ['trig-galerkin-am1', 'KdV', 4],
    ['trig-galerkin-am2', 'Rosenau-KdV-RLW', 2],
    [CUBIC, 'GRLW', 4],
    [CUBIC, 'KdV', 4],
    [CUBIC, 'Rosenau-KdV-RLW', 4],
  ])('%s on %s: %d in space', (scheme, member, order) => {
    const [coarse, fine] = [0.4, 0.2].map((h) =>
      finalError({ ...MEMBERS[member], h, dt: 5e-4, times: [0.01] }, scheme),
    );
    expect(Math.log2(coarse / fine)).toBeCloseTo(order, 0);
  });

  it.each(['RLW', 'GRLW', 'MEW, negative', 'forced'])('petrov-galerkin on %s: 2', (member) => {
    expect(jointOrder(MEMBERS[member], PETROV)).toBeCloseTo(2, 0);
  });

  it('fall to 1 with one frozen Runge–Kutta pass and to 2 with three', () => {
    expect(timeOrder(fast, CUBIC, { passes: 1 })).toBeCloseTo(1, 0);
    expect(timeOrder(fast, CUBIC, { passes: 3 })).toBeCloseTo(2, 0);
  });
});

describe.each([...TRIG, CUBIC, PETROV])('%s', (scheme) => {
  it('keeps the sum of the nodal values', () => {
    const problem = { ...MEMBERS.GRLW, initial: { kind: 'gaussian', width: 3 }, h: 0.4, dt: 0.1, times: [0, 1] };
    const [start, end] = simulate(problem, scheme).samples;
    expect(end.I1).toBeCloseTo(start.I1, 11);
  });

  it('lets mass in at the rate that the inflow of a bore sets', () => {
    const bore = { equation: { a: 1, mu: 1 / 6, eps: 1.5 }, initial: { kind: 'bore', amplitude: 0.1, width: 2 } };
    const [early, late] = simulate({ ...bore, domain: [-20, 20], h: 0.2, dt: 0.1, times: [1, 3] }, scheme).samples;
    expect((late.I1 - early.I1) / 2).toBeCloseTo(0.1 + (1.5 * 0.1 ** 2) / 2, 4);
  });
});

describe('stability', () => {
  const stabilityOf = (scheme) => findScheme(scheme).claims.stability;

  /** The factor by which I2 of a narrow pulse grows. */
  function growth(scheme, equation, h, dt, steps) {
    const pulse = { equation, initial: { kind: 'gaussian', width: h }, domain: [-200 * h, 200 * h], h, dt };
    const { samples, diverged } = simulate({ ...pulse, times: [0, steps * dt] }, scheme);
    return diverged ? Number.POSITIVE_INFINITY : samples[1].I2 / samples[0].I2;
  }

  it.each([
    [CUBIC, { b: 1 }],
    [CUBIC, { a: 1, mu: 1, c: 1 }],
    [CUBIC, { a: 1, mu: 0.1, nu: 1 }],
    [PETROV, { a: 2, mu: 1 / 6 }],
    [PETROV, { a: -2, mu: 1 / 6 }],
  ])('of %s ends at its largest step, for %o', (scheme, equation) => {
    const limit = stabilityOf(scheme).largestStep(completeEquation(equation), 1);
    expect(growth(scheme, equation, 1, 0.98 * limit, 20)).toBeLessThan(1.1);
    expect(growth(scheme, equation, 1, 1.4 * limit, 20)).toBeGreaterThan(2);
  });

  it('is missed by the Adams–Moulton rule by (ω dt)⁴/24, with ω = 1/2 for RLW', () => {
    const excess = stabilityOf('trig-galerkin-am2').excess(completeEquation({ a: 1, mu: 1 }), 0.1, 0.1);
    expect(excess / (0.05 ** 4 / 24)).toBeCloseTo(1, 2);
  });
});

describe('petrov-galerkin', () => {
  it('treats a ≠ 1 as a change of the unit of time, and a < 0 as a reflection', () => {
    const scaled = { equation: { a: -4, mu: 1, eps: -4 }, initial: { kind: 'solitary', speed: -5.2 } };
    const error = finalError({ ...MEMBERS.RLW, ...scaled, dt: 0.05 / 4, times: [1 / 4] }, PETROV);
    expect(error / finalError(MEMBERS.RLW, PETROV)).toBeCloseTo(1, 8);
  });

  it('refuses the terms that linear elements cannot carry', () => {
    expect(() => simulate(MEMBERS.KdV, PETROV)).toThrow(/no form for u_xxx/);
  });
});

import { describe, expect, it } from 'vitest';
import { completeEquation } from '../../src/equations/family.js';
import { buildModel } from '../../src/equations/model.js';
import { computedWave } from '../../src/equations/petviashvili.js';
import { solitaryWave } from '../../src/equations/solitary.js';
import { finalError, jointOrder } from '../support/convergence.js';

const POINTS = [-31.7, -4.1, 0, 0.37, 2, 9.9, 500];
const rosenauKdv = { a: 1, b: 1, c: 1, eps: 1 };
const wave = (equation, speed, x0 = 0) => ({ equation, initial: { kind: 'solitary', speed, x0 } });

describe('computed waves', () => {
  it.each([rosenauKdv, { a: 1, c: 1, mu: 1, eps: -2 }, { ...rosenauKdv, eps: 5, p: 4 }])(
    'agree with the closed form of %j, derivatives too',
    (coefficients) => {
      const equation = completeEquation(coefficients);
      const data = { kind: 'solitary', x0: 1.5 };
      const computed = computedWave(equation, { ...data, speed: solitaryWave(equation, data).speed });
      const { profile } = buildModel({ equation, initial: data });
      for (const x of POINTS) {
        for (const order of [0, 1, 2, 3]) expect(computed(x, 2, order)).toBeCloseTo(profile(x, 2, order), 12);
      }
    },
  );

  it.each([
    ['slow and broad', rosenauKdv, 1.001],
    ['with oscillating tails', rosenauKdv, 3],
    ['of the Rosenau equation', { a: 1, c: 1, eps: 1, p: 2 }, 1.5],
    ['running left', { a: 1, c: 1, mu: 1, eps: 1 }, -0.5],
    ['with barely damped tails', { a: 0, b: -1.95, c: 1, eps: 1 }, 1],
    ['of a high power', { a: 1, c: 0.1, mu: 1, eps: 1, p: 8 }, 2],
  ])('satisfy their equation: %s', (_, coefficients, v) => {
    const { equation, profile, motion } = buildModel(wave(coefficients, v));
    const { a, b, c, mu, eps, p } = equation;
    const scale = Math.abs((v - a) * profile(0, 0));
    expect(motion).toBe('exact');
    expect(scale).toBeGreaterThan(1e-6);
    for (const x of POINTS) {
      const [u, uxx, uxxxx] = [0, 2, 4].map((order) => profile(x, 0, order));
      const residual = (a - v) * u + (b + mu * v) * uxx - c * v * uxxxx + (eps * u ** (p + 1)) / (p + 1);
      expect(Math.abs(residual)).toBeLessThan(1e-10 * scale);
    }
  });

  it('add to other data', () => {
    const terms = [wave(rosenauKdv, 2, -3).initial, { kind: 'solitary' }, wave(rosenauKdv, 1.5, 4).initial];
    const slope = (initial) => buildModel({ equation: rosenauKdv, initial }).profile(1, 0.5, 1);
    expect(slope({ kind: 'sum', terms })).toBeCloseTo(slope(terms[0]) + slope(terms[1]) + slope(terms[2]), 14);
  });

  it.each([
    [rosenauKdv, 0.5],
    [rosenauKdv, 1],
    [rosenauKdv, 0],
    [{ a: 0, b: -2.1, c: 1, eps: 1 }, 1],
    [{ ...rosenauKdv, eps: -1, p: 2 }, 2],
  ])('are refused for %j at speed %d', (equation, speed) => {
    expect(() => buildModel(wave(equation, speed))).toThrow(`no solitary wave of speed ${speed}`);
  });

  it('give schemes their true errors', () => {
    const problem = { ...wave(rosenauKdv, 2), domain: [-60, 70], h: 0.2, dt: 0.05, times: [5] };
    expect(finalError(problem, 'spectral')).toBeLessThan(1e-11);
    expect(jointOrder({ ...problem, times: [1] }, 'sextic-subdomain')).toBeCloseTo(2, 0);
  });
});

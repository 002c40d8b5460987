import { describe, expect, it } from 'vitest';
import { builtInCase } from '../../../src/equations/case-file.js';
import { simulate } from '../../../src/simulation/simulate.js';
import { InputError } from '../../../src/support/errors.js';
import { finalError, MEMBERS } from '../../support/convergence.js';
import { distance } from '../../support/numbers.js';

const coarse = (name) => ({ ...builtInCase(name), h: 2, dt: 1, times: [1] });
const BROAD = coarse('mrlw-broad-wave');

describe('adomian', () => {
  it.each([
    ['p = 1', { ...BROAD, equation: { a: 1, mu: 1, eps: 1 } }, 8],
    ['p = 2', BROAD, 8],
    ['p = 3', coarse('grlw-broad-wave'), 6],
  ])('converges down to its smallest term for %s', (_, problem, most) => {
    const errors = [2, 4, most].map((terms) => finalError(problem, 'adomian', { terms }));
    expect(errors[1]).toBeLessThan(errors[0] / 5);
    expect(errors[2]).toBeLessThan(errors[1]);
    expect(errors[2]).toBeLessThan(errors[0] / 15);
  });

  it('is the Taylor series in t for KdV', () => {
    const [early, late] = [0.1, 0.2].map((t) => finalError({ ...MEMBERS.KdV, times: [t] }, 'adomian', { terms: 5 }));
    expect(Math.log2(late / early)).toBeCloseTo(5, 1);
  });

  it('follows a Maxwellian, and a broad Gaussian under the full equation, as sinc collocation does', () => {
    const steep = builtInCase('mrlw-steep-maxwellian');
    // A smaller mu puts the smallest term below the bound.
    const maxwellian = {
      ...steep,
      equation: { ...steep.equation, mu: 0.001 },
      domain: [34, 46],
      h: 0.1,
      dt: 1e-4,
      times: [0.005],
    };
    const equation = { a: 1, b: 0.5, c: 2, mu: 1, eps: 1, p: 1 };
    const full = {
      equation,
      initial: { kind: 'gaussian', width: 15 },
      domain: [-90, 90],
      h: 2,
      dt: 0.01,
      times: [0.2],
    };
    for (const problem of [maxwellian, full]) {
      const [series, sinc] = ['adomian', 'sinc-collocation'].map((scheme) => {
        const found = [];
        simulate(problem, scheme, { onSnapshot: ({ u, derivative }) => found.push(...u, ...derivative(1)) });
        return found;
      });
      expect(distance(series, sinc)).toBeLessThan(1e-6);
    }
  });

  it('says so when its terms grow, and only then', () => {
    const noticesWith = (terms) => simulate(BROAD, 'adomian', { options: { terms } }).notices;
    expect(noticesWith(6)).toEqual([]);
    expect(noticesWith(12)).toEqual([expect.stringMatching(/terms grow from u_\d .* to u_11 .* only asymptotic/)]);
    expect(finalError(BROAD, 'adomian', { terms: 12 })).toBeGreaterThan(finalError(BROAD, 'adomian'));
  });

  it('refuses or stops where the sum is worthless, unless told to go on', () => {
    const narrow = { ...builtInCase('mrlw-wave'), times: [0.025] };
    expect(() => simulate(narrow, 'adomian')).toThrow(InputError);
    expect(finalError(narrow, 'adomian', { growth: 'continue' })).toBeGreaterThan(1);
    expect(simulate(builtInCase('rlw-wave'), 'adomian').diverged.reason).toMatch(/terms grow/);
    expect(() => simulate(builtInCase('mrlw-two-waves'), 'adomian')).toThrow(/one solitary wave in closed form/);
    const computed = { ...MEMBERS['Rosenau-KdV-RLW'], initial: { kind: 'solitary', speed: 2 } };
    expect(() => simulate(computed, 'adomian')).toThrow(/one solitary wave in closed form/);
  });
});

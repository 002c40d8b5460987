import { describe, expect, it } from 'vitest';
import { run } from '../../src/index.js';
import { defineScheme } from '../../src/schemes/scheme.js';
import { simulate } from '../../src/simulation/simulate.js';
import { MEMBERS } from '../support/convergence.js';

const wave = {
  equation: { a: 1, mu: 1, eps: 6, p: 2 },
  initial: { kind: 'solitary', speed: 2, x0: 40 },
  domain: [0, 100],
  h: 0.2,
  dt: 0.025,
  times: [0.1],
};
const claims = { order: { space: 1, time: 1 }, stability: { kind: 'unconditional' } };
const scaling = (factor, extra = {}) =>
  defineScheme({
    id: 'scaling',
    title: 'multiplies u at every step',
    claims,
    create: ({ u0 }) => ({ step: () => u0.set(u0.map((value) => factor * value)), values: () => u0 }),
    ...extra,
  });

describe('samples', () => {
  it('start from the closed-form invariants, with or without derivatives from the scheme', () => {
    const k = Math.SQRT1_2;
    for (const scheme of ['quintic-rubin-graves', scaling(1)]) {
      const { start } = simulate(wave, scheme);
      expect(start.I1).toBeCloseTo(Math.PI / k, 9);
      expect(start.I2).toBeCloseTo(2 / k + (2 * k) / 3, 5);
      expect(start.I3).toBeCloseTo(1 / k + 2 / (3 * k), 9);
    }
  });

  it('measure the distance from the exact wave', () => {
    const [sample] = simulate(wave, scaling(0)).samples;
    expect(sample.Linf).toBeCloseTo(1, 12);
    expect(sample.L2).toBeCloseTo(Math.sqrt(2 * Math.SQRT2), 9);
  });
});

describe('without an exact solution', () => {
  const formula = { ...wave, initial: { kind: 'formula', formula: 'sech((x - 40)/sqrt(2))' }, times: [0.5, 1.01] };

  it('errors come from the reference solution, at the times of the steps', () => {
    const { samples, reference } = run(formula, 'conservative-fd');
    const exact = run({ ...wave, times: formula.times }, 'conservative-fd');
    expect(reference.error).toBeLessThan(1e-10);
    expect(exact.reference).toBeUndefined();
    for (const [i, { L2, Linf }] of exact.samples.entries()) {
      expect(samples[i]).toMatchObject({ L2: expect.closeTo(L2, 10), Linf: expect.closeTo(Linf, 10) });
    }
  });

  it('errors are null if the reference is skipped, or refuses with a notice', () => {
    const skipped = run(formula, 'conservative-fd', { reference: false });
    const refused = run({ ...formula, domain: [0, 52] }, 'conservative-fd');
    for (const { samples } of [skipped, refused]) expect(samples[0]).toMatchObject({ L2: null, Linf: null });
    expect(refused.notices.join()).toMatch(/no reference solution.*reaches the ends/);
  });

  it("a notice says when the errors are near the reference's own", () => {
    const notices = (scheme) => run({ ...formula, domain: [20, 62] }, scheme).notices.join();
    expect(notices('spectral')).toMatch(/only good to/);
    expect(notices('conservative-fd')).not.toMatch(/only good to/);
  });
});

describe('steps that do not fit', () => {
  it('adjusts h to the domain and says so', () => {
    const result = simulate({ ...wave, h: 0.3 }, 'conservative-fd');
    expect(result.h).toBe(100 / 333);
    expect(result.notices.join()).toMatch(/h = 0.3 does not divide.*333 cells/);
  });

  it('samples at the nearest step and says so', () => {
    const result = simulate({ ...wave, times: [0.11] }, 'conservative-fd');
    expect(result.samples[0].t).toBe(0.1);
    expect(result.notices.join()).toMatch(/t = 0.11 is not a multiple of dt/);
  });

  it('says when the wave touches an end, and nothing when all fits', () => {
    expect(simulate({ ...wave, domain: [0, 44] }, 'conservative-fd').notices.join()).toMatch(/right end/);
    expect(simulate(wave, 'conservative-fd').notices).toEqual([]);
  });
});

describe('refusals', () => {
  it.each([
    [{ h: 1e-9 }, /nodes.*limit/],
    [{ dt: 1e-12 }, /steps.*limit/],
    [{ h: 1e-4, dt: 1e-7 }, /nodes × steps/],
    [{ h: 50 }, /at least 8 cells/],
    [{ initial: { kind: 'formula', formula: 'log(x)' } }, /not finite at x = 0/],
  ])('of %j come at once', (change, message) => {
    expect(() => simulate({ ...wave, ...change }, 'conservative-fd')).toThrow(message);
  });

  it('suggest the nearest scheme and option', () => {
    expect(() => simulate(wave, 'quintic')).toThrow('Did you mean "quintic-rubin-graves"?');
    expect(() => simulate(wave, 'quartic-subdomain', { options: { solve: 2 } })).toThrow('Did you mean "solves"?');
    expect(() => simulate(wave, 'quartic-subdomain', { options: { solves: 1.5 } })).toThrow('an integer from 1');
  });

  it('name the schemes that can solve the equation', () => {
    const picky = scaling(1, { refuses: () => 'it is picky' });
    expect(() => simulate(MEMBERS.KdV, picky)).toThrow(/cannot solve this KdV case: it is picky.*quartic-subdomain/s);
  });
});

it.each([10, Number.NaN])('reports growth by %d a step as a divergence, with the samples before it', (factor) => {
  const result = simulate({ ...wave, times: [0, 1] }, scaling(factor));
  expect(result.diverged.t).toBeCloseTo(factor === 10 ? 0.175 : 0.025, 12);
  expect(result.samples.map(({ t }) => t)).toEqual([0]);
});

import { describe, expect, it } from 'vitest';
import { builtInCase } from '../../../src/equations/case-file.js';
import { simulate } from '../../../src/simulation/simulate.js';
import { finalError, MEMBERS } from '../../support/convergence.js';

const BERNSTEIN = 'bernstein-collocation';
const CUT = { ...builtInCase('rlw-cut-wave'), domain: [30, 60] };

describe(BERNSTEIN, () => {
  it("converges geometrically on its paper's first problem, to an L2 below 1e-6 at degree 30", () => {
    const errors = [3, 1.5, 1].map((h) => Math.max(...simulate({ ...CUT, h }, BERNSTEIN).samples.map(({ L2 }) => L2)));
    expect(errors[1]).toBeLessThan(errors[0] / 50);
    expect(errors[2]).toBeLessThan(Math.min(errors[1] / 50, 1e-6));
  });

  it.each([
    ['GRLW', [-10, 10]],
    ['MEW, negative', [-6, 6]],
    ['forced', [-10, 10]],
  ])('converges geometrically on %s', (name, domain) => {
    const [coarse, fine] = [20, 80].map((degree) => finalError({ ...MEMBERS[name], domain }, BERNSTEIN, { degree }));
    expect(fine).toBeLessThan(Math.min(coarse / 1e4, 1e-7));
  });

  it('is eighth order in dt', () => {
    const [coarse, fine] = [0.5, 0.25].map((dt) => finalError({ ...CUT, h: 0.5, dt, times: [8] }, BERNSTEIN));
    expect(Math.log2(coarse / fine)).toBeGreaterThan(7.5);
  });

  it('marches in slabs over a long time', () => {
    expect(finalError({ ...CUT, domain: [0, 180], h: 1.5, dt: 0.25, times: [100] }, BERNSTEIN)).toBeLessThan(1e-6);
  });

  it('solves in the Bernstein basis on equispaced nodes, where a long slab diverges with the degree', () => {
    const options = { collocation: 'equispaced', 'time-degree': 6 };
    const polynomial = { ...MEMBERS.forced, initial: { kind: 'manufactured', formula: 'x^3*t^2 - x*t + 1' } };
    expect(finalError({ ...polynomial, domain: [0, 1], h: 0.125 }, BERNSTEIN, options)).toBeLessThan(1e-11);
    const long = { ...options, 'time-degree': 12, slab: 5 };
    const [low, high] = [3, 1.5].map((h) => finalError({ ...CUT, h, dt: 2, times: [2] }, BERNSTEIN, long));
    expect(high).toBeGreaterThan(3 * low);
    expect(() => simulate(MEMBERS.RLW, BERNSTEIN, { options })).toThrow(/degree of at most 40, not 500/);
  });

  it('lets mass in at the rate that the inflow of a bore sets', () => {
    const bore = { ...builtInCase('rlw-bore'), domain: [-20, 30], h: 0.4, dt: 0.1, times: [2, 4] };
    const [early, late] = simulate(bore, BERNSTEIN).samples;
    expect((late.I1 - early.I1) / 2).toBeCloseTo(0.1 + (1.5 * 0.1 ** 2) / 2, 5);
  });

  it('says when the degree is too low, or Newton fails', () => {
    const needle = { ...MEMBERS.RLW, initial: { kind: 'gaussian', width: 0.05 }, h: 0.05 };
    expect(() => simulate(needle, BERNSTEIN)).toThrow(/degree 1024 does not resolve the initial data/);
    expect(simulate({ ...MEMBERS.RLW, h: 5 }, BERNSTEIN).notices).toEqual([
      expect.stringMatching(/Degree 20 .* Lower h/),
    ]);
    const hasty = { ...builtInCase('mrlw-wave'), domain: [30, 70], h: 1, dt: 3, times: [3] };
    expect(simulate(hasty, BERNSTEIN).diverged.reason).toMatch(/Newton/);
  });
});

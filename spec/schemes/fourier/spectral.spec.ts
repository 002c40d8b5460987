import { describe, expect, it } from 'vitest';
import { builtInCase } from '../../../src/equations/case-file.js';
import { simulate } from '../../../src/simulation/simulate.js';
import { finalError, MEMBERS } from '../../support/convergence.js';

describe('accuracy', () => {
  it.each(Object.entries(MEMBERS))('is near round-off for %s', (_, problem) => {
    const domain = problem.domain.map((end) => 2 * end);
    expect(finalError({ ...problem, domain, h: 0.1, dt: 0.025 }, 'spectral')).toBeLessThan(1e-11);
  });

  it.each([343, 2 * 211, 509])('does not depend on the factors of %i nodes', (nodes) => {
    expect(finalError({ ...MEMBERS.RLW, domain: [-80, 80], h: 160 / nodes }, 'spectral')).toBeLessThan(1e-11);
  });

  it.each(['none', 'I2', 'I3'])('has order 8 in time with relaxation %s', (relaxation) => {
    const wave = { ...builtInCase('mrlw-wave'), times: [2] };
    const [coarse, fine] = [0.2, 0.1].map((dt) => finalError({ ...wave, dt }, 'spectral', { relaxation }));
    expect(Math.abs(Math.log2(coarse / fine) - 8)).toBeLessThan(0.6);
  });

  it('has the same error for KdV however stiff the grid makes it', () => {
    const wave = { ...builtInCase('kdv-wave'), dt: 0.025, times: [2] };
    const [mild, stiff] = [0.25, 0.025].map((h) => finalError({ ...wave, h }, 'spectral'));
    expect(mild).toBeLessThan(1e-7);
    expect(stiff / mild).toBeLessThan(1.5);
  });

  it('is exact for a linear equation in one step', () => {
    const equation = { a: 1, b: 2, c: 0.5, mu: 1 };
    const linear = { equation, initial: { kind: 'formula', formula: 'sin(2*x)' }, domain: [0, Math.PI] };
    let error = 1;
    simulate({ ...linear, h: Math.PI / 16, dt: 50, times: [50] }, 'spectral', {
      onSnapshot: ({ x, u }) => {
        error = Math.max(...u.map((value, j) => Math.abs(value - Math.sin(2 * x[j] + (50 * 14) / 13))));
      },
    });
    expect(error).toBeLessThan(1e-13);
  });
});

describe("Verner's formula", () => {
  const verner = { integrator: 'verner' };

  it.each(['RLW', 'forced'])('is near round-off for %s', (name) => {
    const domain = MEMBERS[name].domain.map((end) => 2 * end);
    const problem = { ...MEMBERS[name], equation: { ...MEMBERS[name].equation, b: 0 }, domain, h: 0.1, dt: 0.025 };
    expect(finalError(problem, 'spectral', verner)).toBeLessThan(1e-11);
  });

  it('leaves a tenth of the error of extrapolation at the same dt, on sizes with and without the fused transform', () => {
    for (const nodes of [512, 509]) {
      const wave = { ...builtInCase('mrlw-wave'), h: 100 / nodes, dt: 0.2, times: [2] };
      expect(finalError(wave, 'spectral', verner)).toBeLessThan(finalError(wave, 'spectral') / 10);
    }
  });

  it('is refused where the linear term is stiff', () => {
    expect(() => finalError(builtInCase('kdv-wave'), 'spectral', verner)).toThrow(/integrator=verner needs/);
  });
});

describe('relaxation', () => {
  const pulse = {
    equation: { a: 1, b: 0.3, c: 0.2, mu: 1, eps: 6, p: 2 },
    initial: { kind: 'formula', formula: '0.1 + exp(-x^2/4)' },
    boundary: { left: 0.1, right: 0.1 },
    domain: [-40, 40],
    h: 0.25,
    dt: 0.5,
    times: [5],
  };
  const drift = (relaxation, name) => {
    const { start, samples } = simulate(pulse, 'spectral', { options: { relaxation } });
    return Math.abs(samples[0][name] / start[name] - 1);
  };

  it.each(['I2', 'I3'])('keeps %s and I1 to round-off at a step where it drifts otherwise', (name) => {
    expect(drift('none', name)).toBeGreaterThan(1e-8);
    expect(drift(name, name)).toBeLessThan(1e-14);
    expect(drift(name, 'I1')).toBeLessThan(1e-14);
  });

  it('is refused where a source changes the invariant', () => {
    expect(() => simulate(MEMBERS.forced, 'spectral', { options: { relaxation: 'I2' } })).toThrow(/source term/);
  });
});

import { describe, expect, it } from 'vitest';
import { loadCase } from '../../../src/equations/case-file.js';
import { completeEquation } from '../../../src/equations/family.js';
import { run } from '../../../src/index.js';
import { sbpDifferences } from '../../../src/schemes/differences/sbp.js';
import { prepare } from '../../../src/simulation/setup/prepare.js';
import { finalError, MEMBERS } from '../../support/convergence.js';

// From test/test_bbm_1d.jl of DispersiveShallowWater.jl (NumericalMathematics, commit 6675b92).
it.each([
  [{}, 0.0208843, 0.0113501],
  [{}, 0.0209059, 0.011361],
  [{ relaxation: 'none' }, 0.0209059, 0.011361],
  [{ relaxation: 'none', form: 'flux' }, 0.0187732, 0.0102691],
])('with %j gives the errors that an outside code pins, within 0.3 %', (options, L2, Linf) => {
  const [sample] = run('bbm-periodic-wave', 'sbp-fd', { options }).samples;
  expect(Math.abs(sample.L2 / L2 - 1)).toBeLessThan(0.003);
  expect(Math.abs(sample.Linf / Linf - 1)).toBeLessThan(0.003);
});

const seam = { ...MEMBERS.RLW, boundary: 'periodic', domain: [0, 80] };

it.each([2, 4, 6, 8])('has order %i in space', (order) => {
  const [coarse, fine] = [0.5, 0.25].map((h) => finalError({ ...seam, h, dt: 0.005 }, 'sbp-fd', { order }));
  expect(Math.log2(coarse / fine)).toBeCloseTo(order, 0);
});

it('has order 4 in time, relaxed as it is', () => {
  const [coarse, fine] = [0.4, 0.2].map((dt) => finalError({ ...seam, dt, times: [4] }, 'sbp-fd', { order: 8 }));
  expect(Math.log2(coarse / fine)).toBeGreaterThan(3.8);
});

describe.each(['I2', 'none'])('with relaxation = %s', (relaxation) => {
  it('keeps its I2 to round-off only when relaxed', () => {
    const equation = { a: 1, b: 0.3, c: 0.2, d: -0.1, mu: 1, eps: 2, p: 2, eps2: -1, p2: 3 };
    const spec = { ...seam, equation, initial: { kind: 'gaussian', width: 2 }, h: 0.5, dt: 0.2 };
    const { problem, options } = prepare(spec, 'sbp-fd', { relaxation });
    const stepper = sbpDifferences.create(problem, options);
    const energy = () => sbpDifferences.claims.keeps[0].value(stepper.values(), problem, options);
    const start = energy();
    for (let step = 0; step < 100; step++) stepper.step();
    expect(Math.abs(energy() / start - 1) < 1e-13).toBe(relaxation === 'I2');
  });

  it('is stable up to the step that it claims, and does not hide a longer one', () => {
    const equation = completeEquation({ b: 1 });
    const limit = sbpDifferences.claims.stability.largestStep(equation, 0.5);
    const pulse = { equation, initial: { kind: 'gaussian' }, boundary: 'periodic', domain: [-20, 20], h: 0.5 };
    const [below, above] = [0.97, 1.05].map((share) => {
      const dt = share * limit;
      return run({ ...pulse, dt, times: [400 * dt] }, 'sbp-fd', { options: { relaxation }, reference: false }).diverged;
    });
    expect([below, above === undefined]).toEqual([undefined, false]);
  });
});

it('refuses an odd order and a bore', () => {
  expect(() => run(seam, 'sbp-fd', { options: { order: 3 } })).toThrow('2, 4, 6 or 8');
  expect(() => run(loadCase('rlw-bore'), 'sbp-fd')).toThrow('it is periodic');
});

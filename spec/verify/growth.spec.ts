import fc from 'fast-check';
import { expect, it } from 'vitest';
import { completeEquation } from '../../src/equations/family.js';
import { findScheme } from '../../src/schemes/registry.js';
import { measureGrowth } from '../../src/verify/stability/growth.js';
import { growthFactors } from '../../src/verify/stability/roots.js';
import { schemeSubject } from '../../src/verify/subject.js';
import { orderFrom } from '../../src/verify/successive-errors.js';
import { verify } from '../../src/verify/verify.js';
import { real } from '../support/numbers.js';
import { planted } from './planted.js';

const rlw = completeEquation({ a: 1, mu: 1 });
const growthOf = (scheme, h, dt) => measureGrowth(schemeSubject(findScheme(scheme)), { equation: rlw, h, dt });

it('finds a parasitic root a million times fainter than the principal one', () => {
  fc.assert(
    fc.property(real(0.01, 1), real(0.9, 1.1), real(2, 4), (angle, size, other) => {
      const levels = Array.from({ length: 13 }, (_, n) =>
        [Math.cos, Math.sin].map((part) => part(n * angle) + 1e-6 * size ** n * part(n * other)),
      );
      const [principal, parasitic] = growthFactors(levels, 1e-15);
      expect(Math.abs(Math.hypot(...principal.value) - 1)).toBeLessThan(principal.uncertainty);
      expect(Math.abs(Math.hypot(...parasitic.value) - size)).toBeLessThan(parasitic.uncertainty);
      expect(parasitic.uncertainty).toBeLessThan(1e-6);
    }),
  );
});

it('reads an order from differences at uneven steps', () => {
  fc.assert(
    fc.property(real(0.5, 8), real(1.1, 3), real(1.1, 3), (order, first, second) => {
      const steps = [first * second, second, 1];
      const [coarse, middle, fine] = steps.map((step) => step ** order);
      expect(orderFrom(steps, coarse - middle, middle - fine)).toBeCloseTo(order, 6);
    }),
  );
});

it('measures both roots of the Fourier leapfrog scheme, and its phase error', async () => {
  for (const { roots, phase, exactPhase, phaseError } of (await growthOf('fourier-leapfrog', 0.5, 1.5)).modes.slice(
    5,
    -1,
  )) {
    expect(phase).toBeCloseTo(Math.asin(exactPhase), 9);
    expect(phaseError).toBeCloseTo(Math.asin(exactPhase) / exactPhase - 1, 7);
    expect(Math.abs(roots[1].angle)).toBeCloseTo(Math.PI - phase, 4);
  }
});

it('measures the growth (ω dt)⁴/24 of the Adams–Moulton scheme', async () => {
  const { largest } = await growthOf('trig-galerkin-am2', 0.25, 0.2);
  expect((largest - 1) / (0.1 ** 4 / 24)).toBeCloseTo(1, 1);
});

it('finds the limit √(4 mu + h²/3)/(1 + eps max u^p) of the cubic leapfrog scheme', async () => {
  const { checks } = await verify(['cubic-leapfrog'], { laws: ['stability'], cases: ['mrlw-wave'], workers: 0 });
  expect(checks[0].trials[0].largestStep.dt / (Math.sqrt(4 + 0.04 / 3) / 7)).toBeCloseTo(1, 1.7);
});

it.each([
  ['classical', 'passed'],
  ['euler', 'failed'],
])('falls back on the spectral radius of %s steps where the coefficients vary', async (method, status) => {
  const plain = planted({ method });
  const warped = {
    ...plain,
    create(problem) {
      const weights = problem.grid.x.map((x) => 1 + 0.1 * Math.sin(x));
      const stepper = plain.create({ ...problem, u0: problem.u0.map((u, i) => u * weights[i]) }, {});
      return { step: stepper.step, values: () => stepper.values().map((u, i) => u / weights[i]) };
    },
  };
  const { checks } = await verify([warped], {
    laws: ['stability'],
    cases: ['rlw-wave'],
    replace: { dt: 0.2 },
    quick: true,
  });
  expect([checks[0].status, checks[0].trials[0].growth[0].method]).toEqual([status, 'spectral-radius']);
});

import { describe, expect, it } from 'vitest';
import { completeEquation } from '../../../src/equations/family.js';
import { withoutKernels } from '../../../src/numerics/wasm/arena.js';
import { findScheme } from '../../../src/schemes/registry.js';
import { prepare } from '../../../src/simulation/setup/prepare.js';
import { simulate } from '../../../src/simulation/simulate.js';
import { finalError, MEMBERS } from '../../support/convergence.js';
import { distance } from '../../support/numbers.js';

const KEEP_MASS = ['cn1', 'cn2', 'am1', 'am2']
  .map((variant) => `trig-galerkin-${variant}`)
  .concat('petrov-galerkin', 'cubic-galerkin-rk4', 'quartic-subdomain', 'sextic-subdomain');
const SCHEMES = ['quintic-rubin-graves', 'quintic-crank-nicolson', 'trig-cubic-collocation']
  .concat('cubic-strang', 'cubic-lie', 'cubic-leapfrog')
  .concat(KEEP_MASS);

/** A wave of full height at the ends, and in no spline's span. */
const forced = (equation, boundary) => ({
  equation,
  boundary,
  initial: { kind: 'manufactured', formula: 'exp(sin(x - 2*t))*cos(t)/3' },
  domain: [0, boundary === 'periodic' ? 2 * Math.PI : 5],
});
const onCells = (problem, cells) => ({ ...problem, h: problem.domain[1] / cells });

/** The orders that were seen, less those that are claimed. */
function shortfall(id, problem) {
  const { order } = findScheme(id).claims;
  const { space, time } = typeof order === 'function' ? order(completeEquation(problem.equation)) : order;
  const seen = (...cases) => Math.log2(finalError(cases[0], id) / finalError(cases[1], id));
  const inSpace = seen(...[16, 32].map((cells) => ({ ...onCells(problem, cells), dt: 2e-5, times: [2e-4] })));
  const inTime = seen(...[1, 2].map((k) => ({ ...onCells(problem, 64 * k), dt: 0.1 / k, times: [0.4] })));
  return Math.max(space - inSpace, Math.min(space, time) - inTime);
}

describe.each(SCHEMES)('%s', (id) => {
  const { terms } = findScheme(id);
  const seam = { ...MEMBERS.RLW, boundary: 'periodic', domain: [0, 100], h: 0.5, dt: 0.1, times: [0, 2] };

  it.each(['periodic', 'exact'])('keeps its orders with %s ends, and with its further terms', (boundary) => {
    expect(shortfall(id, forced({ a: 1, mu: 1, eps: 1 }, boundary))).toBeLessThan(0.4);
    const further = { eps2: 2, ...(terms.includes('nu') && { nu: 0.5 }) };
    expect(shortfall(id, forced({ a: 1, mu: 1, eps: 1, ...further }, boundary))).toBeLessThan(0.4);
  });

  it('carries a wave through the seam as it does between held ends', () => {
    expect(finalError(seam, id) / finalError({ ...seam, boundary: 'held', domain: [-50, 50] }, id)).toBeCloseTo(1, 5);
  });

  it.runIf(KEEP_MASS.includes(id))('keeps the mass of a wave on the seam, on an odd number of cells too', () => {
    for (const cells of [40, 41]) {
      const [start, end] = simulate(onCells({ ...seam, domain: [0, 20] }, cells), id).samples;
      expect(end.I1).toBeCloseTo(start.I1, 12);
    }
  });

  it.each([
    ['held', 8],
    ['periodic', 8],
    ['held', 50],
    ['exact', 51],
    ['periodic', 51],
  ])('gives the numbers of its JavaScript twin, with %s ends on %i cells', (boundary, cells) => {
    const solution = () => {
      const spec = { ...onCells(forced({ a: 1, mu: 1, eps: 1 }, boundary), cells), dt: 0.02, times: [1] };
      const { scheme, problem, options } = prepare(spec, id);
      const stepper = scheme.create(problem, options);
      for (let count = 0; count < 5; count++) stepper.step();
      return stepper.values();
    };
    expect(distance(solution(), withoutKernels(solution))).toBeLessThan(1e-12);
  });
});

describe('the higher derivatives', () => {
  it.each(['quintic-rubin-graves', 'quartic-subdomain', 'sextic-subdomain', 'trig-galerkin-cn1', 'cubic-galerkin-rk4'])(
    'keep the orders of %s, on a period and at exact ends',
    (id) => {
      for (const boundary of ['periodic', 'exact']) {
        expect(shortfall(id, forced({ a: 1, b: 0.1, c: 1, mu: 1, eps: 1 }, boundary))).toBeLessThan(0.4);
        expect(shortfall(id, forced({ a: 1, c: 1, eps: 1 }, boundary))).toBeLessThan(0.4);
      }
    },
  );

  it.each([
    ['sextic-subdomain', 'periodic'],
    ['cubic-galerkin-rk4', 'periodic'],
    ['cubic-galerkin-rk4', 'exact'],
  ])('include u_xxxxx in %s with %s ends', (id, boundary) => {
    expect(shortfall(id, forced({ a: 1, c: 1, d: -0.1, eps: 1 }, boundary))).toBeLessThan(0.4);
  });

  it('are refused with a reason where a scheme has no sound form for them', () => {
    const kawahara = { ...onCells(forced({ b: 1, d: -1 }, 'exact'), 20), dt: 0.1, times: [1] };
    expect(() => simulate(kawahara, 'sextic-subdomain')).toThrow(/only on a periodic case/);
    expect(() => simulate(kawahara, 'quintic-rubin-graves')).toThrow(/no form for u_xxxxx/);
  });
});

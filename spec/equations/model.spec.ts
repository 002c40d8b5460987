import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { completeEquation, DENSITIES, INVARIANTS, inertia, memberName } from '../../src/equations/family.js';
import { buildModel } from '../../src/equations/model.js';
import { solitaryWave } from '../../src/equations/solitary.js';
import { compile } from '../../src/numerics/formula/compile.js';
import { parseFormula } from '../../src/numerics/formula/parse.js';
import { real, reals } from '../support/numbers.js';

const power = fc.integer({ min: 1, max: 6 });
const positive = real(0.3, 2);
const solitary = (fields) => fc.record({ kind: fc.constant('solitary'), x0: real(-1, 1), ...fields });
const member = (coefficients, fields = {}) =>
  fc.record({ equation: fc.record({ eps: positive, p: power, ...coefficients }), initial: solitary(fields) });

const members = {
  GRLW: member({ a: real(0, 1), mu: positive }, { speed: real(1.1, 3) }),
  'EW and MEW, negative': member({ mu: positive }, { amplitude: real(-1.2, -0.3) }),
  KdV: member({ b: positive }, { amplitude: real(0.3, 1.2) }),
  'KdV-RLW': member({ a: positive, b: positive, mu: positive }, { amplitude: real(0.3, 1.2) }),
  'Rosenau-KdV': member({ a: real(0, 2), b: positive, c: positive }),
  // The speed of these two has a pole at a mu of 2√c or more.
  'Rosenau-KdV-RLW': member({ a: positive, b: positive, c: positive, mu: real(0.3, 1) }),
  'Rosenau-RLW': member({ a: positive, c: positive, mu: real(0.3, 1) }),
};

/** The terms of the equation, with time derivatives by differences so that they share no code with the model. */
function terms({ equation: { a, b, c, mu, eps, p }, profile }, x, t) {
  const rate = (order) => {
    const span = (step) => profile(x, t + step, order) - profile(x, t - step, order);
    return (8 * span(1e-4) - span(2e-4)) / 12e-4;
  };
  const speed = a + eps * profile(x, t) ** p;
  return [rate(0), speed * profile(x, t, 1), b * profile(x, t, 3), c * rate(4), -mu * rate(2)];
}
const total = (values) => values.reduce((sum, value) => sum + value, 0);

describe('solitary waves', () => {
  it.each(Object.entries(members))('of %s satisfy their equation', (_, cases) => {
    fc.assert(
      fc.property(cases, real(-2, 2), real(0, 0.5), (problem, x, t) => {
        const model = buildModel(problem);
        const parts = terms(model, x, t);
        expect(model.motion).toBe('exact');
        expect(Math.abs(model.profile(problem.initial.x0, 0))).toBeGreaterThan(1e-4);
        expect(Math.abs(total(parts))).toBeLessThan(1e-7 * total(parts.map(Math.abs)) + 1e-10);
      }),
    );
  });

  it('have the published Rosenau-KdV constants', () => {
    const wave = solitaryWave(completeEquation({ a: 1, b: 1, c: 1, eps: 1 }), { kind: 'solitary' });
    expect(wave.amplitude).toBeCloseTo(-35 / 24 + (35 / 312) * Math.sqrt(313), 13);
    expect(wave.speed).toBeCloseTo(1 / 2 + Math.sqrt(313) / 26, 13);
  });

  it.each([
    [{ a: 1, mu: 1, eps: 1 }, { speed: 0.5 }, /no solitary wave/],
    [{ a: 1, mu: 1, eps: 1 }, {}, /"speed" or "amplitude"/],
    [{ a: 1, mu: 1, eps: 1 }, { speed: 2, amplitude: 1 }, /amplitude 3/],
    [{ a: 1, mu: 1 }, { speed: 2 }, /eps = 0/],
    [{ a: 1, c: 1, eps: 1 }, {}, /closed form/],
  ])('are refused for %j and %j', (equation, fields, message) => {
    expect(() => buildModel({ equation, initial: { kind: 'solitary', ...fields } })).toThrow(message);
  });
});

describe('other initial data', () => {
  const equation = { a: 1, mu: 1, eps: 1 };

  it('adds waves without calling the sum exact', () => {
    const waves = [1.2, 1.1].map((speed, i) => ({ kind: 'solitary', speed, x0: 5 * i }));
    const sum = buildModel({ equation, initial: { kind: 'sum', terms: waves } });
    const apart = waves.map((initial) => buildModel({ equation, initial }).profile(3, 1));
    expect(sum.profile(3, 1)).toBeCloseTo(total(apart), 15);
    expect(sum.motion).toBe('free-waves');
  });

  it('holds a bore at its height on the left, unless it is localised', () => {
    const bore = { kind: 'bore', amplitude: 0.1, x0: 2, width: 5 };
    expect(buildModel({ equation, initial: bore }).boundary).toEqual({ left: 0.1, right: 0 });
    const localised = buildModel({ equation, initial: { ...bore, localised: true } });
    expect(localised.boundary).toEqual({ left: 0, right: 0 });
    expect(localised.profile(-2, 0)).toBe(0.05);
  });

  it('derives the source that makes a manufactured solution exact', () => {
    const model = buildModel({
      equation: { a: 1, b: 0.5, c: 0.3, mu: 0.7, eps: 2, p: 3 },
      initial: { kind: 'manufactured', formula: 'exp(-(x-t)^2)*(2+sin(t))' },
    });
    expect(model.source(0.4, 0.3)).toBeCloseTo(total(terms(model, 0.4, 0.3)), 8);
  });
});

describe('invariants', () => {
  const count = 64;
  const x = Array.from({ length: count }, (_, j) => (2 * Math.PI * j) / count);
  const wave = (k, angle, order) => k ** order * Math.cos(angle + (order * Math.PI) / 2);
  const series = (modes, order) =>
    x.map((at) => total(modes.map(({ k, size, phase }) => size * wave(k, k * at + phase, order))));

  /** u_t of a trigonometric polynomial, exactly: the flux is one too, and P is diagonal on it. */
  function flow(equation, modes) {
    const [u, ux, , uxxx] = [0, 1, 2, 3].map((order) => series(modes, order));
    const force = u.map(
      (value, j) => -(equation.a + equation.eps * value ** equation.p) * ux[j] - equation.b * uxxx[j],
    );
    return Array.from({ length: 24 }, (_, k) => k).flatMap((k) =>
      [0, Math.PI / 2].map((phase) => {
        const projection = total(force.map((value, j) => value * Math.cos(k * x[j] + phase))) / count;
        return { k, phase, size: ((k === 0 ? 1 : 2) * projection) / inertia(equation, k) };
      }),
    );
  }

  it.each(INVARIANTS)('%s is constant along the flow from any data', (name) => {
    const equations = fc.record({ a: positive, b: positive, c: positive, mu: positive, eps: positive, p: power });
    fc.assert(
      fc.property(equations, reals(4, 0.1, 0.4), reals(4, 0, 6), (equation, sizes, phases) => {
        const modes = Array.from(sizes, (size, k) => ({ k, size, phase: phases[k] }));
        const density = compile(parseFormula(DENSITIES[name], ['u', 'ux', 'uxx'], equation), ['u', 'ux', 'uxx']);
        const rate = flow(equation, modes);
        const valueAt = (t) => {
          const moved = [...modes, ...rate.map((mode) => ({ ...mode, size: t * mode.size }))];
          const [u, ux, uxx] = [0, 1, 2].map((order) => series(moved, order));
          return total(u.map((value, j) => density(value, ux[j], uxx[j]))) / count;
        };
        expect(Math.abs(valueAt(1e-5) - valueAt(-1e-5)) / 2e-5).toBeLessThan(1e-7);
      }),
      { numRuns: 25 },
    );
  });
});

it('names the members of the family', () => {
  const names = [{ a: 1, mu: 1 }, { mu: 1, p: 2 }, { a: 1, mu: 1, p: 3 }, { b: 1 }, { a: 1, b: 1, c: 1, mu: 1 }].map(
    (equation) => memberName(completeEquation({ eps: 1, ...equation })),
  );
  expect(names).toEqual(['RLW', 'MEW', 'GRLW', 'KdV', 'Rosenau-KdV-RLW']);
});

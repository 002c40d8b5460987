import { describe, expect, it } from 'vitest';
import { completeEquation, type Equation } from '../../../src/equations/family.js';
import { fourierLeapfrog } from '../../../src/schemes/fourier/leapfrog.js';
import type { Problem } from '../../../src/schemes/scheme.js';

type Field = (x: number, t: number) => number;

function problemOf(equation: Partial<Equation>, u: Field, period: number, cells: number, dt: number): Problem {
  const h = period / cells;
  const x = new Float64Array(cells).map((_, j) => j * h - period / 2);
  return {
    equation: completeEquation(equation),
    initial: { kind: 'solitary' },
    boundary: { left: 0, right: 0 },
    grid: { left: -period / 2, right: period / 2, h, cells, x },
    dt,
    u0: x.map((node) => u(node, 0)),
    profile: u,
    motion: 'exact',
  };
}

function run(problem: Problem, steps: number, start = 'rk4') {
  const stepper = fourierLeapfrog.create(problem, { start });
  for (let step = 0; step < steps; step++) stepper.step();
  return stepper;
}

const distance = (values: Float64Array, { grid }: Problem, u: Field, t: number) =>
  values.reduce((most, value, j) => Math.max(most, Math.abs(value - u(grid.x[j], t))), 0);

const errorAt = (t: number, problem: Problem, start?: string) =>
  distance(run(problem, Math.round(t / problem.dt), start).values(), problem, problem.profile, t);

const sech = (x: number) => 1 / Math.cosh(x);
const root = Math.sqrt(313);
const waves: Record<string, [Partial<Equation>, Field]> = {
  RLW: [{ a: 1, mu: 1, eps: 1 }, (x, t) => sech((x - (4 / 3) * t) / 4) ** 2],
  MRLW: [{ a: 1, mu: 1, eps: 6, p: 2 }, (x, t) => sech((x - (4 / 3) * t) / 2) / Math.sqrt(3)],
  'Rosenau-KdV': [
    { a: 1, b: 1, c: 1, eps: 1 },
    (x, t) => (35 / 312) * (root - 13) * sech((Math.sqrt(2 * root - 26) / 24) * (x - (0.5 + root / 26) * t)) ** 4,
  ],
};

describe('fourier-leapfrog', () => {
  describe.each(Object.keys(waves))('on the %s wave', (name) => {
    const [equation, wave] = waves[name];

    it.each([512, 405])('is of second order in time on %i nodes', (cells) => {
      const [coarse, fine] = [0.04, 0.02].map((dt) => errorAt(2, problemOf(equation, wave, 120, cells, dt)));
      expect(Math.log2(coarse / fine)).toBeCloseTo(2, 1);
    });

    it('converges faster than any power in space', () => {
      const [coarse, middle, fine] = [40, 80, 160].map((cells) =>
        errorAt(1e-3, problemOf(equation, wave, 160, cells, 1e-3)),
      );
      expect(middle / fine).toBeGreaterThan(4 * (coarse / middle));
    });

    it('keeps I1 on a coarse grid', () => {
      const problem = problemOf(equation, wave, 120, 100, 0.05);
      const [mass] = fourierLeapfrog.claims.keeps ?? [];
      expect(mass.value(run(problem, 101).values(), problem)).toBeCloseTo(mass.value(problem.u0, problem), 12);
    });
  });

  it('follows a solution that a source drives', () => {
    const equation = { a: 1, b: 0.5, c: 0.25, mu: 2, eps: 3, p: 3 };
    const u: Field = (x, t) => Math.sin(x - t) / 2;
    const source: Field = (x, t) => (Math.cos(x - t) / 2) * (-3.25 + 1 - 0.5 + 3 * u(x, t) ** 3);
    const error = (t: number, dt: number) => errorAt(t, { ...problemOf(equation, u, 2 * Math.PI, 16, dt), source });
    expect(Math.log2(error(1, 0.02) / error(1, 0.01))).toBeCloseTo(2, 1);
    expect(Math.log2(error(0.04, 0.04) / error(0.02, 0.02))).toBeCloseTo(5, 0);
  });

  it('starts with stages that are not divided, when asked to', () => {
    // For u = exp(ix), g(u) = −iu and P = 2. With z = −i dt the step gives 1 + (z + z²/2 + z³/6 + z⁴/24)/2.
    const dt = 0.5;
    const problem = problemOf({ a: 1, mu: 1 }, Math.cos, 2 * Math.PI, 8, dt);
    const expected: Field = (x) =>
      (1 - dt ** 2 / 4 + dt ** 4 / 48) * Math.cos(x) + (dt / 2 - dt ** 3 / 12) * Math.sin(x);
    expect(distance(run(problem, 1, 'undivided-rk4').values(), problem, expected, dt)).toBeLessThan(1e-14);
  });

  it('differentiates every mode, and takes the period from h when the nodes are displaced', () => {
    const problem = problemOf({ mu: 1 }, (x) => Math.sin(3 * x) + Math.cos(4 * x), 2 * Math.PI, 8, 0.1);
    const stepper = run({ ...problem, grid: { ...problem.grid, x: problem.grid.x.map((x) => 1.1 * x) } }, 0);
    const [ux, uxx] = ([1, 2] as const).map((order) => stepper.derivative?.(order) as Float64Array);
    expect(distance(ux, problem, (x) => 3 * Math.cos(3 * x), 0)).toBeLessThan(1e-13);
    expect(distance(uxx, problem, (x) => -9 * Math.sin(3 * x) - 16 * Math.cos(4 * x), 0)).toBeLessThan(1e-13);
  });

  it.each([{ a: 1, mu: 1 }, { a: 1, b: 1, c: 1 }, { b: 1 }])('is stable up to its stated step for %o', (equation) => {
    const { stability } = fourierLeapfrog.claims;
    if (stability.kind !== 'conditional') throw new Error('The claim must be conditional.');
    const limit = stability.largestStep(completeEquation(equation), 0.25);
    const spike: Field = (x) => (x === 0 ? 1 : 0);
    const size = (dt: number) => Math.hypot(...run(problemOf(equation, spike, 128, 512, dt), 200).values());
    expect(size(0.97 * limit)).toBeLessThan(5);
    expect(size(1.03 * limit)).toBeGreaterThan(1e6);
  });

  it('is not disturbed by a second stepper of the same size', () => {
    const problems = [waves.RLW, waves.MRLW].map((wave) => problemOf(...wave, 120, 64, 0.1));
    const alone = problems.map((problem) => run(problem, 5).values().slice());
    const steppers = problems.map((problem) => run(problem, 0));
    for (let step = 0; step < 5; step++) for (const stepper of steppers) stepper.step();
    expect(steppers.map((stepper) => stepper.values())).toEqual(alone);
  });

  it('counts three transforms a step, and twelve for the start', () => {
    expect(run(problemOf(...waves.RLW, 120, 32, 0.1), 11).solves?.()).toBe(21);
  });

  it('refuses unequal end values only', () => {
    const problem = problemOf(...waves.RLW, 120, 32, 0.1);
    expect(fourierLeapfrog.refuses?.({ ...problem, boundary: { left: 0.1, right: 0 } })).toMatch(/periodic/);
    expect(fourierLeapfrog.refuses?.({ ...problem, boundary: { left: 0.1, right: 0.1 } })).toBeUndefined();
  });
});

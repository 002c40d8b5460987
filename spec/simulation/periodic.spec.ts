import { expect, it } from 'vitest';
import { loadCase } from '../../src/equations/case-file.js';
import { buildModel } from '../../src/equations/model.js';
import { defineScheme, run } from '../../src/index.js';

const kdv = { equation: { b: 1, eps: 6 }, boundary: 'periodic', domain: [0, 40], N: 256, dt: 0.005, times: [20] };
const finalError = (spec) => run(spec, 'spectral').samples.at(-1).Linf;

it.each([
  ['a solitary wave', { initial: { kind: 'solitary', speed: 4, x0: 1 } }],
  ['a stated solution', { exact: '2*sech(x - 1 - 4*t)^2' }],
])('wraps %s that starts across the seam and goes round twice', (_, data) => {
  const result = run({ ...kdv, ...data }, 'spectral');
  expect(result.reference).toBeUndefined();
  expect(result.samples[0].Linf).toBeLessThan(1e-5);
  expect([result.warnings, result.notices]).toEqual([[], []]);
});

it('wraps a manufactured pulse, and leaves a periodic one as it is', () => {
  const small = { ...kdv, equation: { a: 1, mu: 1, eps: 1 }, domain: [0, '2*pi'], N: 48, dt: 0.1, times: [7] };
  for (const formula of ['exp(-(x - t)^2)', '0.5 + sech(2*(x + t))', 'sin(x - t)*cos(t)']) {
    expect(finalError({ ...small, N: 96, initial: { kind: 'manufactured', formula } }), formula).toBeLessThan(1e-8);
  }
  expect(() => loadCase({ ...small, initial: { kind: 'manufactured', formula: 'sin(1.3*x)' } })).toThrow(
    'neither repeats',
  );
});

it('takes the reference for the truth where the images of a wave overlap', () => {
  const spec = loadCase({ ...kdv, domain: [0, 8], N: 64, initial: { kind: 'solitary', speed: 1 }, times: [1] });
  expect(buildModel(spec).motion).toBe('none');
  expect(finalError(spec)).toBeLessThan(1e-8);
});

it.each(['sin(x)', 'abs(sin(x))', 'sign(sin(x))'])('has a reference solution for the data %s', (formula) => {
  const spec = { ...kdv, equation: { b: 0.02, eps: 1 }, domain: [0, '2*pi'], N: 64, times: [0.2] };
  const { reference, samples } = run({ ...spec, initial: { kind: 'formula', formula } }, 'spectral');
  expect(samples[0].Linf).toBeGreaterThan(0);
  expect(reference.error < 1e-9).toBe(formula === 'sin(x)');
});

it("gives a user's scheme no boundary and no term that it has not declared", () => {
  const still = defineScheme({
    id: 'still',
    title: 'leaves u as it is',
    claims: { order: { space: 1, time: 1 }, stability: { kind: 'unconditional' } },
    create: ({ u0 }) => ({ step() {}, values: () => u0 }),
  });
  const spec = { ...kdv, initial: { kind: 'solitary', speed: 4, x0: 20 }, times: [0.01] };
  expect(() => run(spec, still)).toThrow('no periodic form');
  expect(() => run({ ...spec, boundary: 'exact' }, still)).toThrow('constant values');
  expect(() => run({ ...spec, boundary: 'held', equation: { b: 1, eps: 6, nu: 1 } }, still)).toThrow('u_xx (nu ≠ 0)');
  expect(run(spec, { ...still, ends: ['periodic'] }).cost.nodes).toBe(256);
});

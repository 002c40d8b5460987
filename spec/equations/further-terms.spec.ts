import { describe, expect, it } from 'vitest';
import { loadCase } from '../../src/equations/case-file.js';
import { completeEquation, memberName } from '../../src/equations/family.js';
import { gardnerWave } from '../../src/equations/gardner.js';
import { waveExpression } from '../../src/equations/initial-data.js';
import { buildModel } from '../../src/equations/model.js';
import { residualOf, samplePoints } from '../../src/equations/residual.js';
import { solitaryWave } from '../../src/equations/solitary.js';
import { run } from '../../src/index.js';
import { parseFormula } from '../../src/numerics/formula/parse.js';
import { SCHEMES } from '../../src/schemes/registry.js';
import { refusalOf } from '../../src/schemes/scheme.js';

const points = samplePoints({ domain: [-20, 20], h: 0.1 });
const share = (equation, u) => residualOf(equation, u, points, [0, 1.3]).share;

describe.each([
  ['rlw-burgers-front', 'RLW-Burgers', 'nu'],
  ['kawahara-wave', 'Kawahara', 'd'],
  ['rosenau-kawahara-wave', 'Rosenau-Kawahara', 'd'],
  ['gardner-wave', 'Gardner', 'eps2'],
])('%s', (name, member, term) => {
  const spec = loadCase(name);
  const equation = completeEquation(spec.equation);

  it('solves its equation, and not the one without the further term', () => {
    const u = spec.exact ? parseFormula(spec.exact, ['x', 't']) : waveExpression(solitaryWave(equation, spec.initial));
    expect(memberName(equation)).toBe(member);
    expect(share(equation, u)).toBeLessThan(1e-12);
    expect(share({ ...equation, [term]: 0 }, u)).toBeGreaterThan(1e-3);
  });

  it('is solved by spectral', () => {
    const { samples, start, warnings } = run({ ...spec, dt: 0.05, times: [1] }, 'spectral');
    expect(samples[0].Linf).toBeLessThan(1e-7);
    expect(warnings).toEqual([]);
    if (term !== 'nu') expect(samples[0].I3 / start.I3).toBeCloseTo(1, 8);
  });

  it('is solved or refused by every scheme, which never drops the term', () => {
    for (const scheme of SCHEMES.filter((candidate) => refusalOf(candidate, buildModel(spec)) === undefined)) {
      const limit = scheme.claims.stability.largestStep?.(equation, spec.h / 1.5) ?? 1;
      const dt = 0.02 / Math.ceil(0.02 / Math.min(limit / 2, 0.001));
      const error = (given) => run({ ...given, dt, times: [0.02] }, scheme).samples[0].Linf;
      expect(error({ ...spec, h: spec.h / 1.5 }), scheme.id).toBeLessThan(Math.max(0.6 * error(spec), 1e-7));
    }
  });
});

it.each([
  [{ a: 1, b: 1, c: 2, mu: 0.5, d: -0.3, eps: 2, p: 2 }],
  [{ a: 0.3, b: 2, d: -1, eps: 1, p: 3 }],
  [{ a: 1, b: 1, c: 1, d: -1, eps: 1 }],
])('has the closed-form wave of %j', (given) => {
  const equation = completeEquation(given);
  expect(share(equation, waveExpression(solitaryWave(equation, {})))).toBeLessThan(1e-12);
});

it.each([
  [{ b: 1, eps: 4, eps2: -3 }, { speed: 0.3 }],
  [{ b: 1, eps: -6, eps2: 6 }, { speed: 1 }],
  [{ b: 1, eps: 6, eps2: 6 }, { amplitude: -3 }],
  [{ a: 1, mu: 1, eps: 1, p: 2, eps2: 0.5, p2: 4 }, { amplitude: 0.7 }],
])('has the wave of %j with %j', (given, data) => {
  const equation = completeEquation(given);
  expect(share(equation, gardnerWave(equation, data).expression)).toBeLessThan(1e-11);
  const crest = buildModel({ equation, initial: { kind: 'solitary', ...data } }).profile(0, 0);
  if (data.amplitude) expect(crest).toBeCloseTo(data.amplitude, 12);
});

it('computes a Kawahara wave of any speed', () => {
  const spec = { ...loadCase('kawahara-wave'), exact: undefined, initial: { kind: 'solitary', speed: 0.24 } };
  expect(run({ ...spec, dt: 0.05, times: [2] }, 'spectral').samples[0].Linf).toBeLessThan(1e-7);
});

it('lets I2 decay at the rate that nu sets', () => {
  const spec = { equation: { a: 1, mu: 1, nu: 0.1 }, exact: 'exp(-t/20)*sin(x - t/2)', boundary: 'periodic' };
  const { start, samples } = run({ ...spec, domain: [0, '2*pi'], N: 16, dt: 0.5, times: [3] }, 'spectral');
  expect(samples[0].Linf).toBeLessThan(1e-13);
  expect(samples[0].I2 / start.I2).toBeCloseTo(Math.exp(-0.3), 12);
});

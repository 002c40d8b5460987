/** Boundaries, starts, coarse grids and the further terms, on runs of the built-in schemes. */
import { describe, expect, it } from 'vitest';
import { checkSnapshots } from '../../src/check/check.js';
import { loadCase } from '../../src/equations/case-file.js';
import { buildModel } from '../../src/equations/model.js';
import { simulate } from '../../src/simulation/simulate.js';
import { snapshotCsv } from '../../src/snapshots/write-csv.js';
import { scratchFile } from '../support/files.js';

const RLW = { a: 1, mu: 1, eps: 1 };
const SINE = loadCase({
  equation: RLW,
  initial: { kind: 'formula', formula: 'cos(x/2)' },
  domain: [0, '4*pi'],
  N: 64,
  dt: 0.05,
  times: [1, 2],
});
const WAVE = loadCase({
  equation: RLW,
  initial: { kind: 'solitary', speed: 2, x0: 50 },
  domain: [0, 100],
  N: 200,
  dt: 0.05,
  times: [10, 30],
});
const periodic = (spec) => ({ ...spec, boundary: 'periodic' });

function framesOf(spec, scheme = 'spectral', options = {}) {
  const frames = [];
  const onSnapshot = ({ t, x, u }) => frames.push({ t, x: x.slice(), u: u.slice() });
  simulate({ ...spec, times: [0, ...spec.times] }, scheme, { options, onSnapshot });
  return frames;
}
const exactFrames = (spec, x, times = [0, ...spec.times]) =>
  times.map((t) => ({ t, x, u: x.map((at) => buildModel(spec).profile(at, t)) }));
const withBothEnds = (frames, right) => frames.map(({ t, x, u }) => ({ t, x: [...x, right], u: [...u, u[0]] }));
const checked = (frames, spec, limits) =>
  checkSnapshots(scratchFile('u.csv', [...snapshotCsv(frames)].join('')), spec, { limits });
const faults = ({ checks }) => checks.filter(({ passed }) => !passed).map(({ name }) => name);
const OPEN = Array.from({ length: 200 }, (_, i) => i / 2);

describe('a case that states no boundary', () => {
  const run = framesOf(periodic(SINE));

  it.each([
    ['lacks an end node', run, SINE],
    ['same values', withBothEnds(run, 4 * Math.PI), SINE],
    ['comes back in', exactFrames(periodic(WAVE), [...OPEN, 100]), WAVE],
  ])('is periodic where the file says so: %s', (reason, frames, spec) => {
    const result = checked(frames, spec, { Linf: 1e-7 });
    expect([result.passed, result.case.boundary, result.notices.join()]).toEqual([
      true,
      'periodic',
      expect.stringContaining(reason),
    ]);
  });

  it('keeps the wave on the line where a file has no images, but not where it loses the wave', () => {
    expect(checked(exactFrames(WAVE, OPEN, [0, 15]), WAVE, { Linf: 1e-12 }).passed).toBe(true);
    expect(faults(checked(exactFrames(WAVE, OPEN, [0, 40]), WAVE))).toContain('Linf');
  });

  it('differs from one that does', () => {
    expect(faults(checked(exactFrames(periodic(WAVE), OPEN), { ...WAVE, boundary: 'held' }))).toContain('Linf');
  });

  it('has its repeated end compared too', () => {
    const frames = withBothEnds(run, 4 * Math.PI);
    frames[2].u[64] += 0.01;
    expect(checked(frames, periodic(SINE)).samples[2].Linf).toBeCloseTo(0.01, 6);
  });

  it('fails the wrong sign under a limit on the drift alone, and says what fits', () => {
    const backwards = framesOf({ ...periodic(SINE), equation: { a: -1, mu: 1, eps: -1 } });
    const { checks } = checked(backwards, SINE, { 'drift-I2': 1e-6 });
    expect(checks.filter(({ passed }) => !passed)).toMatchObject([{ name: 'Linf', fits: { t: -2 } }]);
  });
});

it('holds the first frame to the initial data, whatever the limits', () => {
  const frames = framesOf({ ...periodic(SINE), initial: { kind: 'formula', formula: '1.02*cos(x/2)' } });
  for (const limits of [{}, { 'drift-I2': 1e-6 }, { Linf: 0.5 }])
    expect(faults(checked(frames, SINE, limits))).toEqual(['initial']);
});

it('does not blame a solver for the tail that held ends cut off', () => {
  const spec = loadCase('rlw-cut-wave');
  const { passed, samples } = checked(framesOf(spec, 'cubic-strang'), spec);
  expect([passed, samples.some(({ Linf }) => Linf > 0.05 * 0.15)]).toEqual([true, true]);
});

it('does not pass the initial data alone', () => {
  expect(faults(checked(exactFrames(WAVE, OPEN, [0]), WAVE, { Linf: 1 }))).toEqual(['evolved']);
});

it.each([
  ['exact', WAVE, exactFrames(WAVE, OPEN, [10.05]), 10],
  ['reference', SINE, framesOf({ ...periodic(SINE), times: [2.05] }).slice(1), 2],
])('says that a frame is a step late, by the %s solution', (_, spec, [frame], t) => {
  const { checks } = checked([{ ...frame, t }], spec, { Linf: 1e-4 });
  expect(checks[1].message).toContain(`fits t = ${t + 0.05} (one step later)`);
});

describe('on a coarse grid', () => {
  const coarse = { ...periodic(WAVE), h: 1, times: [5, 10] };

  it.each([
    ['conservative-fd', {}],
    ['sbp-fd', { order: 2 }],
  ])('%s is not accused, unless a limit is given', (scheme, options) => {
    const frames = framesOf(coarse, scheme, options);
    const { passed, samples } = checked(frames, coarse);
    expect([passed, samples[2].Linf > 0.05 * 3]).toEqual([true, true]);
    expect(faults(checked(frames, coarse, { Linf: 0.1 }))).toEqual(['Linf']);
  });

  it.each([1.02, 0.75])('a wave at %s of its speed still fails', (share) => {
    const frames = exactFrames(coarse, framesOf({ ...coarse, times: [] })[0].x, [0, 5 * share, 10 * share]);
    expect(
      faults(
        checked(
          frames.map((frame, i) => ({ ...frame, t: 5 * i })),
          coarse,
        ),
      ),
    ).toEqual(['Linf']);
  });
});

it('shows a gross fault behind a bore, where no error can be measured', () => {
  const bore = loadCase({
    equation: RLW,
    initial: { kind: 'bore', amplitude: 0.2, width: 3 },
    domain: [-30, 50],
    h: 0.25,
    dt: 0.1,
    times: [15],
  });
  const verdict = (mu) =>
    checked(framesOf({ ...bore, equation: { ...RLW, mu } }, 'quintic-crank-nicolson'), bore, { 'drift-I1': 0.01 });
  expect([verdict(1).truth.kind, faults(verdict(1)), faults(verdict(3))]).toEqual(['none', [], ['stand-in']]);
});

describe('further terms', () => {
  const DRIFT = { 'drift-I1': 1e-7, 'drift-I2': 1e-7, 'drift-I3': 1e-7 };
  const runWith = (terms) => framesOf({ ...periodic(SINE), dt: 0.02, equation: { ...RLW, ...terms } });
  const judged = (frames, terms) => faults(checked(frames, { ...SINE, equation: { ...RLW, ...terms } }, DRIFT));

  it('count in I3', () => {
    const terms = { d: 0.01, eps2: 0.02 };
    expect([judged(runWith(terms), terms), judged(runWith({ d: 0.01 }), terms)]).toEqual([[], ['drift-I3']]);
    expect(judged(runWith({ eps2: 0.02 }), terms)).toEqual(['drift-I3']);
  });

  it('make I2 decay at its rate', () => {
    expect([0.1, 0.101].map((nu) => judged(runWith({ nu }), { nu: 0.1 }))).toEqual([[], ['drift-I2']]);
  });

  it("hold I2 to the file's own dissipation where there is no true solution", () => {
    const front = loadCase({
      equation: { ...RLW, nu: 1 },
      initial: { kind: 'bore', amplitude: 1, width: 2 },
      domain: [-20, 40],
      h: 0.2,
      dt: 0.05,
      times: '0.25:0.25:3',
    });
    const drift = (nu) =>
      checked(framesOf({ ...front, equation: { ...RLW, nu } }, 'central-fd'), front, { Linf: 1 }).drift.I2;
    expect([drift(1) < 5e-4, drift(0) > 1e-2]).toEqual([true, true]);
  });
});

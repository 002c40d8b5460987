import { describe, expect, it } from 'vitest';
import { checkSnapshots } from '../../src/check/check.js';
import { loadCase } from '../../src/equations/case-file.js';
import { buildModel } from '../../src/equations/model.js';
import { measure } from '../../src/simulation/measure/quantities.js';
import { simulate } from '../../src/simulation/simulate.js';
import { snapshotCsv } from '../../src/snapshots/write-csv.js';
import { scratchFile } from '../support/files.js';

/** u = sech(k (x − 40 − 2t)), whose invariants have closed forms. */
const MRLW = loadCase('mrlw-wave');
const K = Math.SQRT1_2;
const wave = (x, t) => 1 / Math.cosh(K * (x - 40 - 2 * t));
const EXACT = { I1: Math.PI / K, I2: 2 / K + (2 * K) / 3, I3: 1 / K + 2 / (3 * K) };

const even = (cells, [left, right] = [0, 100]) =>
  Array.from({ length: cells + 1 }, (_, i) => left + (i * (right - left)) / cells);
const stretched = even(400).map((s) => s + 12 * Math.sin((Math.PI * s) / 50));

function checked({
  x = even(500),
  u = wave,
  times = [0, 3.3, 10],
  print = String,
  printX = String,
  spec = MRLW,
  ...options
} = {}) {
  const lines = x.map((at) => [printX(at), ...times.map((t) => print(u(at, t)))].join());
  return checkSnapshots(
    scratchFile('u.csv', [['x', ...times.map((t) => `t=${t}`)].join(), ...lines].join('\n')),
    spec,
    options,
  );
}

function ofRun(spec, scheme, options = {}) {
  const snapshots = [];
  const run = simulate(spec, scheme, {
    onSnapshot: ({ t, x, u }) => snapshots.push({ t, x: x.slice(), u: u.slice() }),
  });
  return { run, result: checkSnapshots(scratchFile('u.csv', [...snapshotCsv(snapshots)].join('')), spec, options) };
}

const worstDrift = ({ drift }) => Math.max(...Object.values(drift));
const outcomes = ({ checks }) => Object.fromEntries(checks.map(({ name, outcome }) => [name, outcome]));

describe('the exact wave', () => {
  it.each([
    ['even', even(500), 'bounded', 1e-11],
    ['periodic', even(512).slice(0, -1), 'periodic', 1e-11],
    ['stretched', stretched, 'bounded', 1e-7],
    ['Chebyshev', even(900).map((s) => 50 + 50 * Math.cos((Math.PI * s) / 100)), 'bounded', 1e-7],
  ])('has its invariants and no drift on %s nodes', (_, x, kind, tolerance) => {
    const result = checked({ x });
    expect(result.grid.kind).toBe(kind);
    for (const name of ['I1', 'I2', 'I3'])
      expect(Math.abs(result.samples[2][name] / EXACT[name] - 1)).toBeLessThan(tolerance);
    expect(worstDrift(result)).toBeLessThan(tolerance);
    expect(result.samples[2].Linf).toBeLessThan(1e-13);
  });

  it('is put back on its nodes where x was rounded', () => {
    const result = checked({ x: even(1024).slice(0, -1), printX: (x) => x.toFixed(2) });
    expect(result.grid).toEqual({ kind: 'periodic', nodes: 1024, h: 100 / 1024 });
    expect(result.samples[2].Linf).toBeLessThan(1e-13);
  });

  it('comes back in on a periodic grid', () => {
    const u = (x, t) => wave(x, t) + wave(x + 100, t) + wave(x + 200, t);
    const result = checked({ u, times: [0, 30, 45], grid: 'periodic', limits: { Linf: 1e-11, 'drift-I2': 1e-11 } });
    expect([result.passed, result.grid.nodes]).toEqual([true, 500]);
  });

  it.each([
    ['3 decimals', { print: (u) => u.toFixed(3) }],
    ['4 digits', { print: (u) => u.toPrecision(4) }],
    ['rounded uneven nodes', { x: stretched, printX: (x) => x.toFixed(3) }],
    ['a coarse uneven grid', { x: stretched.filter((_, i) => i % 4 === 0) }],
  ])('fails no limit, however tight, with %s', (_, file) => {
    const limits = { L2: 1e-14, Linf: 1e-14, 'drift-I1': 1e-14, 'drift-I2': 1e-14, 'drift-I3': 1e-14 };
    const tight = checked({ ...file, limits });
    expect(Object.values(outcomes(tight))).not.toContain('failed');
    expect([tight.passed, checked(file).passed]).toEqual([false, true]);
  });

  it.each([
    ['64 cells', { x: even(64) }, /drift-I3 is not checked, since the file's digits and its grid leave/],
    ['its tail beyond the end', { times: [0, 28] }, /drift-I1 is not checked, since the true solution itself drifts/],
  ])('has no gross fault with %s, while a limit that is given still counts', (_, file, notice) => {
    const { passed, notices } = checked(file);
    expect([passed, notices.join()]).toEqual([true, expect.stringMatching(notice)]);
    expect(checked({ ...file, limits: { 'drift-I1': 0.01, 'drift-I2': 0.01 } }).passed).toBe(false);
    expect(checked({ ...file, u: (x, t) => wave(x, t) * (t > 0 ? 0.9 : 1) }).passed).toBe(false);
  });

  it("has the family's invariants for any coefficients", () => {
    const spec = { ...loadCase('rosenau-kdv-rlw-wave'), times: [1] };
    const model = buildModel(spec);
    const x = even(1000, spec.domain);
    const [sample] = checked({ spec, x, u: (at, t) => model.profile(at, t), times: [1] }).samples;
    for (const quantity of ['I1', 'I2', 'I3']) {
      expect(sample[quantity] / measure({ x, t: 1 }, model, { quantity, solution: 'exact' })).toBeCloseTo(1, 8);
    }
  });

  it('gains no drift from few digits on a fine grid, even with u_xx in I2', () => {
    const spec = loadCase('rosenau-kdv-wave');
    const u = (x, t) => profile(x, t);
    const { profile } = buildModel(spec);
    const [full, rounded] = [
      [1000, String],
      [20000, (value) => value.toFixed(4)],
    ].map(([cells, print]) => checked({ spec, u, x: even(cells, spec.domain), times: [3.3], print }));
    expect(Math.abs(rounded.samples[0].I2 / full.samples[0].I2 - 1)).toBeLessThan(1e-4);
    expect(rounded.drift.I2).toBeLessThan(rounded.samples[0].uncertainty.I2);
  });
});

describe('faults', () => {
  const leaking = (x, t) => wave(x, t) * (1 - 1e-5 * t);

  it('are measured', () => {
    const { samples, drift } = checked({ u: leaking, times: [10] });
    expect(samples[0].Linf / 1e-4).toBeCloseTo(1, 8);
    expect(samples[0].L2 / 1e-4).toBeCloseTo(Math.sqrt(2 / K), 8);
    expect(samples[0].drift.I1 / 1e-4).toBeCloseTo(-1, 6);
    expect(drift.I2 / 1e-4).toBeCloseTo(1.9999, 6);
  });

  it('fail the limits that they exceed, with 8 digits too', () => {
    const limits = { Linf: 1.01e-4, L2: 1.6e-4, 'drift-I1': 1.01e-4, 'drift-I2': 1.99e-4 };
    expect(outcomes(checked({ u: leaking, limits, print: (u) => u.toFixed(8) }))).toEqual({
      finite: 'held',
      Linf: 'held',
      L2: 'failed',
      'drift-I1': 'held',
      'drift-I2': 'failed',
    });
  });

  it('fail without limits when they are gross', () => {
    expect(outcomes(checked({ u: (x, t) => wave(x, 0.98 * t) }))).toMatchObject({ Linf: 'failed', 'drift-I2': 'held' });
    expect(outcomes(checked({ u: (x, t) => wave(x, t) * (1 - t / 500) }))).toMatchObject({
      Linf: 'held',
      'drift-I1': 'failed',
    });
    expect(outcomes(checked({ u: () => 0, times: [10] }))).toMatchObject({ Linf: 'failed', 'drift-I1': 'failed' });
  });

  it('never pass with a NaN', () => {
    const { checks } = checked({
      u: (x, t) => (x === 50 && t === 3.3 ? Number.NaN : wave(x, t)),
      limits: { L2: 1, 'drift-I1': 1 },
    });
    expect(checks.map(({ passed }) => passed)).toEqual([false, false, false]);
    expect(checks[0].message).toBe('u is NaN at t = 3.3, x = 50');
  });

  it('include a file that was cut short, and a drift with no time to drift in', () => {
    expect(() => checked({ x: even(500).slice(0, 450) })).toThrow(/from 0 to 89.8.*--domain/);
    expect(outcomes(checked({ times: [0], limits: { 'drift-I1': 1 } }))['drift-I1']).toBe('undecided');
  });
});

describe('runs', () => {
  it('have the errors that the run itself reports', () => {
    const { run, result } = ofRun({ ...MRLW, times: [1, 2] }, 'conservative-fd');
    for (const name of ['L2', 'Linf', 'I1']) expect(result.samples[1][name] / run.samples[1][name]).toBeCloseTo(1, 9);
  });

  it('are compared with a reference solution where there is no exact one', () => {
    const spec = { ...MRLW, initial: { kind: 'gaussian', amplitude: 0.3, x0: 40, width: 3 }, times: [1] };
    const [coarse, fine] = [0.2, 0.1].map((h) => ofRun({ ...spec, h, dt: h / 4 }, 'conservative-fd').result);
    expect(fine.truth.kind).toBe('reference');
    expect(coarse.samples[0].Linf / fine.samples[0].Linf).toBeGreaterThan(3.5);
  });

  it('do not drift by what flows in behind a bore, whose error cannot be held to a limit', () => {
    const spec = { ...loadCase('rlw-wave'), initial: { kind: 'bore', amplitude: 0.1, width: 3 }, h: 0.25, times: [10] };
    const { result } = ofRun(spec, 'quintic-rubin-graves', { limits: { L2: 1 } });
    expect(result.samples[0].I1 / result.start.I1).toBeGreaterThan(1.2);
    expect(worstDrift(result)).toBeLessThan(1e-5);
    expect([outcomes(result).L2, result.passed]).toEqual(['undecided', false]);
  });

  it('do not drift by what a source adds', () => {
    const spec = { ...MRLW, initial: { kind: 'manufactured', formula: 'exp(-t/5)*sech(x - 40)' } };
    expect(worstDrift(checked({ spec, u: (x, t) => Math.exp(-t / 5) / Math.cosh(x - 40) }))).toBeLessThan(1e-13);
  });
});

import { describe, expect, it } from 'vitest';
import { caseForAccuracy } from '../../src/bench/accuracy.js';
import { STANDARD_CASES } from '../../src/bench/bench.js';
import { cheapestFor, isOnFront } from '../../src/bench/ranking.js';
import { bench, defineScheme, loadCase, run } from '../../src/index.js';
import { findScheme } from '../../src/schemes/registry.js';
import { finalError, MEMBERS } from '../support/convergence.js';

const wave = { ...MEMBERS.RLW, times: [2, 5] };
const pulse = { ...wave, initial: { kind: 'gaussian', width: 2 } };
const claims = { order: { space: 2, time: 2 }, stability: { kind: 'unconditional' } };
/** A copy is not a built-in scheme, so it runs in this thread. */
const copyOf = (id) => ({ ...findScheme(id) });
const quick = (cases, schemes, options) => bench(cases, { schemes, timeLimit: 0.01, ...options });
const completed = ({ points }) => points.filter(({ state }) => state === 'completed');

it.each(STANDARD_CASES)('spectral solves %s to 1e-11 at its own h and dt', (name) => {
  expect(finalError(loadCase(name), 'spectral')).toBeLessThan(1e-11);
});

describe('points', () => {
  it.each([
    ['exact', wave],
    ['reference', pulse],
  ])('hold what a run at their settings gives, from the %s solution', async (truth, problem) => {
    const result = await quick([problem], [copyOf('quintic-rubin-graves')]);
    expect(result.cases[0]).toMatchObject({ truth, t: 5, member: 'RLW' });
    expect(completed(result).length).toBeGreaterThan(1);
    for (const { h, dt, L2, Linf, cost, drift, seconds, spread } of completed(result)) {
      const again = run({ ...problem, h, dt, times: [5] }, 'quintic-rubin-graves');
      expect(again.samples[0]).toMatchObject({ L2: expect.closeTo(L2, 9), Linf: expect.closeTo(Linf, 9) });
      expect(cost).toEqual(again.cost);
      expect(drift.I2).toBeCloseTo(Math.abs(again.samples[0].I2 / again.start.I2 - 1), 12);
      expect(spread.samples).toBeGreaterThanOrEqual(3);
      expect(0 < spread.min && spread.min <= seconds && seconds <= spread.max).toBe(true);
    }
  });

  it('never owe their accuracy to a level copied from the exact wave', async () => {
    const errors = completed(await quick([wave], [copyOf('cubic-leapfrog')])).map(({ Linf }) => Linf);
    expect(errors).not.toEqual([]);
    expect(Math.min(...errors)).toBeGreaterThan(1e-8);
  });

  it('stay in the result when they diverge', async () => {
    const { points } = await quick([{ ...MEMBERS.KdV, times: [10] }], [copyOf('fourier-leapfrog')]);
    expect(points).toContainEqual(expect.objectContaining({ state: 'diverged', Linf: null, seconds: null }));
  });
});

it('carries on past a scheme that refuses, crashes or is too slow', async () => {
  const scheme = (id, step, extra) =>
    defineScheme({ id, title: id, claims, create: ({ u0 }) => ({ step, values: () => u0 }), ...extra });
  const { sweeps, points } = await quick(
    [wave],
    [
      scheme('picky', () => {}, { refuses: () => 'it is picky' }),
      scheme('buggy', () => JSON.parse('')),
      scheme('slow', () => {
        const before = process.cpuUsage();
        while (process.cpuUsage(before).user < 2e5);
      }),
      copyOf('spectral'),
    ],
  );
  expect(sweeps.slice(0, 3).map(({ ending }) => ending)).toEqual(['refused', 'failed', 'time-limit']);
  expect(points.find((point) => point.scheme === 'slow').state).toBe('timed-out');
  expect(completed({ points }).map((point) => point.scheme)).toContain('spectral');
});

it.each([
  [{ schemes: ['spectrl'] }, 'Did you mean "spectral"'],
  [{ schemes: ['spectral', copyOf('spectral')] }, 'two schemes have the id "spectral"'],
  [{ targets: [0] }, 'above 0'],
  [{ timeLimit: Number.NaN }, 'above 0'],
])('refuses bad options: %#', async (options, message) => {
  await expect(bench([wave], options)).rejects.toThrow(message);
});

it('keeps the finished sweeps when it is interrupted', async () => {
  const stop = new AbortController();
  const onProgress = ({ done }) => done === 1 && stop.abort();
  const result = await quick([wave], [copyOf('spectral'), 'cubic-lie'], { signal: stop.signal, onProgress });
  expect(result.sweeps.map(({ scheme }) => scheme)).toEqual(['spectral']);
  expect(result.partial).toEqual({ reason: 'interrupted', missing: [{ case: 'case 1', scheme: 'cubic-lie' }] });
});

it('awards no target that the reference solution cannot certify', async () => {
  const result = await quick([{ ...pulse, domain: [-14, 22] }], [copyOf('spectral')], {
    timeLimit: 0.02,
    targets: [0.01, 1e-7],
  });
  expect(result.cheapest.map(({ ranking }) => ranking.length)).toEqual([1, 0]);
  expect(result.notices.join()).toMatch(/reference solution is only good to/);
});

it('finds fronts and ranks each scheme by its fastest point that is accurate enough', () => {
  const points = [
    ['a', 1e-2, 1],
    ['a', 1e-3, 5],
    ['a', 2e-3, 6],
    ['a', 1e-5, 9],
    ['b', 1e-4, 4],
    ['c', 2e-3, 1],
  ].map(([scheme, Linf, seconds]) => ({ case: 'x', state: 'completed', scheme, Linf, seconds }));
  expect(points.slice(0, 4).map((point, _, own) => isOnFront(point, own))).toEqual([true, true, false, true]);
  expect(cheapestFor('x', 1e-3, points).ranking).toMatchObject([
    { scheme: 'b', seconds: 4 },
    { scheme: 'a', seconds: 5 },
  ]);
});

describe('a wanted accuracy', () => {
  it.each([
    ['quintic-rubin-graves', 1e-5, wave],
    ['spectral', 1e-8, { ...pulse, times: [0, 0.7, 2] }],
  ])('is met by %s at every time, without much to spare', async (scheme, accuracy, problem) => {
    const { samples, notices } = run(await caseForAccuracy(problem, scheme, accuracy), scheme);
    const worst = Math.max(...samples.map(({ Linf }) => Linf));
    expect(samples.map(({ t }) => t)).toEqual(problem.times.map((t) => expect.closeTo(t, 12)));
    expect(notices).toEqual([]);
    expect(worst).toBeLessThanOrEqual(accuracy);
    expect(worst).toBeGreaterThan(accuracy / 1000);
  });

  it.each([
    [{ ...wave, domain: [-25, 25] }, /stopped falling.*widen the domain/],
    [{ ...pulse, domain: [-14, 22] }, /cannot certify/],
    [{ ...pulse, domain: [-14, 8] }, /reaches the ends/],
    [{ ...wave, times: [1, Math.PI] }, /multiples of one step/],
  ])('is refused where it cannot be had: %#', async (problem, message) => {
    await expect(caseForAccuracy(problem, 'spectral', 1e-9)).rejects.toThrow(message);
  });
});

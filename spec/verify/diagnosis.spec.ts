import { expect, it } from 'vitest';
import { loadCase } from '../../src/equations/case-file.js';
import { completeEquation } from '../../src/equations/family.js';
import { findScheme } from '../../src/schemes/registry.js';
import { findCause } from '../../src/verify/diagnosis/find-cause.js';
import { schemeSubject } from '../../src/verify/subject.js';
import { planted } from './planted.js';

function causeOf(scheme, name = 'rlw-wave', wrap = (solve) => solve) {
  const [subject, spec] = [schemeSubject(scheme), loadCase(name)];
  return findCause({ solve: wrap(subject.solve) }, spec, subject.orders(completeEquation(spec.equation)));
}

const scaled = (factors) => ({
  change: (equation) => ({
    ...equation,
    ...Object.fromEntries(Object.entries(factors).map(([name, factor]) => [name, factor * equation[name]])),
  }),
});

it.each([
  [scaled({ eps: 0 }), 'term', /^The u u_x term is missing.$/],
  [scaled({ mu: 2 / 3 }), 'term', /^The u_xxt term is 0.667 of the stated one.$/],
  [scaled({ a: 2, eps: 0.5 }), 'term', /u_x term is 2 of.*u u_x term is 0.5 of/],
  [scaled({ a: 2, eps: 2, mu: 2 }), 'term', /^The u_t term is 0.5 of/],
  [scaled({ a: -1, eps: -1 }), 'speed', /backward in time/],
  [scaled({ p: 0.5 }), 'power', /6 u u_x in place of the u\^2 u_x term/, 'mrlw-wave'],
  [{ spacing: ({ h }) => 2 * h }, 'period', /each derivative in x is 0.5 of/],
])('names the cause of fault %#', async (knobs, kind, message, name = 'rlw-wave') => {
  expect(await causeOf(planted(knobs), name)).toMatchObject({ kind, message: expect.stringMatching(message) });
});

it.each([
  ['clock', /2 steps later/, (times, dt) => times.map((t, i) => t + i * dt)],
  ['frames', /saved before its steps/, (times) => [0, ...times.slice(0, -1)]],
])('finds a fault of the %s between outputs', async (kind, message, shifted) => {
  const wrap = (solve) => (spec) => solve({ ...spec, times: shifted(spec.times, spec.dt) });
  expect(await causeOf(planted(), 'rlw-wave', wrap)).toMatchObject({ kind, message: expect.stringMatching(message) });
});

it.each([
  [planted(), 'rlw-bore'],
  [planted({ leapfrog: true }), 'mrlw-wave'],
  [findScheme('quintic-rubin-graves'), 'mrlw-wave'],
  [findScheme('fourier-leapfrog'), 'bbm-periodic-wave'],
])('names no cause for sound scheme %#', async (scheme, name) => {
  expect(await causeOf(scheme, name)).toBeUndefined();
});

it('names no cause if the solver does not run', async () => {
  expect(await causeOf(planted(), 'rlw-wave', () => () => Promise.reject(new Error('crash')))).toBeUndefined();
});

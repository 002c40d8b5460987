import { expect, it } from 'vitest';
import { loadCase } from '../../src/equations/case-file.js';
import { findScheme } from '../../src/schemes/registry.js';
import { eigenmodes } from '../../src/verify/stability/realisation.js';
import { spectrumLaw } from '../../src/verify/stability/spectrum-law.js';
import { schemeSubject } from '../../src/verify/subject.js';
import { verify } from '../../src/verify/verify.js';

const check = async (id, law, name, replace = {}) =>
  (await verify([id], { laws: [law], cases: [name], replace, workers: 0 })).checks[0];

it('finds both roots of a two-level recurrence, and where the growing mode lives', () => {
  // The first entry has the roots 1.1 and −0.5; the other two turn by 0.3 radians a frame.
  const series = [1, 2].map((start) =>
    Array.from({ length: 12 }, (_, n) => [
      start * 1.1 ** n + (-0.5) ** n,
      Math.cos(0.3 * n + start),
      Math.sin(0.3 * n + start),
    ]),
  );
  const modes = eigenmodes(series, 1e-12).sort((first, second) => second.value[0] - first.value[0]);
  const expected = [1.1, Math.cos(0.3), Math.cos(0.3), -0.5];
  expect(modes.map(({ value: [re] }) => re)).toEqual(expected.map((re) => expect.closeTo(re, 9)));
  expect(modes[0].shape[1] / modes[0].shape[0]).toBeCloseTo(0, 9);
});

it.each(['trig-cubic-collocation', 'cubic-strang', 'cubic-lie', 'cubic-leapfrog'])(
  '%s has the end mode of its paper, and is not called stable',
  async (id) => {
    const { passed, summary, trials } = await check(id, 'spectrum', 'rlw-wave', { times: [1] });
    const [{ radius, dt, h }] = trials[0].spectra;
    expect(Math.log(radius) / dt / (h / (2 * Math.sqrt(3)))).toBeCloseTo(1, 2);
    expect([passed, summary]).toEqual([true, expect.stringMatching(/^not stable.*its paper's/)]);
  },
);

it('does not call the interior of such a scheme stable either', async () => {
  const { summary } = await check('cubic-leapfrog', 'stability', 'mrlw-wave');
  expect(summary).toMatch(/interior only/);
  expect(summary).not.toMatch(/stable/);
});

it('fails a stated mode on a case that it ruins', async () => {
  expect(await check('cubic-leapfrog', 'spectrum', 'rlw-bore')).toMatchObject({
    status: 'failed',
    cause: expect.stringMatching(/its paper's end conditions/),
  });
});

it.each([
  ['no', undefined],
  ['too slow a', { origin: 'paper', statement: '', rate: ({ a }, h) => (a * h) / 6 }],
])('fails a scheme that states %s mode', async (_, endMode) => {
  const scheme = findScheme('cubic-strang');
  const subject = schemeSubject({ ...scheme, claims: { ...scheme.claims, endMode } });
  expect((await spectrumLaw(subject, loadCase('rlw-wave'), true)).failure.measured).toMatch(/at the right end/);
});

it('finds every eigenvalue of a Galerkin scheme on the unit circle', async () => {
  const { moduli, cells } = (await check('trig-galerkin-cn1', 'spectrum', 'rlw-wave')).trials[0].spectra[0];
  expect(moduli).toEqual(Array(cells).fill(expect.closeTo(1, 9)));
});

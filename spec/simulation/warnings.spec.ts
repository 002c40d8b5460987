import { expect, it } from 'vitest';
import { builtInCaseNames, loadAnyCase, loadCase } from '../../src/equations/case-file.js';
import { isFieldCase } from '../../src/equations/field-case.js';
import { buildModel } from '../../src/equations/model.js';
import { run } from '../../src/index.js';
import { cellsOf } from '../../src/simulation/setup/prepare.js';
import { gridWarnings } from '../../src/simulation/setup/set-up-warnings.js';

const warningsOf = (scheme, change) =>
  run({ ...loadCase('mrlw-wave'), ...change }, scheme, { reference: false }).warnings;
const pulse = { kind: 'formula', formula: 'sech((x - 80)/sqrt(2))' };

it.each([
  ['cubic-leapfrog', { dt: 0.5, times: [3] }, /I2 has grown.*unstable at dt = 0.5.*Lower dt/],
  ['central-fd', { dt: 2, times: [40], domain: [0, 200] }, /unstable at dt = 2. Lower dt to below about/],
  ['quintic-rubin-graves', { dt: 0.1, times: [60] }, /reaches an end at t = 27.9.*leaves the interval.*periodic/],
  ['cubic-strang', { h: 5 }, /grid cannot hold the wave.*Lower h to about 0.31/],
  [
    'central-fd',
    { initial: { kind: 'manufactured', formula: 'cos(x - t)' }, times: [0.1] },
    /held at 0 and 0.*"exact"/,
  ],
  ['central-fd', { initial: pulse, dt: 0.1, times: [9] }, /reached an end|unstable|lost/],
  ['spectral', { initial: { kind: 'formula', formula: 'x/200' }, boundary: 'periodic', times: [0.1] }, /jump by 0.5/],
  ['conservative-fd', { dt: 0.4, times: [20] }, /L∞ error is.*too coarse/],
])('%s with %j names the cause and the cure', (scheme, change, message) => {
  expect(warningsOf(scheme, change)).toEqual([expect.stringMatching(message)]);
});

it('measures a periodic scheme against the wrapped wave, and says so', () => {
  const { samples, warnings } = run({ ...loadCase('mrlw-wave'), dt: 0.1, times: [100] }, 'spectral');
  expect(samples[0].Linf).toBeLessThan(1e-5);
  expect(warnings).toEqual([expect.stringMatching(/measured as periodic/)]);
});

it.each(['cubic-strang', 'quintic-rubin-graves', 'conservative-fd', 'spectral'])('a sound run of %s has none', (id) => {
  expect(warningsOf(id, {})).toEqual([]);
  expect(run(loadCase('rlw-wave'), id).warnings).toEqual([]);
});

it('finds the grid of every built-in case fine enough', () => {
  const coarse = builtInCaseNames().filter((name) => {
    const spec = loadAnyCase(name);
    return !isFieldCase(spec) && gridWarnings(spec, buildModel(spec), cellsOf(spec)).length > 0;
  });
  expect(coarse).toEqual([]);
});

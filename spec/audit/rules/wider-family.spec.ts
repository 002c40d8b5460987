import { expect, it } from 'vitest';
import { loadCase } from '../../../src/equations/case-file.js';
import { simulate } from '../../../src/simulation/simulate.js';
import { findingsIn, ruling, tableOf } from '../../support/tables.js';

function tableFor(spec, change = (sample) => sample) {
  const { samples } = simulate({ ...spec, times: [0, 1, 2] }, 'sbp-fd');
  const names = ['I1', 'I2', 'I3', 'L2', 'Linf'].filter((name) => samples[1][name] !== null);
  const rows = samples.map((sample) =>
    [sample.t, ...names.map((name) => change(sample, samples[0])[name].toExponential(6))].join(' '),
  );
  return tableOf(['t', ...names].join(' ').concat('\n', rows.join('\n')), { case: spec });
}

it.each(['kawahara-wave', 'rosenau-kawahara-wave', 'gardner-wave', 'bbm-periodic-wave'])(
  'passes a run of %s, and finds a wrong I1',
  (name) => {
    const spec = loadCase(name);
    const { rules, findings } = ruling(tableFor(spec));
    expect(findings).toEqual([]);
    const passed = rules.filter(({ state }) => state === 'passed').map(({ rule }) => rule);
    expect(passed).toEqual(
      expect.arrayContaining(['initial-invariants', 'invariant-drift', 'exact-solution', 'invariant-definitions']),
    );
    expect(findingsIn(tableFor(spec, (sample) => ({ ...sample, I1: 1.01 * sample.I1 })))).toContain(
      'error initial-invariants 0',
    );
  },
);

it('expects I2 to decay with nu, and I3 not to be kept', () => {
  const spec = loadCase({
    ...loadCase('rlw-wave'),
    equation: { a: 1, mu: 1, eps: 1, nu: 0.2 },
    boundary: 'periodic',
    h: 0.5,
  });
  const messages = (table) => ruling(table).findings.map(({ rule, message }) => `${rule}: ${message}`);
  expect(messages(tableFor(spec))).toEqual([expect.stringMatching(/^invariant-definitions: I3 .* does not keep/)]);
  expect(messages(tableFor(spec, (sample, { I2 }) => ({ ...sample, I2 })))[0]).toMatch(
    /^dissipation: .* with nu = 0.2 it decays/,
  );
});

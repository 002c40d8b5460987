import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { wavecheck } from '../support/command.js';

const check = (...flags) =>
  wavecheck(['check', resolve('docs/examples/data/snapshots.csv'), '--case', 'rlw-wave', ...flags]);

it('prints samples and checks as JSON, and exits 1 for the one limit that is exceeded', () => {
  const { status, json } = check('--json', '--max-drift', 'I2=1e-12', '--max-drift', '1e-2', '--max-l2', '0.1');
  expect(status).toBe(1);
  expect(json().samples.map(({ t }) => t)).toEqual([10, 20]);
  expect(
    json()
      .checks.filter(({ passed }) => !passed)
      .map(({ name }) => name),
  ).toEqual(['drift-I2']);
  expect(json().checks).toHaveLength(5);
});

it('exits 0 when the checks hold', () => {
  const { status, stdout } = check();
  expect([status, stdout]).toEqual([0, expect.stringContaining('All checks held.')]);
});

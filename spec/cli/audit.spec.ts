import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { wavecheck } from '../support/command.js';
import { scratchFolder } from '../support/files.js';

const paper = 'berikelashvili-fd';

it('gives a line for each table, and writes the result and the report', () => {
  const { status, stdout, cwd } = wavecheck(['audit', paper]);
  expect(status).toBe(0);
  expect(stdout.match(/Table \d .*only with departures/g)).toHaveLength(3);
  expect(stdout).toContain(join('reports', 'audit.html'));
  expect(readdirSync(join(cwd, 'reports'))).toEqual(['audit.html', 'audit.json']);
});

it('gates against a baseline that it wrote, and names a cell that moved', () => {
  const folder = scratchFolder();
  const audit = (flag) => wavecheck(['audit', paper, flag, '--baseline', folder, '--json']);
  expect(audit('--gate')).toMatchObject({ status: 1, stderr: expect.stringContaining('not in the baseline') });
  expect(audit('--update-baseline').json().tables).toHaveLength(3);
  expect(audit('--gate').status).toBe(0);
  const file = join(folder, `${paper}.json`);
  const baseline = JSON.parse(readFileSync(file, 'utf8'));
  baseline.cells['3/10/I1/described'][1] += 1e-6;
  writeFileSync(file, JSON.stringify(baseline));
  expect(audit('--gate')).toMatchObject({ status: 1, stderr: expect.stringMatching(/Table 3, t = 10, I1/) });
});

it('suggests the nearest paper', () => {
  expect(wavecheck(['audit', 'karakoc-quintik'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "karakoc-quintic"?'),
  });
});

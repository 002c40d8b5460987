import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { wavecheck } from '../support/command.js';
import { scratchFolder } from '../support/files.js';

const paper = 'berikelashvili-fd';

it('gates against a baseline that it wrote, and names the cells that moved or are new', () => {
  const folder = scratchFolder();
  const audit = (flag) => wavecheck(['audit', paper, flag, '--baseline', folder, '--workers', '1', '--json']);
  expect(audit('--gate')).toMatchObject({ status: 1, stderr: expect.stringContaining('not in the baseline') });
  expect(audit('--update-baseline').json().tables).toHaveLength(3);
  expect(audit('--gate').status).toBe(0);
  const file = join(folder, `${paper}.json`);
  const baseline = JSON.parse(readFileSync(file, 'utf8'));
  baseline.cells['3/10/I1/described'][1] += 1e-6;
  delete baseline.cells['1/1/I1/described'];
  writeFileSync(file, JSON.stringify(baseline));
  expect(audit('--gate')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/not in the baseline.*Table 3, t = 10, I1.*Gate: 2 moved/s),
  });
});

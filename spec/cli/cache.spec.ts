import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { wavecheck } from '../support/command.js';
import { scratchFile, scratchFolder } from '../support/files.js';

const PAPER = 'berikelashvili-fd';
const audit = (folder, ...flags) =>
  wavecheck(['audit', PAPER, '--json', '--workers', '0', ...flags], { env: { WAVECHECK_CACHE: folder } });
const page = ({ cwd }) => readFileSync(join(cwd, 'reports', 'audit.html'), 'utf8');

it('serves the same audit again, says so, and is not trusted when damaged or by the gate', () => {
  const folder = scratchFolder();
  const [first, again] = [audit(folder), audit(folder)];
  expect(first.stderr).not.toMatch('cache');
  expect(again.stderr).toMatch('the whole audit came from the cache');
  expect([again.stdout, page(again)]).toEqual([first.stdout, page(first)]);
  expect(audit(folder, '--shard', '1/1').stderr).toMatch(/(\d+) of \1 runs came from the cache/);
  for (const flag of ['--no-cache', '--gate'])
    expect(audit(folder, flag)).toMatchObject({ status: 0, stderr: expect.not.stringMatching('cache') });

  for (const name of readdirSync(folder)) {
    const bytes = readFileSync(join(folder, name));
    bytes[bytes.length >> 1] ^= 1;
    writeFileSync(join(folder, name), bytes);
  }
  expect(audit(folder)).toMatchObject({ stdout: first.stdout, stderr: expect.not.stringMatching('cache') });
});

it('works where no cache can be written', () => {
  expect(audit(scratchFile('a-file', '')).status).toBe(0);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { wavecheck } from '../support/command.js';
import { scratchFile } from '../support/files.js';

const bench = (...flags) => wavecheck(['bench', 'mew-wave', '--time-limit', '0.004', ...flags]);

it('prints the table and saves the result', () => {
  const { status, stdout, cwd } = bench(
    '--time-limit',
    '0.02',
    '--scheme',
    'spectral,cubic-lie',
    '--targets',
    '1e-2,1e-7',
  );
  const result = JSON.parse(readFileSync(join(cwd, 'reports', 'bench.json'), 'utf8'));
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /scheme +to 1e-2 +to 1e-7.*\nspectral +[\d.]+ [µm]s +[\d.]+ [µm]s.*\ncubic-lie .* ≈ [\d.e+]+ m?s /,
  );
  expect(stdout).toMatch(/\n1e-7 +spectral /);
  expect(result).toMatchObject({
    format: 1,
    kind: 'bench',
    schemes: [{ origin: 'reference' }, { origin: 'published' }],
  });
});

it("measures a user's module and command", () => {
  // Both leave u as it is, so their error is the distance that the wave has moved by.
  const module = scratchFile(
    'still.mjs',
    `export default { id: 'still', claims: { order: { space: 1, time: 1 }, stability: { kind: 'unconditional' } },
      create: ({ u0 }) => ({ step() {}, values: () => u0, solves: () => console.log('chatter') }) };`,
  );
  const flags = ['--scheme', 'spectral', '--module', module, '--solver', 'tail -n +7', '--request', 'text', '--json'];
  const { status, json } = bench(...flags);
  const { points, sweeps } = json();
  expect(status).toBe(0);
  for (const id of ['still', 'solver']) {
    const { Linf, seconds } = points.find(({ scheme }) => scheme === id);
    expect(Linf).toBeCloseTo(0.07, 1);
    expect(seconds).toBeGreaterThan(0);
  }
  expect(sweeps.at(-1)).toMatchObject({ scheme: 'solver', startUp: expect.any(Number) });
});

it("exits 3 for a command that fails, and keeps the others' points", () => {
  const { status, stderr, json } = bench('--scheme', 'spectral', '--solver', 'echo oops >&2; exit 7', '--json');
  expect([status, json().points[0].scheme]).toEqual([3, 'spectral']);
  expect(stderr).toMatch(/solver failed on mew-wave.*code 7.*oops/s);
});

it('exits 2 for a case whose errors cannot be measured', () => {
  expect(bench('rlw-bore')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/rlw-bore: errors cannot/),
  });
});

it('lets run choose h and dt for an accuracy', () => {
  const run = (...flags) => wavecheck(['run', 'mew-wave', '--scheme', 'spectral', '--accuracy', '1e-7', ...flags]);
  const { samples, cost } = run('--json').json();
  expect(Math.max(...samples.map(({ Linf }) => Linf))).toBeLessThanOrEqual(1e-7);
  expect(cost.nodes).toBeLessThan(400);
  expect(run('--h', '0.1').status).toBe(2);
});

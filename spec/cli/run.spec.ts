import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { wavecheck } from '../support/command.js';

const run = (...flags) => wavecheck(['run', 'mrlw-wave', '--scheme', 'quintic-rubin-graves', ...flags]);

it('prints the samples as JSON alone', () => {
  const { status, json } = run('--json');
  expect(status).toBe(0);
  expect(json()).toMatchObject({ format: 1, kind: 'run' });
  expect(json().samples.at(-1).L2).toBeCloseTo(3.931e-3, 6);
});

it('takes overrides and scheme options', () => {
  const flags = '--domain -10,90 --h 0.5 --dt 0.1 --times 1,0.5 --option solves=2 --json';
  const result = run(...flags.split(' ')).json();
  expect(result).toMatchObject({ options: { solves: 2 }, cost: { nodes: 201, steps: 10, solves: 20 } });
  expect(result.samples.map(({ t }) => t)).toEqual([0.5, 1]);
});

it('prints the table and saves snapshots', () => {
  const { stdout, cwd } = run('--times', '0,1', '--snapshots', 'u.csv');
  expect(stdout).toMatch(/t +I1 +I2 +I3 +L2 +L∞\n *0 +4\.44288/);
  const lines = readFileSync(join(cwd, 'u.csv'), 'utf8').split('\n');
  expect(lines[0]).toBe('x,t=0,t=1');
  expect(Number(lines[201].split(',')[1])).toBeCloseTo(1, 12);
});

it('reports a blow-up as a divergence and exits 3', () => {
  const { status, stdout, stderr } = run('--scheme', 'fourier-leapfrog', '--dt', '1', '--times', '100');
  expect([status, /diverged at t = \d+/.test(stderr), /NaN/.test(stdout + stderr)]).toEqual([3, true, false]);
});

it.each([
  [['--h', 'fine'], /--h.*not a number/],
  [['--h', '-1'], /h must be > 0/],
  [['--option', 'solves'], /NAME=VALUE/],
  [['--scheme', 'quintic'], /Did you mean "quintic-rubin-graves"/],
  [['--bogus'], /unknown option/],
])('exits 2 for %j', (flags, message) => {
  expect(run(...flags, '--json')).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});

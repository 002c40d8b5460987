import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { wavecheck } from '../support/command.js';
import { scratchFile } from '../support/files.js';

const stored = (kind) => resolve(`spec/stored/format-1/${kind}.json`);
const changed = (kind, fields) =>
  scratchFile(`${kind}.json`, JSON.stringify({ ...JSON.parse(readFileSync(stored(kind), 'utf8')), ...fields }));
const shard = (index, count) => changed('verify', { shard: { index, count, selection: 'x', jobs: [] } });

it('merges, joins and writes each format, with the JSON alone on standard output', () => {
  const { status, json, cwd } = wavecheck([
    'report',
    shard(1, 1),
    stored('run'),
    '--json',
    '--format',
    'latex,markdown,csv,junit',
  ]);
  expect([status, json().results.map(({ kind }) => kind)]).toEqual([0, ['verify', 'run']]);
  expect(readdirSync(join(cwd, 'reports')).sort().join(' ')).toBe(
    'report-tables.tex report.bib report.md report.tex report.xml run.csv verify.csv verify.json',
  );
});

it('writes nothing if that would replace one of its inputs', () => {
  const earlier = changed('verify', { seed: 1 });
  const { status, stderr } = wavecheck(['report', shard(1, 1), earlier, '--format', 'csv', '--out', dirname(earlier)]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('verify.json: this input would be overwritten')]);
  expect(readdirSync(dirname(earlier))).toEqual(['verify.json']);
});

it("puts the user's scheme in a literature table, and does not pass off a partial audit as whole", () => {
  const partial = changed('audit', { partial: { reason: 'interrupted', missing: [] } });
  const flags = ['--literature', 'mrlw-unit-wave', '--times', '1', '--scheme', 'cubic-lie', '--format', 'terminal'];
  const { status, stdout } = wavecheck(['report', partial, ...flags]);
  expect(status).toBe(3);
  expect(stdout).toMatch(
    /This work +cubic-lie .*\nAlzubaidi \(2006\) .* quoted .*\nBerikelashvili et al\. .* printed /,
  );
  expect(stdout).toContain('The result of audit is partial (interrupted).');
});

it.each([
  ['verify', ['adomian', '--law', 'stability', '--workers', '0'], 'nothing was checked'],
  ['bench', ['kdv-wave', '--scheme', 'cubic-lie'], 'cubic-lie cannot solve'],
])('refuses the shards of a %s that did nothing, as the whole command does', (kind, args, message) => {
  const { cwd, ...whole } = wavecheck([kind, ...args, '--out', 'whole']);
  expect(whole).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  const files = [1, 2].map((index) => {
    const part = wavecheck([kind, ...args, '--shard', `${index}/2`], { cwd });
    expect(part).toMatchObject({ status: 0, stderr: expect.stringContaining('nothing in this shard') });
    return `reports/${kind}.shard-${index}-of-2.json`;
  });
  const merged = wavecheck(['report', ...files, '--format', 'json'], { cwd });
  expect([merged.status, merged.stderr]).toEqual([2, whole.stderr]);
});

import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { wavecheck } from '../support/command.js';
import { scratchFile } from '../support/files.js';

const preloading = (code) => ({ NODE_OPTIONS: `--require ${JSON.stringify(scratchFile('preload.cjs', code))}` });

/** Makes the command's worker meet this fate when it has finished its second run. */
const afterOneRun = (fate) => {
  const preload = `
    const { isMainThread, MessagePort } = require('node:worker_threads');
    const { postMessage } = MessagePort.prototype;
    let runs = 0;
    if (!isMainThread) MessagePort.prototype.postMessage = function (message, ...rest) {
      if (message?.result?.output && ++runs === 2) { ${fate} }
      return postMessage.call(this, message, ...rest);
    };`;
  return preloading(preload);
};
const sleep = (milliseconds) => `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${milliseconds});`;

it.each([
  ['Ctrl-C', `process.kill(process.pid, 'SIGINT'); ${sleep('Infinity')}`, 'interrupted'],
  ["a worker's death", 'process.exit(1);', 'a run failed'],
])('keeps the finished tables of an audit after %s', (_, fate, reason) => {
  const args = ['audit', 'berikelashvili-fd', '--workers', '1', '--gate', '--shard', '1/1'];
  const { status, stdout, stderr, cwd } = wavecheck(args, { env: afterOneRun(fate) });
  expect([status, stderr]).toEqual([3, expect.stringContaining(`partial (${reason}`)]);
  expect(stdout).not.toContain('Gate');
  expect(readdirSync(join(cwd, 'reports'))).toEqual(['audit.shard-1-of-1.json']);
  const { tables, texts, partial, shard } = JSON.parse(
    readFileSync(join(cwd, 'reports/audit.shard-1-of-1.json'), 'utf8'),
  );
  expect(tables.length).toBeGreaterThan(0);
  expect(partial.missing.length).toBeGreaterThan(0);
  expect(tables.length + texts.length + partial.missing.length).toBe(shard.jobs.length);
});

it('outlives a repeated Ctrl-C, keeps the finished sweeps and leaves no solver running', () => {
  // The solver's parent is the command under test, which then gets the signal again, as it does under npx.
  const solver = 'sleep 300 & echo $! > child.pid; kill -INT $PPID; wait';
  const env = preloading("process.once('SIGINT', () => setImmediate(() => process.kill(process.pid, 'SIGINT')));");
  const flags = [
    '--scheme',
    'cubic-lie',
    '--times',
    '1',
    '--targets',
    '0.05',
    '--time-limit',
    '0.01',
    '--shard',
    '1/1',
  ];
  const { status, cwd } = wavecheck(['bench', 'rlw-wave', '--solver', solver, ...flags], { env });
  expect(status).toBe(3);
  expect(readdirSync(join(cwd, 'reports'))).toEqual(['bench.shard-1-of-1.json']);
  const { sweeps, partial } = JSON.parse(readFileSync(join(cwd, 'reports/bench.shard-1-of-1.json'), 'utf8'));
  expect([sweeps[0].scheme, partial.missing[0].scheme]).toEqual(['cubic-lie', 'solver']);
  const child = readFileSync(join(cwd, 'child.pid'), 'utf8').trim();
  expect(spawnSync('ps', ['-o', 'stat=', '-p', child], { encoding: 'utf8' }).stdout).toMatch(/^(Z|$)/);
});

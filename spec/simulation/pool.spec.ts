import { relative } from 'node:path';
import { expect, it } from 'vitest';
import { runJobs } from '../../src/simulation/workers/pool.js';
import { scratchFile } from '../support/files.js';

const file = scratchFile(
  'job.mjs',
  `export function work(order) {
    if (order === 'exit') process.exit(0);
    if (order === 'crash') return new Promise(() => setImmediate(() => { throw new Error('lost'); }));
    while (order === 'hang');
    return order;
  }`,
);
const jobOf = (inputs) => ({
  run: function work() {},
  module: relative('dist', file),
  cost: (input) => 9 - inputs.indexOf(input),
});

it.each(['exit', 'crash'])('finishes the other jobs after a worker dies by %s', async (death) => {
  const inputs = ['a', death, 'b'];
  const { outputs, incomplete } = await runJobs(jobOf(inputs), inputs, { workers: 1 });
  expect(outputs).toEqual(['a', undefined, 'b']);
  expect(incomplete).toMatch(/^a run failed: /);
});

it('stops a job that never returns, and keeps those before it', async () => {
  const inputs = ['a', 'hang', 'b'];
  const stop = new AbortController();
  const onProgress = ({ done }) => done === 1 && setTimeout(() => stop.abort(), 20);
  expect(await runJobs(jobOf(inputs), inputs, { workers: 1, signal: stop.signal, onProgress })).toEqual({
    outputs: ['a', undefined, undefined],
    incomplete: 'interrupted',
  });
});

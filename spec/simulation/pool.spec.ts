import { relative } from 'node:path';
import { expect, it } from 'vitest';
import { runJobs, withCrew } from '../../src/simulation/workers/pool.js';
import { scratchFile } from '../support/files.js';

const file = scratchFile(
  'job.mjs',
  `import { threadId } from 'node:worker_threads';
  export function work(order) {
    if (order === 'exit') process.exit(0);
    if (order === 'crash') return new Promise(() => setImmediate(() => { throw new Error('lost'); }));
    while (order === 'hang');
    return order === 'thread' ? threadId : order;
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

it('keeps the threads of a crew from one call to the next, and ends them with the work', async () => {
  const threadOf = async (options) => (await runJobs(jobOf(['thread']), ['thread'], options)).outputs[0];
  const [options, first, second] = await withCrew({ workers: 1 }, async (own) => [
    own,
    await threadOf(own),
    await threadOf(own),
  ]);
  expect(second).toBe(first);
  expect(await threadOf({ workers: 1 })).toBeGreaterThan(first);
  expect((await runJobs(jobOf(['a']), ['a'], options)).incomplete).toMatch(/stopped/);
});

import { expect, it } from 'vitest';
import { RunPlan } from '../../src/audit/recompute/run-plan.js';
import { loadCase } from '../../src/equations/case-file.js';
import { Arena } from '../../src/numerics/wasm/arena.js';
import { resolveOptions } from '../../src/schemes/options.js';
import { findScheme } from '../../src/schemes/registry.js';
import { disagreementOf } from '../../src/simulation/confirm.js';
import { probeRun } from '../../src/simulation/probe.js';
import { Cache } from '../../src/support/cache.js';
import { scratchFolder } from '../support/files.js';

const { times: _, ...spec } = loadCase('rlw-wave');
const options = resolveOptions(findScheme('cubic-galerkin-rk4').options);
const runAt = (h) => ({ case: { ...spec, h, dt: 0.2 }, scheme: 'cubic-galerkin-rk4', options, conventions: {} });
const probe = (steps) => ({ steps, t: steps / 5, measurement: { quantity: 'L2' } });
const RUNS = { cheap: { ...runAt(1), probes: [probe(5)] }, costly: { ...runAt(0.02), probes: [probe(100)] } };

it.each(Object.entries(RUNS))('confirms a %s run, and reports one whose first value was wrong', (name, run) => {
  const first = probeRun(run);
  const onKernels = [];
  const watched = (given) => {
    onKernels.push(Arena.open(1) !== undefined);
    return probeRun(given);
  };
  expect(disagreementOf({ run, first }, watched)).toBeNull();
  expect(onKernels).toEqual([name === 'costly']);
  expect(disagreementOf({ run, first: { values: [0.18] } })).toMatch(/gave L2 = 0.18 at t = \d+, but [\d.e-]+ in an/);
  expect(disagreementOf({ run, first: { values: [null], diverged: { t: 1, reason: 'it blew up' } } })).toMatch(
    'no value',
  );
});

it('reports kernels that are wrong in the same way every time', () => {
  const run = RUNS.cheap;
  const faulty = (given) => ({ values: probeRun(given).values.map((value) => (Arena.open(1) ? 1.01 : 1) * value) });
  expect(disagreementOf({ run, first: faulty(run) }, faulty)).toMatch('independent repeat');
});

it('ends an audit, and keeps nothing, when the run behind a cell that differs does not repeat', async () => {
  const cache = new Cache(scratchFolder());
  async function audit(verdict) {
    const plan = new RunPlan();
    const answer = plan.ask(runAt(1), probe(5));
    await plan.settle({ workers: 0 });
    [...plan.entries.values()][0].outcome.values[0] = 0.18;
    plan.judged(() => ({ ...answer(), verdict }));
    return plan.confirm({ workers: 0, cache });
  }
  await expect(audit('differs')).rejects.toMatchObject({ name: 'RunError', message: expect.stringMatching('0.18') });
  expect(cache.read('runs')).toBeUndefined();
  await expect(audit('exact')).resolves.toBeUndefined();
});

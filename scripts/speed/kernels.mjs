// The sections that race our steps against C and SciPy, and weigh a run's memory.
import { join } from 'node:path';
import { checkAgreement, narrowC, nativeC, ours, scipy } from './contenders.mjs';
import { atLeast, atMost, interleaved, ratio } from './figures.mjs';
import { measureNode, ROOT } from './processes.mjs';
import { RUNS } from './runs.mjs';

const ROUNDS = 4;
/** In each process. The first warms the caches and, for us, the compiler. */
const REPEATS = 10;
const FEWEST_STEPS = 40;

export function* agree() {
  for (const [run, cells] of Object.entries({ quintic: 500, sextic: 681, fourier: 512 })) {
    const job = { run, cells, steps: 200, repeats: 1 };
    const expected = ours(job);
    for (const [name, baseline] of Object.entries({ C: nativeC, SciPy: scipy })) {
      const value = checkAgreement(job, name, expected, baseline(job));
      const work = `${RUNS[run].scheme}, N = ${cells}: difference from ${name}`;
      yield { work, measured: `${job.steps} steps`, value, target: atMost(RUNS[run].tolerance, '') };
    }
  }
}

/** `nodeSteps` sets the length of the run. A rival is [name, contender, target], and a least target is for its time over ours. */
function* race(run, cells, nodeSteps, rivals) {
  const job = { run, cells, steps: Math.max(FEWEST_STEPS, Math.round(nodeSteps / cells)), repeats: REPEATS };
  let expected;
  const [own, ...others] = interleaved(ROUNDS, [
    () => {
      expected = ours(job);
      return expected.seconds;
    },
    ...rivals.map(([name, baseline]) => () => {
      const answer = baseline(job);
      checkAgreement(job, name, expected, answer);
      // Round-off decides when an iteration stops on a fine grid. A baseline is not charged for further solves.
      return answer.seconds * Math.min(1, expected.solves / answer.solves);
    }),
  ]);
  for (const [i, [name, , target]] of rivals.entries()) {
    const [names, times] = target.least ? [`${name} / ours`, [others[i], own]] : [`ours / ${name}`, [own, others[i]]];
    const work = `${RUNS[run].scheme}, N = ${cells}: ${names}`;
    yield { work, ...ratio(...times, 'ns', 1e9 / cells / job.steps), target };
  }
}

export function* banded() {
  const rivals = [
    ['C at our vector width', narrowC, atMost(1.1)],
    ['native C', nativeC, atMost(1.7)],
  ];
  for (const cells of [1000, 10_000]) yield* race('quintic', cells, 3e6, rivals);
  for (const cells of [680, 6800]) yield* race('sextic', cells, 1.5e6, rivals);
}

export function* fourier() {
  const rivals = [
    ['SciPy', scipy, atLeast(2)],
    ['native C with FFTW', nativeC, atMost(1.6)],
  ];
  for (const cells of [512, 1500, 4096, 32_768, 131_072]) yield* race('fourier', cells, 1.5e6, rivals);
}

export function* memory(release) {
  const cells = 1e6;
  for (const run of ['quintic', 'sextic']) {
    const added = (root) => () => {
      const [large, small] = [cells, 100].map((size) => {
        const job = { run, cells: size, steps: 8, repeats: 1, widen: true };
        return measureNode([join(root, 'scripts/speed/ours.mjs'), JSON.stringify(job)]).bytes;
      });
      return (large - small) / cells;
    };
    const work = `${RUNS[run].scheme}, memory: ours / the release`;
    yield { work, ...ratio(...interleaved(2, [added(ROOT), added(release())]), 'bytes a node'), target: atMost(0.5) };
  }
}

/** An outside solver in a benchmark. Its seconds are elapsed time, which for a command includes its start-up. */

import { buildModel } from '../equations/model.js';
import { errorsOf } from '../simulation/measure/error-norms.js';
import type { Snapshot } from '../simulation/measure/snapshot.js';
import { checkSize } from '../simulation/setup/limits.js';
import { cellsOf } from '../simulation/setup/prepare.js';
import { NotFinite } from '../solvers/answer.js';
import { snapshotsOfRun } from '../solvers/run-snapshots.js';
import { type OpenSolver, type OutsideSolver, openSolver } from '../solvers/solver.js';
import { InputError, messageOf } from '../support/errors.js';
import { toDigits } from '../support/numbers.js';
import { type Contender, driftOf, judged, type Outcome } from './contender.js';
import { emptySweep, type SweepJob, type SweepOutput, sweep } from './sweep.js';
import { type Size, sized } from './test-problem.js';

/** The seconds that a command may take to start, and the multiple of its usual start-up that a later run may. */
const FIRST_START = 120;
const SLOW_START = 5;
/** Start-up varies, so only the time beyond this multiple of it counts toward the time limit. */
const FREE_START = 2;
const START_UP_RUNS = 3;

export async function sweepOutside(job: SweepJob, outside: OutsideSolver, signal?: AbortSignal): Promise<SweepOutput> {
  const { spec, coarsest } = job.testProblem;
  const solver = await openSolver(outside, [spec], signal);
  try {
    const reason = await solver.refusal(sized(job.testProblem, { ...coarsest, cells: cellsOf(spec) + 1 }));
    return reason === undefined ? await sweepOpen(job, solver, signal) : emptySweep(job, 'refused', reason);
  } finally {
    await solver.close();
  }
}

async function sweepOpen(job: SweepJob, solver: OpenSolver, signal?: AbortSignal): Promise<SweepOutput> {
  const { testProblem } = job;
  const { spec } = testProblem;
  const model = buildModel(spec);
  const length = spec.domain[1] - spec.domain[0];

  async function ask(cells: number, dt: number, t: number, timeLimit: number): Promise<Run> {
    const asked = { ...spec, h: length / cells, dt, times: [t] };
    const answer = await solver.run(asked, timeLimit);
    const [first, last] = snapshotsOfRun(asked, answer);
    return { seconds: answer.seconds, first, last };
  }

  const { cells, steps } = testProblem.coarsest;
  // One step so short that any method is stable.
  const instant = testProblem.end / steps / 1024;
  let startUp = Number.POSITIVE_INFINITY;
  for (let run = 0; run < START_UP_RUNS; run++) {
    startUp = Math.min(startUp, (await ask(cells, instant, instant, FIRST_START)).seconds);
  }

  async function attempt(size: Size, seconds: number): Promise<Outcome> {
    const allowed = toDigits(SLOW_START * startUp + seconds, 2);
    const run = (limit: number): Promise<Run> => ask(size.cells, testProblem.end / size.steps, testProblem.end, limit);
    const started = performance.now();
    try {
      checkSize(size.cells, size.steps);
      const { first, last, seconds: taken } = await run(allowed);
      return judged(testProblem, [errorsOf(last, model, testProblem.reference)], {
        seconds: Math.max(0, taken - FREE_START * startUp),
        solves: null,
        drift: () => driftOf(model, first, last),
        async repeat(count) {
          let total = 0;
          for (let done = 0; done < count; done++) total += (await run(FIRST_START + allowed)).seconds;
          return total;
        },
      });
    } catch (error) {
      const reason = messageOf(error);
      if (error instanceof NotFinite) return { state: 'diverged', reason };
      if (error instanceof InputError) return { state: 'refused', reason };
      return { state: performance.now() - started >= 990 * allowed ? 'timed-out' : 'failed', reason };
    }
  }

  const contender: Contender = { periodic: false, spectral: false, stepCost: (count) => 30 * (count + 1), attempt };
  const output = await sweep(job, contender, signal);
  return { ...output, sweep: { ...output.sweep, startUp: toDigits(startUp, 4) } };
}

interface Run {
  seconds: number;
  first: Snapshot;
  last: Snapshot;
}

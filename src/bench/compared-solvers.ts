/** The solvers of a benchmark, and where each one's jobs run. */

import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Model } from '../equations/model.js';
import { spectral } from '../schemes/fourier/spectral.js';
import { findScheme, SCHEMES } from '../schemes/registry.js';
import type { Scheme } from '../schemes/scheme.js';
import { refusalOf } from '../schemes/scheme.js';
import { Crew } from '../simulation/workers/crew.js';
import { runJobs } from '../simulation/workers/pool.js';
import { loadSchemeModule } from '../solvers/module.js';
import { type OutsideSolver, solverName } from '../solvers/solver.js';
import { InputError, RunError } from '../support/errors.js';
import { delayOf } from '../support/timer.js';
import type { BenchScheme } from './bench-result.js';
import { sweepOutside } from './outside.js';
import { schemeContender } from './scheme-contender.js';
import { type SweepJob, type SweepOutput, sweep, sweepScheme } from './sweep.js';

export interface SolverChoice {
  /** Built-in ids or scheme objects; every built-in scheme unless given. */
  schemes?: readonly (string | Scheme)[];
  /** Modules that each export a scheme, in addition. */
  modules?: readonly string[];
  /** An outside solver, in addition. */
  solver?: OutsideSolver;
}

export interface ComparedSolver extends BenchScheme {
  refuses(model: Model): string | undefined;
  run(job: SweepJob, signal?: AbortSignal): Promise<SweepOutput>;
  /** Ends its thread, if it has one. */
  close(): Promise<void>;
}

/** A sweep takes at most some 30 time limits. One that takes this long is stuck inside a step, where it cannot see the clock. */
const STUCK = { limits: 300, seconds: 30 };

export async function comparedSolvers({
  schemes = SCHEMES,
  modules = [],
  solver,
}: SolverChoice): Promise<ComparedSolver[]> {
  const compared = [...new Set(schemes.map(findScheme))].map((scheme) => comparedScheme(scheme));
  for (const path of modules) compared.push(comparedScheme(await loadSchemeModule(path), path));
  if (solver) {
    compared.push({
      id: 'solver',
      title: solverName(solver),
      origin: 'command',
      refuses: () => undefined,
      run: (job, signal) => sweepOutside(job, solver, signal),
      close: async () => {},
    });
  }
  const twin = compared.find(({ id }, i) => compared.findIndex((other) => other.id === id) < i);
  if (twin) throw new InputError(`two schemes have the id "${twin.id}"; give yours another`);
  return compared;
}

function comparedScheme(scheme: Scheme, module?: string): ComparedSolver {
  const builtIn = module === undefined && SCHEMES.includes(scheme);
  const published = scheme === spectral ? 'reference' : 'published';
  // Code that several schemes have run through is compiled more slowly, so a shared thread would favour the first.
  let crew = new Crew(1);
  return {
    close: () => crew.close(),
    id: scheme.id,
    title: scheme.title ?? scheme.id,
    origin: builtIn ? published : 'module',
    refuses: (model) => refusalOf(scheme, model),
    async run(job, signal) {
      if (builtIn || module !== undefined) {
        return inWorker({ ...job, module }, crew, signal).catch(async (error) => {
          await crew.close();
          crew = new Crew(1);
          throw error;
        });
      }
      // An object cannot be sent to a worker. Yielding first lets a signal handler run.
      await nextTurn();
      return sweep(job, schemeContender(job.testProblem, scheme), signal);
    },
  };
}

async function inWorker(
  job: SweepJob & { module?: string },
  crew: Crew,
  interrupt?: AbortSignal,
): Promise<SweepOutput> {
  const seconds = Math.ceil(STUCK.limits * job.timeLimit + STUCK.seconds);
  const stuck = new AbortController();
  // Unlike AbortSignal.timeout, a timer keeps the process alive if a module ends its own thread.
  const timer = setTimeout(() => stuck.abort(), delayOf(seconds));
  const { outputs, incomplete } = await runJobs({ run: sweepScheme, module: 'bench/sweep.js', cost: () => 1 }, [job], {
    crew,
    signal: interrupt ? AbortSignal.any([interrupt, stuck.signal]) : stuck.signal,
  }).finally(() => clearTimeout(timer));
  if (outputs[0]) return outputs[0];
  throw new RunError(stuck.signal.aborted ? `its sweep did not end within ${seconds} s` : incomplete);
}

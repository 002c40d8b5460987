/** An outside solver's laws, one after the other, since it may keep files of its own. They stop at the first that breaks. */
import { type Job, type PoolOutcome, runJobs } from '../../simulation/workers/pool.js';
import { DEFAULT_TIME_LIMIT } from '../../solvers/connection.js';
import { type OutsideSolver, openSolver } from '../../solvers/solver.js';
import { applyLaw, type LawSettings, type Outcome } from '../apply.js';
import { outsideExaminee } from '../examinee.js';
import type { VerifyOptions } from '../options.js';
import type { Law } from '../verify-result.js';

/** Null for a law that was left out after a failure. */
export type Outcomes = PoolOutcome<Outcome | null> & { notes?: string[] };

/** The cheapest and most telling first. */
const ORDER: readonly Law[] = [
  'accuracy',
  'boundary',
  'order-space',
  'order-time',
  'conservation',
  'stability',
  'spectrum',
];

export async function examine(
  solver: OutsideSolver,
  laws: Law[],
  settings: LawSettings,
  options: VerifyOptions,
): Promise<Outcomes> {
  const { orders, signal, bail, onRun } = options;
  const own = (settings.cases ?? []).map((named) => named.case);
  const timeLimit = solver.timeLimit ?? options.timeLimit ?? DEFAULT_TIME_LIMIT;
  let current: Law;
  let last: Outcome | undefined;
  const examinee = outsideExaminee(() => openSolver({ ...solver, timeLimit }, own, signal), {
    ...{ orders, signal, timeLimit },
    onRun: (cells, steps) => onRun?.({ law: current, cells, steps }),
  });
  const job: Job<Law, Outcome | null> = {
    module: 'verify/outside/examine.js',
    cost: (law) => 2 * ORDER.length - ORDER.indexOf(law),
    async run(law) {
      const status = last && 'status' in last ? last.status : undefined;
      if (status === 'not-run') return { status, summary: `not tried, as the check of ${current} broke`, trials: [] };
      if (status === 'failed' && bail) return null;
      current = law;
      last = await applyLaw(examinee, law, settings);
      return last;
    },
  };
  try {
    return { ...(await runJobs(job, laws, { ...options, workers: 0 })), notes: examinee.notes() };
  } finally {
    await examinee.close();
  }
}

/** An outside solver's runs as the laws want them: made once, timed, and with NaN as a result and not as an error. */
import type { Case } from '../../equations/case.js';
import { maxAbs } from '../../numerics/vectors.js';
import { BLOW_UP } from '../../simulation/march/march.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { NotFinite } from '../../solvers/answer.js';
import { Crash } from '../../solvers/failures.js';
import type { OpenSolver } from '../../solvers/solver.js';
import { RunError } from '../../support/errors.js';
import { brief } from '../number-format.js';
import { noSolution, type Solution, type Subject, stepsOf } from '../subject.js';
import { Inapplicable } from '../verify-result.js';

export interface RunSettings {
  /** Seconds for one run. */
  readonly timeLimit: number;
  readonly signal?: AbortSignal;
  onRun?(cells: number, steps: number): void;
}

/** A tentative run gets this many times as long as the slowest run so far, and some seconds more. */
const PATIENCE = { factor: 10, seconds: 3 };
/** An interpreter's step takes as long as so many more nodes would. */
const OVERHEAD = 300;

const workOf = (cells: number, steps: number): number => (cells + OVERHEAD) * steps;

export function runsOf(solver: OpenSolver, { timeLimit, signal, onRun }: RunSettings): Pick<Subject, 'solve' | 'cost'> {
  const solved = new Map<string, Solution>();
  const timings: { work: number; seconds: number }[] = [];

  async function run(spec: Case, tentative: boolean): Promise<Solution> {
    const refusal = await solver.refusal(spec);
    if (refusal !== undefined) throw new Inapplicable(refusal);
    const slowest = Math.max(0, ...timings.map(({ seconds }) => seconds));
    const limit = tentative ? Math.min(timeLimit, PATIENCE.factor * slowest + PATIENCE.seconds) : timeLimit;
    onRun?.(cellsOf(spec), stepsOf(spec));
    const { x, h, u0, columns, resolution, seconds } = await solver.run(spec, limit);
    timings.push({ work: workOf(cellsOf(spec), stepsOf(spec)), seconds });
    const all = [u0, ...columns].map((u, i) => ({ t: spec.times[i - 1] ?? 0, x, u, h }));
    const lost = all.findIndex(({ u }) => maxAbs(u) > BLOW_UP * Math.max(1, maxAbs(u0)));
    if (lost < 0) return { snapshots: all, kept: [], resolution };
    return {
      snapshots: all.slice(0, lost),
      kept: [],
      resolution,
      diverged: `the solution blew up by t = ${brief(all[lost].t)}`,
    };
  }

  return {
    async solve(spec, tentative = false) {
      const key = JSON.stringify(spec);
      try {
        const solution = solved.get(key) ?? (await run(spec, tentative));
        solved.set(key, solution);
        return solution;
      } catch (error) {
        if (error instanceof NotFinite) solved.set(key, noSolution(error.message));
        else if (!(tentative && error instanceof RunError) || signal?.aborted) throw error;
        return { ...noSolution(error.message), crashed: error instanceof Crash };
      }
    },
    /** Without the start-up, which is about the quickest run. The greatest run so far tells the pace best. */
    cost(cells, steps) {
      if (timings.length === 0) return 0;
      const start = Math.min(...timings.map(({ seconds }) => seconds));
      const most = Math.max(...timings.map(({ work }) => work));
      const paces = timings.filter(({ work }) => work >= most / 4).map(({ work, seconds }) => (seconds - start) / work);
      return Math.min(...paces) * workOf(cells, steps);
    },
  };
}

/**
 * Finds a scheme's own balance of h and dt. The work allowed for a run (steps × the cost of a step) rises by √2 from
 * level to level. On each level the search spends it on the grid of the last level's best run and on the next finer
 * one, and moves on through finer grids while the error falls. It assumes no orders and no stability limit: a grid that
 * is unstable with the steps it can afford loses until a later level pays for more.
 */
import { fastSize } from '../numerics/fft/series.js';
import type { Ending } from './bench-result.js';
import type { Completion, Contender, Outcome } from './contender.js';
import type { Size, TestProblem } from './test-problem.js';

export interface Trial<Result extends Outcome = Outcome> {
  readonly size: Size;
  readonly outcome: Result;
}

export interface Search {
  /** In the order in which they ran. */
  readonly trials: Trial[];
  /** The best run of each level that improved on all before it. */
  readonly path: Trial<Completion>[];
  readonly ending: Ending;
  readonly reason?: string;
}

export interface SearchLimits {
  /** The L∞ at which to stop. */
  readonly goal: number;
  /** Seconds for one run. No level is started that is expected to take longer. */
  readonly timeLimit: number;
  readonly signal?: AbortSignal;
}

const GROWTH = Math.SQRT2;
/** Where the error falls faster than any power of h, the grids lie closer together. */
const SPECTRAL_REFINEMENT = 1.15;
/** Another grid is taken only if it leaves at most this share of the error. */
const BETTER = 0.98;
/** A level makes progress if it leaves at most this share of the error. */
const PROGRESS = 0.95;
/** The levels in a row without progress after which the error has met a floor, or the scheme a limit of its own. */
const PATIENCE = 5;
/** The most levels in all, and before the first run that finishes. */
const MOST_LEVELS = { inAll: 100, atFirst: 18 };
/** Until the runs add up to so many seconds they mostly measure the compiler, and the stated step cost counts too. */
const WARM_UP = 0.1;
const STATED_RATE = 1e-9;
/** A run is cut off at this multiple of the time limit, plus the seconds that cold code may lose. */
const OVERRUN = { factor: 3, seconds: 0.25 };

export function allowedSeconds(timeLimit: number): number {
  return OVERRUN.factor * timeLimit + OVERRUN.seconds;
}

const errorOf = (trial?: Trial): number =>
  trial?.outcome.state === 'completed' ? trial.outcome.Linf : Number.POSITIVE_INFINITY;

export async function search(testProblem: TestProblem, contender: Contender, limits: SearchLimits): Promise<Search> {
  const { goal, timeLimit, signal } = limits;
  const tried = new Map<string, Trial>();
  const path: Trial<Completion>[] = [];
  /** Seconds for a unit of work, in each run so far. */
  const rates: number[] = [];
  let spent = 0;
  const allowed = allowedSeconds(timeLimit);
  const refinement = contender.spectral ? SPECTRAL_REFINEMENT : GROWTH;
  const grids: number[] = [];

  function cellsOn(rung: number): number {
    while (grids.length <= rung) {
      const last = grids.at(-1);
      const cells = last === undefined ? testProblem.coarsest.cells : Math.round(last * refinement);
      grids.push(contender.periodic ? fastSize(cells) : cells);
    }
    return grids[rung];
  }

  async function spend(work: number, rung: number): Promise<Trial | undefined> {
    if (rung < 0 || signal?.aborted) return undefined;
    const cells = cellsOn(rung);
    const stepCost = contender.stepCost(cells);
    const steps = testProblem.stride * Math.round(work / stepCost / testProblem.stride);
    if (!(steps >= testProblem.coarsest.steps)) return undefined;
    const key = `${cells} ${steps}`;
    if (!tried.has(key)) {
      const outcome = await contender.attempt({ cells, steps }, allowed);
      tried.set(key, { size: { cells, steps }, outcome });
      if (outcome.state === 'completed') {
        rates.push(outcome.seconds / (steps * stepCost));
        spent += outcome.seconds;
      }
    }
    return tried.get(key);
  }

  function ended(ending: Ending): Search {
    const trials = [...tried.values()];
    const outcomes = path.length > 0 ? [] : trials.map(({ outcome }) => outcome);
    for (const state of ['failed', 'refused'] as const) {
      const cause = outcomes.find((outcome) => outcome.state === state);
      if (cause?.state === state) return { trials, path, ending: state, reason: cause.reason };
    }
    return { trials, path, ending };
  }

  let rung = 0;
  /** The levels since the last progress, and those of them that were not spent waiting for a finer grid's steps. */
  let quiet = 0;
  let idle = 0;
  let restarted = false;
  let mark = Number.POSITIVE_INFINITY;
  let work = testProblem.coarsest.steps * contender.stepCost(cellsOn(0));
  for (let level = 0; idle < PATIENCE && !signal?.aborted; level++, work *= GROWTH) {
    if (level >= (path.length > 0 ? MOST_LEVELS.inAll : MOST_LEVELS.atFirst)) break;
    // The least of the last rates, since cold code and other programs only ever add time.
    const rate = Math.min(...rates.slice(-3), spent < WARM_UP ? STATED_RATE : Number.POSITIVE_INFINITY);
    if (work * rate > timeLimit) return ended('time-limit');
    const current = await spend(work, rung);
    const finer = await spend(work, rung + 1);
    // Where the two nearest grids have brought nothing, the error may not be monotone: look further afield.
    const offsets = idle > 0 ? [1, 1 + idle, -idle] : quiet > 1 ? [1, 2 + ((quiet - 2) % 3)] : [1];
    const from = rung;
    let best = current;
    for (const offset of offsets) {
      for (let next = from + offset; ; next += Math.sign(offset)) {
        const trial = await spend(work, next);
        if (!(errorOf(trial) < BETTER * errorOf(best))) break;
        [best, rung] = [trial, next];
      }
    }
    if (errorOf(best) < errorOf(path.at(-1))) path.push(best as Trial<Completion>);
    if (errorOf(best) <= goal) return ended('accurate');
    if ([...tried.values()].some(({ outcome }) => outcome.state === 'timed-out')) return ended('time-limit');
    quiet++;
    if (errorOf(best) < PROGRESS * mark) [mark, quiet, idle] = [errorOf(best), 0, 0];
    else if (!wantsMoreSteps(best, finer)) idle++;
    if (idle === PATIENCE && !restarted && path.length > 0) {
      // The floor may be a dip at long steps. One more walk, from a much coarser grid with far more steps, tells.
      [rung, idle, mark, restarted] = [rung >> 1, 0, Number.POSITIVE_INFINITY, true];
    }
    // A grid can be too coarse for a scheme whatever the step.
    if (path.length === 0 && (current?.outcome.state === 'refused' || (level + 1) % PATIENCE === 0)) rung++;
  }
  return ended('stalled');
}

/** Whether the finer grid is held back by its steps, so that more work may yet pay. */
function wantsMoreSteps(best: Trial | undefined, finer: Trial | undefined): boolean {
  if (!finer || finer.outcome.state === 'diverged') return true;
  return finer.outcome.state === 'completed' && errorOf(finer) > 2 * errorOf(best);
}

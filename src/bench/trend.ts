/** The power laws that a scheme's best runs follow, from which its costlier settings are predicted. */
import { fastSize } from '../numerics/fft/series.js';
import { sumOf } from '../support/numbers.js';
import type { Completion, Contender } from './contender.js';
import type { Trial } from './search.js';
import type { Size, TestProblem } from './test-problem.js';

export interface Trend {
  /** The work of the last run: its steps times the cost of a step. */
  readonly work: number;
  /** The work that is expected to bring the error down to this. */
  workFor(Linf: number): number;
  errorAt(work: number): number;
  sizeAt(work: number): Size;
}

/** The fit takes the runs back to this many times less work, and needs so many. */
const LEVER = 24;
const FEWEST_RUNS = 4;
/** An error that falls more slowly than this power of the work is near a floor. */
const SLOWEST = -0.15;

function slopeOf(x: readonly number[], y: readonly number[]): number {
  const [dx, dy] = [x, y].map((values) => {
    const logs = values.map(Math.log);
    return logs.map((value) => value - sumOf(logs) / logs.length);
  });
  return sumOf(dx.map((value, i) => value * dy[i])) / sumOf(dx.map((value) => value * value));
}

export function workOf({ cells, steps }: Size, contender: Pick<Contender, 'stepCost'>): number {
  return steps * contender.stepCost(cells);
}

/** Undefined if there are too few runs, or if their error hardly falls. */
export function trendOf(
  path: readonly Trial<Completion>[],
  contender: Contender,
  { stride }: TestProblem,
): Trend | undefined {
  if (path.length < FEWEST_RUNS) return undefined;
  const { size, outcome } = path[path.length - 1];
  const work = workOf(size, contender);
  const recent = path.filter((run, i) => i >= path.length - FEWEST_RUNS || workOf(run.size, contender) * LEVER >= work);
  const works = recent.map((run) => workOf(run.size, contender));
  const fall = slopeOf(
    works,
    recent.map((run) => run.outcome.Linf),
  );
  const growth = Math.max(
    0,
    Math.min(
      1,
      slopeOf(
        works,
        recent.map((run) => run.size.cells),
      ),
    ),
  );
  if (!(fall < SLOWEST)) return undefined;
  return {
    work,
    workFor: (Linf) => work * (Linf / outcome.Linf) ** (1 / fall),
    errorAt: (more) => outcome.Linf * (more / work) ** fall,
    sizeAt(more) {
      const wanted = Math.round(size.cells * (more / work) ** growth);
      const cells = contender.periodic ? fastSize(wanted) : wanted;
      return { cells, steps: stride * Math.max(1, Math.round(more / contender.stepCost(cells) / stride)) };
    },
  };
}

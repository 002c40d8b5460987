/** Whether the errors of two runs of one case fit an order. */
import type { Case } from '../../equations/case.js';
import { interpolateAt } from '../../numerics/differences.js';
import { maxAbs } from '../../numerics/vectors.js';
import type { Solution } from '../subject.js';
import { distance, type Truth } from '../true-solution.js';

export interface Run {
  readonly spec: Case;
  readonly solution: Solution;
  /** L∞ at each judged time. */
  readonly errors: number[];
}

export interface Misfit {
  /** Of the time. */
  readonly index: number;
  readonly order: number;
  /** Whether the two runs agree with each other, and not with the truth. */
  readonly settled: boolean;
}

/** A case's own steps are seldom fine enough for an order to show in full, so this share of it is asked. */
export const ORDER_SHARE = 0.7;
/** As a share of the error: the change under which it has settled. */
const SETTLED = 0.05;

export function runOf(spec: Case, solution: Solution, truth: Truth): Run {
  const snapshots = solution.snapshots.slice(1, spec.times.length + 1);
  return { spec, solution, errors: snapshots.map((snapshot) => maxAbs(truth.errors(snapshot))) };
}

/** The times at which the error falls too slowly, the worst first. */
export function misfitsOf(coarse: Run, fine: Run, floors: readonly number[], wanted: number): Misfit[] {
  const ratio = Math.min(...[coarse.spec.h / fine.spec.h, coarse.spec.dt / fine.spec.dt].filter((each) => each > 1.01));
  const misfits = fine.errors.flatMap((error, index) => {
    if (error <= floors[index] + coarse.errors[index] / ratio ** (ORDER_SHARE * wanted)) return [];
    const [before, after] = [coarse, fine].map(({ solution }) => solution.snapshots[index + 1]);
    const change = distance(interpolateAt(after.x, after.u, before.x), before.u);
    const order = Math.log(coarse.errors[index] / error) / Math.log(ratio);
    return [{ index, order, settled: change < SETTLED * error }];
  });
  return misfits.sort((first, second) => Number(second.settled) - Number(first.settled) || first.order - second.order);
}

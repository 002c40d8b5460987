/** The errors of successive rungs, their differences, and the order that those show. */
import { interpolateAt } from '../numerics/differences.js';
import { maxAbs } from '../numerics/vectors.js';
import type { Rung } from './ladder.js';
import type { RefinementCase } from './refinement-case.js';
import type { GridError } from './verify-result.js';

export type Axis = 'h' | 'dt';

const known = new WeakMap<Rung, Float64Array[]>();

function errorsOf(problem: RefinementCase, rung: Rung): Float64Array[] {
  const errors = known.get(rung) ?? rung.solution.snapshots.slice(1).map(problem.truth().errors);
  known.set(rung, errors);
  return errors;
}

/**
 * The errors of `rung` at the nodes of `on`, one output time after the other. The error is interpolated and not u, so
 * that grids which share no nodes can be compared far below the error of interpolating u.
 */
export function errorsOn(problem: RefinementCase, rung: Rung, on: Rung = rung): Float64Array {
  const parts = errorsOf(problem, rung).map((errors, k) =>
    interpolateAt(rung.solution.snapshots[k + 1].x, errors, on.solution.snapshots[k + 1].x),
  );
  const joined = new Float64Array(parts.length * parts[0].length);
  for (const [k, part] of parts.entries()) joined.set(part, k * part.length);
  return joined;
}

const ORDERS = { lowest: -8, highest: 64 };

/** The p for which C·step^p gives these two successive differences, at any three steps. */
export function orderFrom([coarse, middle, fine]: readonly number[], before: number, after: number): number {
  const predicted = (p: number): number => ((coarse / middle) ** p - 1) / (1 - (fine / middle) ** p);
  let { lowest, highest } = ORDERS;
  for (let i = 0; i < 50; i++) {
    const p = (lowest + highest) / 2 || 1e-9;
    if (predicted(p) * after <= before) lowest = p;
    else highest = p;
  }
  return lowest;
}

export function gridErrors(problem: RefinementCase, rungs: readonly Rung[], axis: Axis): GridError[] {
  const differences = rungs.slice(1).map((rung, i) => {
    const before = errorsOn(problem, rungs[i]);
    return maxAbs(errorsOn(problem, rung, rungs[i]).map((error, j) => error - before[j]));
  });
  return rungs.map((rung, i) => {
    const steps = rungs.slice(Math.max(0, i - 2), i + 1).map((each) => each[axis]);
    const order = i >= 2 && differences[i - 1] > 0 ? orderFrom(steps, differences[i - 2], differences[i - 1]) : null;
    return {
      h: rung.h,
      dt: rung.dt,
      error: maxAbs(errorsOn(problem, rung)),
      difference: differences[i - 1] ?? null,
      order,
    };
  });
}

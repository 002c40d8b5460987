import type { Case } from '../equations/case.js';
import type { Snapshot } from '../simulation/measure/snapshot.js';
import type { SolverRun } from './solver.js';

/** The initial data, then the answer at each of the case's times, ready to be measured. */
export function snapshotsOfRun({ boundary, domain, times }: Case, { x, h, u0, columns }: SolverRun): Snapshot[] {
  const period = boundary === 'periodic' ? domain[1] - domain[0] : undefined;
  const nodes = period === undefined ? x.length : x.length - 1;
  return [u0, ...columns].map((u, i) => ({
    t: times[i - 1] ?? 0,
    x: x.subarray(0, nodes),
    u: u.subarray(0, nodes),
    h,
    period,
  }));
}

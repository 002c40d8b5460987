import type { Stepper } from '../../schemes/scheme.js';
import type { Prepared } from '../setup/prepare.js';

/** A solution at one time. */
export interface Snapshot {
  readonly t: number;
  readonly x: Float64Array;
  readonly u: Float64Array;
  /** The spacing that sums use; absent where the nodes are uneven. */
  readonly h?: number;
  /** The length of the period, where the grid is periodic and so has no last node. */
  readonly period?: number;
  /** The method's own derivatives, where it has them. */
  readonly derivative?: (order: 1 | 2) => Float64Array;
}

/** A view of the stepper's arrays: valid until its next step. */
export function snapshotOf({ problem: { grid, boundary } }: Prepared, stepper: Stepper, t: number): Snapshot {
  const x = stepper.nodes?.() ?? grid.x;
  const [u, h, derivative] = [stepper.values(), stepper.nodes ? undefined : grid.h, stepper.derivative?.bind(stepper)];
  if (!grid.periodic) return { t, x, u, h, derivative };
  const rise = boundary.right - boundary.left;
  if (rise === 0) return { t, x, u, h, period: grid.right - grid.left, derivative };
  // A front on a periodic grid is no periodic function, so it gets its last node.
  const closed = (values: Float64Array, gain: number): Float64Array => Float64Array.from([...values, values[0] + gain]);
  const slopes = derivative && ((order: 1 | 2): Float64Array => closed(derivative(order), 0));
  return { t, x: closed(x, grid.right - grid.left), u: closed(u, rise), h, derivative: slopes };
}

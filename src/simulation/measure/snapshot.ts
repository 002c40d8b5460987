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
export function snapshotOf({ scheme, problem: { grid } }: Prepared, stepper: Stepper, t: number): Snapshot {
  return {
    t,
    x: stepper.nodes?.() ?? grid.x,
    u: stepper.values(),
    h: stepper.nodes ? undefined : grid.h,
    period: scheme.grid === 'periodic' ? grid.right - grid.left : undefined,
    derivative: stepper.derivative?.bind(stepper),
  };
}

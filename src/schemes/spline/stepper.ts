import { applyStencil } from '../../numerics/stencil.js';
import { combine } from '../../numerics/vectors.js';
import type { Workspace } from '../../numerics/wasm/workspace.js';
import type { Problem, Stepper } from '../scheme.js';
import type { Basis } from './basis.js';
import { EndRelation, type Ends } from './ends.js';

export interface SplineMethod {
  readonly basis: Basis;
  /** Where the method's arrays lie. The time levels join them. */
  readonly workspace: Workspace;
  /** The coefficients of the initial data. */
  readonly start: Float64Array;
  /** Applied to `start` just before the first step, so the sample at t = 0 still shows the plain fit. */
  close?(start: Float64Array): void;
  /** End conditions that set the ghosts when u and its derivatives are read. The steps do not see them. */
  readonly readWith?: Ends;
  /** Whether `next` starts as 2 U^n − U^{n−1} instead of U^n. */
  readonly extrapolate?: boolean;
  /** Takes step number `count` (from 0) from `old` to `next`. `earlier` is level n − 1, or `old` in the first step. */
  step(old: Float64Array, next: Float64Array, count: number, earlier: Float64Array): void;
  solves(): number;
}

/** Keeps the time levels of a spline method and reads u and its derivatives from them. */
export function splineStepper(problem: Problem, method: SplineMethod): Stepper {
  const { workspace } = method;
  let old = workspace.copy(method.start);
  let earlier = workspace.zeros(old.length);
  let next = workspace.zeros(old.length);
  let count = 0;
  const weights = [0, 1, 2].map((order) => workspace.copy(method.basis.nodal(order)));
  const sampled = workspace.zeros(problem.grid.x.length);
  const nodal = weights.map(() => new Float64Array(sampled.length));

  function shown(): Float64Array {
    const { basis, readWith } = method;
    if (!readWith) return old;
    // Between steps `next` is free.
    next.set(old);
    for (const side of ['left', 'right'] as const) new EndRelation(basis, readWith[side], side).impose(next);
    return next;
  }

  function read(order: number): Float64Array {
    applyStencil(weights[order], shown(), sampled);
    nodal[order].set(sampled);
    return nodal[order];
  }

  return {
    step() {
      if (count === 0) {
        method.close?.(old);
        earlier.set(old);
      }
      if (method.extrapolate) combine(next, 2, old, -1, earlier);
      else next.set(old);
      method.step(old, next, count++, earlier);
      const spare = earlier;
      earlier = old;
      old = next;
      next = spare;
    },
    values: () => read(0),
    derivative: read,
    solves: () => method.solves(),
  };
}

import { applyStencil } from '../../numerics/stencil.js';
import type { Problem, Stepper } from '../scheme.js';
import type { Basis } from './basis.js';
import { EndRelation, type Ends } from './ends.js';

export interface SplineMethod {
  readonly basis: Basis;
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
  let old = method.start;
  let earlier: Float64Array = new Float64Array(old.length);
  let next: Float64Array = new Float64Array(old.length);
  let count = 0;
  const weights = [0, 1, 2].map((order) => method.basis.nodal(order));
  const nodal = weights.map(() => new Float64Array(problem.grid.x.length));

  function shown(): Float64Array {
    const { basis, readWith } = method;
    if (!readWith) return old;
    // Between steps `next` is free.
    next.set(old);
    for (const side of ['left', 'right'] as const) new EndRelation(basis, readWith[side], side).impose(next);
    return next;
  }

  function read(order: number): Float64Array {
    applyStencil(weights[order], shown(), nodal[order]);
    return nodal[order];
  }

  return {
    step() {
      if (count === 0) {
        method.close?.(old);
        earlier.set(old);
      }
      if (method.extrapolate) for (let i = 0; i < old.length; i++) next[i] = 2 * old[i] - earlier[i];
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

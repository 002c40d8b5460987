import { type Sequence, stencil } from '../../numerics/loops/sequence.js';
import { Workspace } from '../../numerics/wasm/workspace.js';
import type { Problem } from '../scheme.js';
import type { Basis } from './basis.js';
import { Closure } from './closure.js';
import { type EndConditions, endsAt } from './ends.js';
import { interpolate, interpolatePeriodic } from './interpolate.js';

/** The boundaries that every spline scheme takes, through this class. */
export const SPLINE_ENDS = ['periodic', 'exact'] as const;

/**
 * The splines of one run, with their memory. A method has one equation (row) for each coefficient but the `ghosts` at
 * each end, and row i is centred on coefficient i + ghosts. On a period the ghosts repeat the other end.
 */
export class SplineSpace {
  readonly workspace: Workspace;
  readonly ghosts: number;
  readonly rows: number;
  readonly closure: Closure;
  /** The coefficients of the solution. A step changes them in place. */
  readonly level: Float64Array;
  /** The solution of the last linear system, laid out as a level. */
  readonly change: Float64Array;

  /** A row reaches `halfWidth` coefficients to each side. `left` and `right` name as many derivatives, which are held. */
  constructor(
    readonly problem: Problem,
    readonly basis: Basis,
    halfWidth: number,
    private readonly left: readonly number[],
    private readonly right = left,
  ) {
    const { cells, periodic } = problem.grid;
    this.workspace = new Workspace(cells);
    this.ghosts = periodic ? halfWidth : left.length;
    this.rows = periodic ? cells : cells + basis.degree - 2 * this.ghosts;
    this.closure = this.closureBy(this.endsAt(0));
    this.level = this.zeros();
    this.change = this.zeros();
  }

  /** Coefficients. */
  zeros(): Float64Array {
    return this.workspace.zeros(this.rows + 2 * this.ghosts);
  }

  /** These weights, centred on each row's coefficient. */
  around(weights: ArrayLike<number>, coefficients: Float64Array): Sequence {
    return stencil(weights, coefficients, this.ghosts - (weights.length >> 1));
  }

  /** On a period the conditions are ignored, here and in `fit`. */
  closureBy(ends: EndConditions): Closure {
    return new Closure(this.basis, this.ghosts, this.problem.grid.periodic ? undefined : ends);
  }

  /** Sets the level to the spline through these nodal values. */
  fit(values: Float64Array, ends: EndConditions): void {
    const { basis, level } = this;
    if (this.problem.grid.periodic) interpolatePeriodic(basis, values, level);
    else interpolate(basis, values, ends, level);
  }

  /** The held derivatives at time t. */
  endsAt(t: number): EndConditions {
    return endsAt(this.problem, t, this.left, this.right);
  }

  /** Makes the closure that of time t. */
  moveEnds(t: number): void {
    if (this.problem.ends === 'exact') this.closure.set(this.endsAt(t));
  }
}

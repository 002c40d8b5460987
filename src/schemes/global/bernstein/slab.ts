import type { PolynomialNodes } from '../../../numerics/polynomial-nodes.js';
import type { Problem } from '../../scheme.js';

/** The nodes of a time slab and what is given on it. A level is a node in t after the first. */
export class Slab {
  readonly rows: number;
  readonly levels: number;
  /** The source at node i and level j is at i · levels + j. */
  readonly forcing: Float64Array;
  /** The end values at each level. */
  readonly left: Float64Array;
  readonly right: Float64Array;

  /** `start` is u at the nodes in x when the slab begins. */
  constructor(
    readonly problem: Problem,
    readonly space: PolynomialNodes,
    readonly time: PolynomialNodes,
    readonly start: Float64Array,
  ) {
    this.rows = space.points.length;
    this.levels = time.points.length - 1;
    this.forcing = new Float64Array(this.rows * this.levels);
    this.left = new Float64Array(this.levels);
    this.right = new Float64Array(this.levels);
  }

  /** Moves the slab to begin at time t, with these values. */
  begin(t: number, start: Float64Array, endValue: (side: 'left' | 'right', t: number) => number): void {
    const { rows, levels, forcing } = this;
    const { source } = this.problem;
    this.start.set(start);
    for (let j = 0; j < levels; j++) {
      const now = t + this.time.points[j + 1];
      this.left[j] = endValue('left', now);
      this.right[j] = endValue('right', now);
      for (let i = 0; source && i < rows; i++) forcing[i * levels + j] = source(this.space.points[i], now);
    }
  }
}

/** The collocation equations of a slab, in some basis. The unknowns have a row for each node in x. */
export interface SlabSystem {
  readonly size: number;
  /** u at each node and level, ordered as the slab's forcing. */
  values(unknowns: Float64Array): Float64Array;
  residual(unknowns: Float64Array, out: Float64Array): void;
  /** Solves in place with the Jacobian at the last residual; false if the relative tolerance was not reached. */
  solve(b: Float64Array, tolerance: number): boolean;
}

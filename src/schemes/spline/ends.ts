import type { Boundary } from '../../equations/case.js';
import { BandedSolver } from '../../numerics/banded/solver.js';
import type { Problem } from '../scheme.js';
import type { Basis } from './basis.js';

export interface EndCondition {
  readonly derivative: number;
  readonly value: number;
}

export interface EndConditions {
  readonly left: readonly EndCondition[];
  readonly right: readonly EndCondition[];
}

export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];
/** The orders of some derivatives. */
type Orders = readonly number[];

export function endsWith(
  valueAt: (side: Side, derivative: number) => number,
  left: Orders,
  right = left,
): EndConditions {
  const conditions = (side: Side, orders: Orders): EndCondition[] =>
    orders.map((derivative) => ({ derivative, value: valueAt(side, derivative) }));
  return { left: conditions('left', left), right: conditions('right', right) };
}

/** u takes the boundary value, and the other derivatives vanish. */
export function flatEnds(boundary: Boundary, left: Orders, right = left): EndConditions {
  return endsWith((side, derivative) => (derivative === 0 ? boundary[side] : 0), left, right);
}

/** The derivatives take their values from the case's formula. */
export function profileEnds({ grid, profile }: Problem, t: number, left: Orders, right = left): EndConditions {
  return endsWith((side, derivative) => profile(grid[side], t, derivative), left, right);
}

/** The ends as the case sets them at time t: flat, unless they follow the exact solution. */
export function endsAt(problem: Problem, t: number, left: Orders, right = left): EndConditions {
  return problem.ends === 'exact' ? profileEnds(problem, t, left, right) : flatEnds(problem.boundary, left, right);
}

/** Gives the outer coefficients ("ghosts") at one end in terms of those next to them, counted from that end inward. */
export class EndRelation {
  readonly ghosts: number;
  /** links[j][k] is the weight of inner coefficient j in ghost k. */
  readonly links: Float64Array[];
  /** The ghosts where the inner coefficients are 0. */
  readonly constants: Float64Array;
  private readonly system: BandedSolver;
  private readonly isLeft: boolean;

  constructor(basis: Basis, conditions: readonly EndCondition[], side: Side) {
    const ghosts = conditions.length;
    const rows = conditions.map(({ derivative }) => basis.nodal(derivative));
    const inward = side === 'left' ? rows : rows.map((row) => row.toReversed());
    const system = new BandedSolver(ghosts, ghosts);
    inward.forEach((row, i) => {
      system.entries.set(row.subarray(0, ghosts), i * system.width + ghosts - i);
    });
    system.factor();
    this.isLeft = side === 'left';
    this.system = system;
    this.ghosts = ghosts;
    this.constants = new Float64Array(ghosts);
    this.links = Array.from({ length: basis.degree - ghosts }, (_, j) =>
      Float64Array.from(inward, (row) => -row[ghosts + j]),
    );
    for (const column of this.links) system.solve(column);
    this.set(conditions);
  }

  /** Gives the same derivatives new values. */
  set(conditions: readonly EndCondition[]): void {
    for (let k = 0; k < this.ghosts; k++) this.constants[k] = conditions[k].value;
    this.system.solve(this.constants);
  }

  /** The index, in an array of that length, of the element `depth` places in from this end. */
  index(length: number, depth: number): number {
    return this.isLeft ? depth : length - 1 - depth;
  }

  /** What ghost k must be for the conditions to hold. */
  required(coefficients: Float64Array, k: number): number {
    let value = this.constants[k];
    for (let j = 0; j < this.links.length; j++) {
      value += this.links[j][k] * coefficients[this.index(coefficients.length, this.ghosts + j)];
    }
    return value;
  }

  impose(coefficients: Float64Array): void {
    for (let k = 0; k < this.ghosts; k++) {
      coefficients[this.index(coefficients.length, k)] = this.required(coefficients, k);
    }
  }
}

import type { Boundary } from '../../equations/case.js';
import { BandedSolver } from '../../numerics/banded/solver.js';
import type { Problem } from '../scheme.js';
import type { Basis } from './basis.js';

export interface EndCondition {
  readonly derivative: number;
  readonly value: number;
}

export interface Ends {
  readonly left: readonly EndCondition[];
  readonly right: readonly EndCondition[];
}

/** Conditions on the named derivatives: u takes the boundary value, and the others vanish. */
export function flatEnds(boundary: Boundary, left: readonly number[], right: readonly number[] = left): Ends {
  const conditions = (orders: readonly number[], level: number): EndCondition[] =>
    orders.map((derivative) => ({ derivative, value: derivative === 0 ? level : 0 }));
  return { left: conditions(left, boundary.left), right: conditions(right, boundary.right) };
}

/** Conditions that give the named derivatives their values in the initial data. */
export function initialEnds({ grid, profile }: Pick<Problem, 'grid' | 'profile'>, orders: readonly number[]): Ends {
  const conditions = (x: number): EndCondition[] =>
    orders.map((derivative) => ({ derivative, value: profile(x, 0, derivative) }));
  return { left: conditions(grid.left), right: conditions(grid.right) };
}

/** Gives the outer coefficients ("ghosts") at one end in terms of those next to them, counted from that end inward. */
export class EndRelation {
  readonly ghosts: number;
  /** links[j][k] is the weight of inner coefficient j in ghost k. */
  readonly links: Float64Array[];
  private readonly constants: Float64Array;

  constructor(
    basis: Basis,
    conditions: readonly EndCondition[],
    private readonly side: keyof Ends,
  ) {
    const ghosts = conditions.length;
    const rows = conditions.map(({ derivative }) => basis.nodal(derivative));
    const inward = side === 'left' ? rows : rows.map((row) => row.toReversed());
    const system = new BandedSolver(ghosts, ghosts);
    inward.forEach((row, i) => {
      system.entries.set(row.subarray(0, ghosts), i * system.width + ghosts - i);
    });
    system.factor();
    this.ghosts = ghosts;
    this.constants = Float64Array.from(conditions, ({ value }) => value);
    this.links = Array.from({ length: basis.degree - ghosts }, (_, j) =>
      Float64Array.from(inward, (row) => -row[ghosts + j]),
    );
    for (const column of [this.constants, ...this.links]) system.solve(column);
  }

  /** The index, in an array of that length, of the element `depth` places in from this end. */
  index(length: number, depth: number): number {
    return this.side === 'left' ? depth : length - 1 - depth;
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

import type { Basis } from './basis.js';
import { type EndConditions, EndRelation, SIDES } from './ends.js';

/** What sets the ghosts of a spline: end conditions, or on a period the coefficients at the other end. */
export class Closure {
  /** None on a period. */
  readonly relations: readonly EndRelation[];

  /** `ends` is missing on a period. */
  constructor(
    basis: Basis,
    private readonly ghosts: number,
    ends: EndConditions | undefined,
  ) {
    this.relations = ends ? SIDES.map((side) => new EndRelation(basis, ends[side], side)) : [];
  }

  /** Gives the same derivatives new values. */
  set(ends: EndConditions): void {
    for (let side = 0; side < this.relations.length; side++) this.relations[side].set(ends[SIDES[side]]);
  }

  impose(coefficients: Float64Array): void {
    const { relations, ghosts } = this;
    for (let side = 0; side < relations.length; side++) relations[side].impose(coefficients);
    if (relations.length > 0) return;
    const period = coefficients.length - 2 * ghosts;
    for (let k = 0; k < ghosts; k++) {
      coefficients[k] = coefficients[k + period];
      coefficients[ghosts + period + k] = coefficients[ghosts + k];
    }
  }
}

import { type Demand, needsDispersion, needsZero } from '../scheme.js';

/** A cubic spline has only two derivatives at its nodes, so collocation there cannot take u_xxx or u_xxxxt. */
export function beyondCubics(demand: Demand): string | undefined {
  return needsZero(demand.equation, 'b', 'c') ?? needsDispersion(demand);
}

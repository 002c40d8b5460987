import { BandedSolver } from '../../numerics/banded/solver.js';
import type { Basis } from './basis.js';
import type { Ends } from './ends.js';

/** The coefficients of the spline through the nodal values. The ends supply degree − 1 conditions in all. */
export function interpolate(basis: Basis, values: Float64Array, ends: Ends): Float64Array {
  const cells = values.length - 1;
  const coefficients = new Float64Array(cells + basis.degree);
  const system = new BandedSolver(coefficients.length, basis.degree - 1);
  let row = 0;
  function demand(weights: Float64Array, node: number, value: number): void {
    system.entries.set(weights, row * system.width + node - row + system.halfWidth);
    coefficients[row++] = value;
  }
  const weights = basis.nodal(0);
  for (const { derivative, value } of ends.left) demand(basis.nodal(derivative), 0, value);
  for (let node = 0; node <= cells; node++) demand(weights, node, values[node]);
  for (const { derivative, value } of ends.right) demand(basis.nodal(derivative), cells, value);
  system.factor();
  system.solve(coefficients);
  return coefficients;
}

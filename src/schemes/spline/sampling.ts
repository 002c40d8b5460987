import { gaussLegendre } from '../../numerics/quadrature.js';
import type { Grid } from '../scheme.js';
import { type Basis, polynomialBasis } from './basis.js';

/** How a method turns the equation into rows: by its values at the nodes, or by its means over the elements. */
export interface Sampling {
  /** The weights of the coefficients in the sample of that derivative of u. */
  weights(derivative: number): Float64Array;
  /** That row's sample of a function. */
  sample(f: (x: number, t: number) => number, row: number, t: number): number;
}

/** `first` is the node of row 0. */
export function atNodes(basis: Basis, grid: Grid, first = 0): Sampling {
  return { weights: (derivative) => basis.nodal(derivative), sample: (f, row, t) => f(grid.x[first + row], t) };
}

export function overElements(degree: number, grid: Grid): Sampling {
  const { points, weights } = gaussLegendre(3);
  return {
    // The mean of a B-spline over an element is the nodal value of the B-spline one degree higher.
    weights: polynomialBasis(degree + 1, grid.h).nodal,
    sample(f, row, t) {
      let mean = 0;
      for (let i = 0; i < points.length; i++) mean += weights[i] * f(grid.x[row] + points[i] * grid.h, t);
      return mean;
    },
  };
}

import { elementShapes } from '../../numerics/bspline.js';

/**
 * Splines of one degree on a uniform grid. There are cells + degree coefficients: node m depends on coefficients
 * m to m + degree − 1, and element m on m to m + degree.
 */
export interface Basis {
  readonly degree: number;
  /** The weights that give that derivative in x at a node. */
  nodal(derivative: number): Float64Array;
}

export function polynomialBasis(degree: number, h: number): Basis {
  return {
    degree,
    nodal: (derivative) =>
      elementShapes(degree, 0, derivative)
        .slice(0, degree)
        .map((weight) => weight / h ** derivative),
  };
}

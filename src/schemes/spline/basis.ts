import { elementShapes } from '../../numerics/bspline.js';
import { trigonometricShapes } from '../../numerics/trig-bspline.js';
import { InputError } from '../../support/errors.js';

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

export function trigonometricBasis(degree: number, h: number): Basis {
  if (degree * h >= 2 * Math.PI) {
    throw new InputError(`trigonometric B-splines of degree ${degree} need h < 2π/${degree}, but h is ${h}`);
  }
  return { degree, nodal: (derivative) => trigonometricShapes(degree, h, 0, derivative).slice(0, degree) };
}

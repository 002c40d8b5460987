import { elementShapes } from '../../numerics/bspline.js';
import { gaussLegendre } from '../../numerics/quadrature.js';
import { trigonometricShapes } from '../../numerics/trig-bspline.js';
import { type Basis, polynomialBasis, trigonometricBasis } from '../spline/basis.js';

/** The degree + 1 splines that cover an element, or their derivatives in x, at the local position xi in [0, 1]. */
type Shapes = (xi: number, derivative: number) => Float64Array;

/** One element of a uniform grid, with a Gauss rule on it. */
export class Element {
  readonly degree: number;
  /** The local positions of the Gauss points, and their weights, which sum to h. */
  readonly points: Float64Array;
  readonly weights: Float64Array;

  constructor(
    readonly basis: Basis,
    h: number,
    private readonly shapes: Shapes,
    gaussPoints: number,
  ) {
    const { points, weights } = gaussLegendre(gaussPoints);
    this.degree = basis.degree;
    this.points = points;
    this.weights = weights.map((weight) => weight * h);
  }

  /** That derivative of the shapes, Gauss point by Gauss point. */
  sampled(derivative: number): Float64Array {
    return Float64Array.from([...this.points].flatMap((xi) => [...this.shapes(xi, derivative)]));
  }

  /** Gauss point q's share of ∫ φ_i^(test) φ_j^(trial), row by row. */
  share(q: number, test: number, trial: number): number[] {
    const [rows, columns] = [test, trial].map((derivative) => [...this.shapes(this.points[q], derivative)]);
    return rows.flatMap((row) => columns.map((column) => this.weights[q] * row * column));
  }

  /** The element matrix of a sum of terms, row by row. */
  matrix(terms: readonly Term[]): Float64Array {
    const matrix = new Float64Array((this.degree + 1) ** 2);
    for (const [factor, test, trial] of terms) {
      for (let q = 0; q < this.points.length; q++) {
        for (const [k, share] of this.share(q, test, trial).entries()) matrix[k] += factor * share;
      }
    }
    return matrix;
  }
}

/** factor · ∫ W^(test) U^(trial) */
export type Term = readonly [factor: number, test: number, trial: number];

/** The Gauss points that integrate W U^p U_x exactly for polynomials of that degree. */
function exactPoints(degree: number, p: number): number {
  return Math.ceil((degree * (p + 2)) / 2);
}

export function cubicElement(h: number, p: number): Element {
  const shapes: Shapes = (xi, derivative) => elementShapes(3, xi, derivative).map((shape) => shape / h ** derivative);
  return new Element(polynomialBasis(3, h), h, shapes, exactPoints(3, p));
}

/** Quadratic trigonometric B-splines: on an element they span 1, cos x and sin x. */
export function trigonometricElement(h: number, p: number): Element {
  const shapes: Shapes = (xi, derivative) => trigonometricShapes(2, h, xi, derivative);
  // No Gauss rule is exact for these shapes, so it has three points more than quadratics need.
  return new Element(trigonometricBasis(2, h), h, shapes, exactPoints(2, p) + 3);
}

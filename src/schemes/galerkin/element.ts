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
  private readonly sampled: Float64Array[][] = [];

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

  /** That derivative of the shapes at Gauss point q. */
  shapesAt(q: number, derivative: number): Float64Array {
    this.sampled[derivative] ??= Array.from(this.points, (xi) => this.shapes(xi, derivative));
    return this.sampled[derivative][q];
  }

  /** Gauss point q's share of ∫ φ_i^(test) φ_j^(trial), row by row. */
  share(q: number, test: number, trial: number): Float64Array {
    const [rows, columns] = [this.shapesAt(q, test), this.shapesAt(q, trial)];
    return new Float64Array(rows.length ** 2).map(
      (_, k) => this.weights[q] * rows[Math.floor(k / rows.length)] * columns[k % rows.length],
    );
  }

  /** The element matrix of a sum of terms, row by row. */
  matrix(terms: readonly Term[]): Float64Array {
    const matrix = new Float64Array((this.degree + 1) ** 2);
    for (const [factor, test, trial] of terms) {
      for (let q = 0; q < this.points.length; q++) {
        const shares = this.share(q, test, trial);
        for (let k = 0; k < shares.length; k++) matrix[k] += factor * shares[k];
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

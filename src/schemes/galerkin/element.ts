import { elementShapes } from '../../numerics/bspline.js';
import { gaussLegendre } from '../../numerics/quadrature.js';
import type { Basis } from '../spline/basis.js';

/** The degree + 1 splines that cover an element, or their derivatives in x, at the local position xi in [0, 1]. */
type Shapes = (xi: number, derivative: number) => Float64Array;

/** One element of a uniform grid, with a Gauss rule on it. */
export class Element implements Basis {
  /** The local positions of the Gauss points, and their weights, which sum to h. */
  readonly points: Float64Array;
  readonly weights: Float64Array;

  constructor(
    readonly degree: number,
    readonly h: number,
    readonly shapes: Shapes,
    gaussPoints: number,
  ) {
    const { points, weights } = gaussLegendre(gaussPoints);
    this.points = points;
    this.weights = weights.map((weight) => weight * h);
  }

  nodal(derivative: number): Float64Array {
    return this.shapes(0, derivative).slice(0, this.degree);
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
  return new Element(3, h, shapes, exactPoints(3, p));
}

/** Quadratic trigonometric B-splines, scaled to sum to one. On an element they span 1, cos x and sin x. */
export function trigonometricElement(h: number, p: number): Element {
  const scale = 4 * Math.sin(h / 2) ** 2;
  // The outer pieces are (1 − cos s)/scale, with s the distance from the end of the spline's support.
  const outer = (s: number, derivative: number): number =>
    [2 * Math.sin(s / 2) ** 2, Math.sin(s), Math.cos(s)][derivative] / scale;
  const shapes: Shapes = (xi, derivative) => {
    const [falling, rising] = [outer((xi - 1) * h, derivative), outer(xi * h, derivative)];
    return Float64Array.of(falling, (derivative === 0 ? 1 : 0) - falling - rising, rising);
  };
  // No Gauss rule is exact for these shapes; three more points than for quadratics bring it to round-off for h ≤ 1.
  return new Element(2, h, shapes, exactPoints(2, p) + 3);
}

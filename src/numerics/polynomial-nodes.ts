/** One polynomial on an interval, held by its values at the nodes and evaluated in barycentric form. */
export interface PolynomialNodes {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

/** The Chebyshev–Lobatto points, on which interpolation of an analytic function converges geometrically. */
export function lobattoNodes(degree: number, left: number, right: number): PolynomialNodes {
  const points = new Float64Array(degree + 1).map(
    (_, i) => left + (right - left) * Math.sin((Math.PI * i) / (2 * degree)) ** 2,
  );
  return { points, weights: points.map((_, i) => (i % 2 ? -1 : 1) * (i === 0 || i === degree ? 0.5 : 1)) };
}

export function equispacedNodes(degree: number, left: number, right: number): PolynomialNodes {
  const points = new Float64Array(degree + 1).map((_, i) => left + (i * (right - left)) / degree);
  const weights = new Float64Array(degree + 1).fill(1);
  for (let i = 1; i <= degree; i++) weights[i] = (-weights[i - 1] * (degree - i + 1)) / i;
  return { points, weights };
}

/** The row-major matrix that takes the values at the nodes to the derivative there. */
export function differentiationMatrix({ points, weights }: PolynomialNodes): Float64Array {
  const size = points.length;
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      if (j === i) continue;
      matrix[i * size + j] = weights[j] / weights[i] / (points[i] - points[j]);
      // Rows that add up to zero keep the round-off small.
      matrix[i * size + i] -= matrix[i * size + j];
    }
  }
  return matrix;
}

export function interpolate({ points, weights }: PolynomialNodes, values: Float64Array, x: number): number {
  let above = 0;
  let below = 0;
  for (let j = 0; j < points.length; j++) {
    if (x === points[j]) return values[j];
    const share = weights[j] / (x - points[j]);
    above += share * values[j];
    below += share;
  }
  return above / below;
}

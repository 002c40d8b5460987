/**
 * The degree + 1 trigonometric B-splines that cover an element of length h, from left to right, at the local position
 * xi in [0, 1]. Derivatives are with respect to x. They follow from
 *   T_j^d = [ sin((x − x_j)/2) T_j^{d−1} + sin((x_{j+d+1} − x)/2) T_{j+1}^{d−1} ] / sin(d h/2),
 * which needs degree · h < 2π, and tend to the polynomial B-splines as h → 0.
 */
export function trigonometricShapes(degree: number, h: number, xi: number, derivative = 0): Float64Array {
  if (degree === 0) return Float64Array.of(derivative === 0 ? 1 : 0);
  const shapes = new Float64Array(degree + 1);
  // Leibniz's rule, with k derivatives on the sines; `factor` is the binomial coefficient over 2^k.
  let factor = 1 / Math.sin((degree * h) / 2);
  for (let k = 0; k <= derivative; k++) {
    const lower = trigonometricShapes(degree - 1, h, xi, derivative - k);
    for (let j = 0; j < degree; j++) {
      shapes[j] += factor * (-1) ** k * sineDerivative(((j + 1 - xi) * h) / 2, k) * lower[j];
      shapes[j + 1] += factor * sineDerivative(((xi + degree - 1 - j) * h) / 2, k) * lower[j];
    }
    factor *= (derivative - k) / (2 * (k + 1));
  }
  return shapes;
}

function sineDerivative(angle: number, order: number): number {
  return (order % 4 < 2 ? 1 : -1) * (order % 2 === 0 ? Math.sin(angle) : Math.cos(angle));
}

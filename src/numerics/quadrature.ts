export interface QuadratureRule {
  readonly points: Float64Array;
  readonly weights: Float64Array;
}

/** The Gauss–Legendre rule on [0, 1], by Newton's method on the Legendre polynomial. */
export function gaussLegendre(count: number): QuadratureRule {
  const points = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let lower = 0;
      let value = 1;
      for (let n = 1; n <= count; n++) [lower, value] = [value, ((2 * n - 1) * x * value - (n - 1) * lower) / n];
      slope = (count * (x * value - lower)) / (x * x - 1);
      x -= value / slope;
    }
    points[i] = (1 + x) / 2;
    weights[i] = 1 / ((1 - x * x) * slope * slope);
  }
  return { points, weights };
}

const PANEL_RULE = gaussLegendre(8);

/** Eight-point Gauss on each of the equal panels. */
export function integrate(f: (x: number) => number, left: number, right: number, panels: number): number {
  const { points, weights } = PANEL_RULE;
  const width = (right - left) / panels;
  let sum = 0;
  for (let panel = 0; panel < panels; panel++) {
    for (let i = 0; i < points.length; i++) sum += weights[i] * f(left + (panel + points[i]) * width);
  }
  return sum * width;
}

/**
 * The degree + 1 uniform B-splines that cover an element, from left to right, at the local position xi in [0, 1].
 * They sum to one. Derivatives are with respect to xi.
 */
export function elementShapes(degree: number, xi: number, derivative = 0): Float64Array {
  const shapes = new Float64Array(degree + 1);
  if (derivative > degree) return shapes;
  shapes[0] = 1;
  // Cox–de Boor raises the degree; each derivative replaces one such stage by a difference.
  for (let stage = 1; stage <= degree; stage++) {
    for (let j = stage; j >= 0; j--) {
      const rising = j > 0 ? shapes[j - 1] : 0;
      const falling = shapes[j];
      shapes[j] =
        stage > degree - derivative ? rising - falling : ((xi + stage - j) * rising + (j + 1 - xi) * falling) / stage;
    }
  }
  return shapes;
}

export interface DifferenceOptions {
  /** Nodes in a stencil; 9 gives eighth order. */
  width?: number;
  /** With a period the stencils wrap round; without, they shift inward at the ends. */
  period?: number;
}

/** The derivative of the given order at any increasing nodes, from the local interpolating polynomial. */
export function nodalDerivative(
  x: Float64Array,
  u: Float64Array,
  order: number,
  { width: wanted = 9, period }: DifferenceOptions = {},
): Float64Array {
  const count = x.length;
  const width = Math.min(wanted, count);
  const result = new Float64Array(count);
  const offsets = new Float64Array(width);
  const table = new Float64Array(width);
  for (let i = 0; i < count; i++) {
    const centred = i - (width >> 1);
    const first = period === undefined ? Math.max(0, Math.min(count - width, centred)) : centred;
    for (let k = 0; k < width; k++) {
      const turns = Math.floor((first + k) / count);
      const j = first + k - turns * count;
      offsets[k] = x[j] + turns * (period ?? 0) - x[i];
      table[k] = u[j];
    }
    result[i] = derivativeAtZero(offsets, table, order);
  }
  return result;
}

/** Overwrites `table` with Newton's divided differences, then shifts the polynomial's centres to zero. */
function derivativeAtZero(offsets: Float64Array, table: Float64Array, order: number): number {
  const last = table.length - 1;
  for (let level = 1; level <= last; level++) {
    for (let k = last; k >= level; k--) table[k] = (table[k] - table[k - 1]) / (offsets[k] - offsets[k - level]);
  }
  let factorial = 1;
  for (let level = 0; level <= order; level++) {
    for (let k = last - 1; k >= level; k--) table[k] -= offsets[k - level] * table[k + 1];
    factorial *= Math.max(1, level);
  }
  return factorial * table[order];
}

const INTERPOLATION_WIDTH = 10;

/** Values at increasing points from the polynomials through the nearest of any increasing nodes. */
export function interpolateAt(x: Float64Array, u: Float64Array, points: Float64Array): Float64Array {
  const width = Math.min(INTERPOLATION_WIDTH, x.length);
  const offsets = new Float64Array(width);
  const table = new Float64Array(width);
  let node = 0;
  return points.map((point) => {
    while (node < x.length - 1 && x[node] < point) node++;
    if (x[node] === point) return u[node];
    const first = Math.max(0, Math.min(x.length - width, node - (width >> 1)));
    for (let k = 0; k < width; k++) {
      offsets[k] = x[first + k] - point;
      table[k] = u[first + k];
    }
    return derivativeAtZero(offsets, table, 0);
  });
}

/** The narrowest centred weights of that derivative and (even) accuracy, for nodes h apart. */
export function centredWeights(order: number, accuracy: number, h: number): Float64Array {
  const half = (order + accuracy - 1) >> 1;
  const offsets = new Float64Array(2 * half + 1).map((_, k) => k - half);
  const weightOf = (node: number): number =>
    derivativeAtZero(
      offsets,
      offsets.map((at) => Number(at === node)),
      order,
    );
  // Mirrored, so that round-off cannot spoil the symmetry on which conservation rests.
  const parity = (-1) ** order;
  return offsets.map((at) => (weightOf(at) + parity * weightOf(-at)) / 2 / h ** order);
}

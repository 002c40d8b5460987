import { CyclicSolver } from '../../numerics/banded/cyclic.js';
import type { Basis } from './basis.js';
import { type EndConditions, EndRelation, SIDES } from './ends.js';

/**
 * The coefficients of the spline through the nodal values. The ends supply degree − 1 conditions in all, the odd one on
 * the left. The matrix of B-splines at the nodes is totally positive, so its rows are cleared as they come, unpivoted.
 */
export function interpolate(
  basis: Basis,
  values: Float64Array,
  ends: EndConditions,
  coefficients: Float64Array = new Float64Array(values.length + basis.degree - 1),
): Float64Array {
  const relations = SIDES.map((side) => new EndRelation(basis, ends[side], side));
  const [below, above] = relations.map(({ ghosts }) => ghosts);
  const weights = basis.nodal(0);
  const row = weights.slice();
  const x = coefficients.subarray(below, below + values.length);
  const upper = new Float64Array(values.length * above);

  /** Moves the ghosts' weights in that node's row to the inner coefficients, and returns what is left of them. */
  function fold(end: EndRelation, node: number): number {
    const depth = end.index(values.length, node);
    let known = 0;
    for (let k = depth; k < end.ghosts; k++) {
      const weight = weights[end.index(row.length, k - depth)];
      row[end.index(row.length, k - depth)] = 0;
      known += weight * end.constants[k];
      for (let j = 0; j < end.links.length; j++) {
        row[end.index(row.length, end.ghosts + j - depth)] += weight * end.links[j][k];
      }
    }
    return known;
  }

  for (let node = 0; node < values.length; node++) {
    for (let k = 0; k < row.length; k++) row[k] = weights[k];
    let y = values[node] - fold(relations[0], node) - fold(relations[1], node);
    for (let k = Math.max(0, below - node); k < below; k++) {
      const earlier = node + k - below;
      y -= row[k] * x[earlier];
      for (let j = 0; j < above; j++) row[k + 1 + j] -= row[k] * upper[earlier * above + j];
    }
    x[node] = y / row[below];
    for (let j = 0; j < above; j++) upper[node * above + j] = row[below + 1 + j] / row[below];
  }
  for (let node = values.length - 2; node >= 0; node--) {
    for (let j = 0; j < above && node + 1 + j < values.length; j++)
      x[node] -= upper[node * above + j] * x[node + 1 + j];
  }
  for (const end of relations) end.impose(coefficients);
  return coefficients;
}

/**
 * The periodic v with v[m] + v[m + 1] = sums[m]. On an even number of nodes the sawtooth is in no such sum, so it is
 * left out of both.
 */
function unpaired(sums: Float64Array): Float64Array {
  const sign = (m: number): number => 1 - 2 * (m & 1);
  const sawtooth = (values: Float64Array): number => values.reduce((total, value, m) => total + sign(m) * value, 0);
  const count = sums.length;
  const isEven = count % 2 === 0;
  const lost = isEven ? sawtooth(sums) / count : 0;
  const v = new Float64Array(count);
  v[0] = isEven ? 0 : sawtooth(sums) / 2;
  for (let m = 1; m < count; m++) v[m] = sums[m - 1] - sign(m - 1) * lost - v[m - 1];
  const excess = isEven ? sawtooth(v) / count : 0;
  return v.map((value, m) => value - sign(m) * excess);
}

/** The same on a period, which repeats to the end of `coefficients`. */
export function interpolatePeriodic(basis: Basis, values: Float64Array, coefficients: Float64Array): void {
  const count = values.length;
  const isOdd = basis.degree % 2 === 1;
  // The weights of an even degree are those of a definite matrix, added in pairs.
  const weights = basis.nodal(0).slice(0, isOdd ? undefined : -1);
  for (let k = 1; !isOdd && k < weights.length; k++) weights[k] -= weights[k - 1];
  const x = isOdd ? values.slice() : unpaired(values);
  const system = new CyclicSolver(count, weights.length >> 1);
  for (let row = 0; row < count; row++) system.entries.set(weights, row * weights.length);
  system.factor();
  system.solve(x);
  for (let j = 0; j < coefficients.length; j++) coefficients[j] = x[(j + count - system.halfWidth) % count];
}

/**
 * Derivatives and integrals of nodal values, accurate enough that their own error does not pass for drift.
 * Each comes in two orders, and the distance between the two estimates that error.
 */
import { nodalDerivative } from '../numerics/differences.js';
import { gaussLegendre } from '../numerics/quadrature.js';
import { nodeWeights } from '../simulation/measure/sums.js';
import type { Nodes } from './nodes.js';

export interface Accuracy {
  /** Nodes on each side of a centred difference on an even grid; an even number. */
  readonly reach: number;
  /** Nodes of the local polynomial on an uneven grid, and near an end. */
  readonly width: number;
}

export const HIGHER: Accuracy = { reach: 12, width: 9 };
export const LOWER: Accuracy = { reach: 8, width: 7 };

/** u_x from every `stride`-th node: a wider spacing amplifies the rounding of u less. */
export function slopeOf({ x, h, period }: Nodes, u: Float64Array, accuracy: Accuracy, stride: number): Float64Array {
  if (h !== undefined && period === undefined && stride === 1) return evenSlope(x, u, h, accuracy);
  const count = x.length;
  const margin = period === undefined ? 0 : accuracy.reach * stride;
  const slope = new Float64Array(count);
  for (let first = -margin; first < stride - margin; first++) {
    const nodes = new Float64Array(Math.ceil((count + margin - first) / stride));
    const values = new Float64Array(nodes.length);
    for (let k = 0, i = first; k < nodes.length; k++, i += stride) {
      const turns = i >= 0 && i < count ? 0 : Math.floor(i / count);
      nodes[k] = x[i - turns * count] + turns * (period ?? 0);
      values[k] = u[i - turns * count];
    }
    const part =
      h === undefined ? nodalDerivative(nodes, values, 1, accuracy) : evenSlope(nodes, values, h * stride, accuracy);
    for (let k = 0, i = first; i < count; k++, i += stride) if (i >= 0) slope[i] = part[k];
  }
  return slope;
}

function evenSlope(x: Float64Array, u: Float64Array, h: number, { reach, width }: Accuracy): Float64Array {
  const count = x.length;
  if (count <= 2 * reach) return nodalDerivative(x, u, 1, { width });
  const slope = new Float64Array(count);
  for (const from of [0, count - 2 * reach]) {
    slope.set(
      nodalDerivative(x.subarray(from, from + 2 * reach), u.subarray(from, from + 2 * reach), 1, { width }),
      from,
    );
  }
  // The centred difference of order 2m has the weights (−1)^(k+1) m!² / (k (m−k)! (m+k)!).
  const weights = new Float64Array(reach + 1);
  for (let k = 1, ratio = -1; k <= reach; k++) {
    ratio *= -(reach - k + 1) / (reach + k);
    weights[k] = ratio / (k * h);
  }
  for (let i = reach; i < count - reach; i++) {
    let sum = 0;
    for (let k = reach; k >= 2; k -= 2) {
      sum += weights[k] * (u[i + k] - u[i - k]) + weights[k - 1] * (u[i + k - 1] - u[i - k + 1]);
    }
    slope[i] = sum;
  }
  return slope;
}

const CELL_RULE = gaussLegendre(4);

/**
 * On an even grid the trapezoid rule, which has spectral accuracy for a wave that is flat at the ends or periodic.
 * On an uneven one it has order 2 only, so each cell integrates the polynomial through the nodes around it.
 */
export function quadratureWeights(nodes: Nodes, { width }: Accuracy): Float64Array {
  const { x, h, period } = nodes;
  if (h !== undefined) return nodeWeights({ ...nodes, t: 0, u: x }, 'trapezoid');
  const count = x.length;
  const weights = new Float64Array(count);
  const offsets = new Float64Array(width - 1);
  const products = new Float64Array(CELL_RULE.points.length);
  const at = (i: number): number => x[(i + count) % count] + Math.floor(i / count) * (period ?? 0);
  for (let cell = 0; cell < (period === undefined ? count - 1 : count); cell++) {
    const centred = cell + 1 - offsets.length / 2;
    const first = period === undefined ? Math.max(0, Math.min(count - offsets.length, centred)) : centred;
    const size = at(cell + 1) - x[cell];
    for (let k = 0; k < offsets.length; k++) offsets[k] = (at(first + k) - x[cell]) / size;
    products.set(CELL_RULE.weights);
    for (let q = 0; q < products.length; q++) {
      for (let k = 0; k < offsets.length; k++) products[q] *= CELL_RULE.points[q] - offsets[k];
    }
    // Lagrange's polynomials in barycentric form; no Gauss point is a node.
    for (let k = 0; k < offsets.length; k++) {
      let [sum, denominator] = [0, 1];
      for (let q = 0; q < products.length; q++) sum += products[q] / (CELL_RULE.points[q] - offsets[k]);
      for (let j = 0; j < offsets.length; j++) if (j !== k) denominator *= offsets[k] - offsets[j];
      weights[(first + k + count) % count] += (size * sum) / denominator;
    }
  }
  return weights;
}

/**
 * The error of a sum over too few nodes is the terms' Fourier transform at one turn a node. For a smooth wave that
 * falls off exponentially, so its share is at most the n-th power of the share at one turn in n nodes.
 */
export function aliasingOf(terms: Float64Array, size: number): number {
  const sums = new Float64Array(12);
  for (let i = 0; i < terms.length; i++) sums[i % 12] += terms[i];
  const shares = [3, 4].map((n) => {
    const parts = [Math.cos, Math.sin].map((wave) =>
      sums.reduce((total, sum, i) => total + sum * wave((2 * Math.PI * i) / n), 0),
    );
    return (Math.hypot(...parts) / (size || 1)) ** n;
  });
  return 2 * size * Math.min(...shares);
}

import { accurateSum } from '../../numerics/vectors.js';
import type { Snapshot } from './snapshot.js';

/** The weights of the first and the last node, for each way of summing. */
const END_WEIGHTS = {
  trapezoid: [0.5, 0.5],
  'all-nodes': [1, 1],
  interior: [0, 0],
  'skip-first': [0, 1],
  'skip-last': [1, 0],
  /** All nodes, without the factor h. */
  unweighted: [1, 1],
} as const;

export type SumRule = keyof typeof END_WEIGHTS;

/** The weight of each node. A periodic grid has no ends, so there every rule takes every node. */
export function nodeWeights({ x, h, period }: Snapshot, rule: SumRule): Float64Array {
  const last = x.length - 1;
  const beyond = period === undefined ? undefined : x[0] + period - x[last];
  const weights = new Float64Array(x.length).fill(rule === 'unweighted' ? 1 : (h ?? 0));
  for (let i = 0; rule !== 'unweighted' && h === undefined && i <= last; i++) {
    const before = i > 0 ? x[i] - x[i - 1] : (beyond ?? x[1] - x[i]);
    const after = i < last ? x[i + 1] - x[i] : (beyond ?? before);
    weights[i] = (before + after) / 2;
  }
  if (period === undefined) {
    weights[0] *= END_WEIGHTS[rule][0];
    weights[last] *= END_WEIGHTS[rule][1];
  }
  return weights;
}

export function weightedSum(weights: Float64Array, term: (node: number) => number): number {
  const terms = new Float64Array(weights.length);
  for (let i = 0; i < terms.length; i++) terms[i] = weights[i] * term(i);
  return accurateSum(terms);
}

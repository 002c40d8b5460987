/**
 * A sequence is a formula for element i of a vector, in terms of arrays near i. A scheme writes its step in sequences
 * when a run starts, and they are compiled into loops that make one pass and keep nothing in between.
 */
export type Sequence = number | Read | Operation;

/** array[offset + stride · i]. With stride 0 it is a number that can be changed between passes. */
export interface Read {
  readonly kind: 'read';
  readonly array: Float64Array;
  readonly offset: number;
  readonly stride: number;
}

export interface Operation {
  readonly kind: 'add' | 'sub' | 'mul' | 'div' | 'sqrt';
  readonly left: Sequence;
  /** A square root ignores it. */
  readonly right: Sequence;
}

export type Weighted = readonly [weight: number, term: Sequence];

export function at(array: Float64Array, offset = 0, stride = 1): Read {
  return { kind: 'read', array, offset, stride };
}

export function cell(array: Float64Array, index: number): Read {
  return at(array, index, 0);
}

export function plus(...terms: Sequence[]): Sequence {
  return terms.reduce((left, right) => {
    if (typeof left === 'number' && typeof right === 'number') return left + right;
    return left === 0 ? right : right === 0 ? left : { kind: 'add', left, right };
  }, 0);
}

export function minus(left: Sequence, right: Sequence): Sequence {
  if (typeof right === 'number') return plus(left, -right);
  return { kind: 'sub', left, right };
}

export function times(...factors: Sequence[]): Sequence {
  return factors.reduce((left, right) => {
    if (typeof left === 'number' && typeof right === 'number') return left * right;
    if (left === 0 || right === 0) return 0;
    return left === 1 ? right : right === 1 ? left : { kind: 'mul', left, right };
  }, 1);
}

export function over(left: Sequence, right: Sequence): Sequence {
  return { kind: 'div', left, right };
}

export function root(square: Sequence): Sequence {
  return { kind: 'sqrt', left: square, right: square };
}

/** For a whole exponent ≥ 0. */
export function power(base: Sequence, exponent: number): Sequence {
  if (exponent === 0) return 1;
  const half = power(base, exponent >> 1);
  return times(half, half, exponent % 2 === 1 ? base : 1);
}

/** Weights that differ by less than this share of the largest differ by the round-off of their derivation. */
const SAME_WEIGHT = 4 * Number.EPSILON;

/** scale · Σ weight · term. Terms whose weights differ only in sign share one product, as in a symmetric stencil. */
export function weighted(terms: readonly Weighted[], scale: Sequence = 1): Sequence {
  const blur = SAME_WEIGHT * Math.max(...terms.map(([weight]) => Math.abs(weight)));
  const groups: { weight: number; sum: Sequence }[] = [];
  for (const [weight, term] of terms) {
    if (Math.abs(weight) <= blur && Number.isFinite(blur)) continue;
    const group = groups.find((other) => Math.abs(Math.abs(other.weight) - Math.abs(weight)) <= blur);
    if (group) group.sum = group.weight * weight > 0 ? plus(group.sum, term) : minus(group.sum, term);
    else groups.push({ weight, sum: term });
  }
  return plus(...groups.map(({ weight, sum }) => times(scale, weight, sum)));
}

/** Σ weights[k] · array[i + offset + k] */
export function stencil(weights: ArrayLike<number>, array: Float64Array, offset = 0): Sequence {
  return weighted(Array.from(weights, (weight, k) => [weight, at(array, offset + k)]));
}

/** All that these sequences read. */
export function readsOf(sequences: readonly Sequence[]): Read[] {
  const seen = new Set(sequences);
  const reads: Read[] = [];
  for (const sequence of seen) {
    if (typeof sequence === 'number') continue;
    if (sequence.kind === 'read') reads.push(sequence);
    else seen.add(sequence.left).add(sequence.right);
  }
  return reads;
}

/** Throws unless all these places lie inside their arrays, for i from `first` up to `end`. */
export function checkBounds(places: readonly Read[], first: number, end: number): void {
  for (const { array, offset, stride } of places) {
    const [lowest, highest] = [offset + stride * first, offset + stride * (end - 1)];
    if (lowest < 0 || highest >= array.length) {
      throw new RangeError(`A loop would reach the elements ${lowest} to ${highest} of ${array.length}.`);
    }
  }
}

import { checkBounds, type Read, readsOf, type Sequence } from './sequence.js';

/** What a pass does with a sequence: stores it, or reduces it to its sum or its largest magnitude (a NaN is skipped). */
export interface Effect {
  readonly kind: 'store' | 'sum' | 'largest';
  readonly target: Read;
  readonly value: Sequence;
}

/** For each i from `first` up to `end`, all the values are taken and then all are stored. */
export interface Pass {
  readonly first: number;
  readonly end: number;
  readonly effects: readonly Effect[];
}

export const store = (target: Read, value: Sequence): Effect => ({ kind: 'store', target, value });
export const sumInto = (target: Read, value: Sequence): Effect => ({ kind: 'sum', target, value });
export const largestInto = (target: Read, value: Sequence): Effect => ({ kind: 'largest', target, value });

/**
 * All that the pass reads and writes. Throws if it would leave an array, or read an element that it writes for another i,
 * since the result would then depend on how many elements are taken at once.
 */
export function checkedPlaces({ first, end, effects }: Pass): Read[] {
  const reads = readsOf(effects.map(({ value }) => value));
  const targets = effects.map(({ target }) => target);
  checkBounds([...reads, ...targets], first, end);
  for (const { array, offset, stride } of targets) {
    if (reads.some((read) => read.array === array && (read.offset !== offset || read.stride !== stride))) {
      throw new RangeError('A loop may read an array that it writes only at the element that it writes.');
    }
  }
  return [...reads, ...targets];
}

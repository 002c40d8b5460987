/** The largest difference between two arrays, or NaN if their lengths differ. */
export function maxDifference(a: ArrayLike<number>, b: ArrayLike<number>) {
  let most = a.length === b.length ? 0 : Number.NaN;
  for (let j = 0; j < a.length; j++) most = Math.max(most, Math.abs(a[j] - b[j]));
  return most;
}

/** Repeatable numbers in (−1, 1) without a pattern, for arrays too long to draw one by one. */
export function noise(length: number, seed = 1) {
  let state = seed;
  return new Float64Array(length).map(() => {
    state = (state * 48271) % 2147483647;
    return Math.sin(state);
  });
}

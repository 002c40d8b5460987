/** exp(−2πi · turn(j) / n) for j < count, as (re, im) pairs. */
export function rootsOfUnity(n: number, count: number, turn: (j: number) => number = (j) => j): Float64Array {
  const roots = new Float64Array(2 * count);
  for (let j = 0; j < count; j++) {
    // The integer is reduced first, so the angle stays within ±π and keeps its digits.
    const rest = turn(j) % n;
    const angle = (2 * Math.PI * (2 * rest > n ? rest - n : rest)) / n;
    roots[2 * j] = Math.cos(angle);
    roots[2 * j + 1] = -Math.sin(angle);
  }
  return roots;
}

/**
 * Bluestein's identity jk = (j² + k² − (k − j)²)/2 turns a transform of length n into a cyclic convolution of any
 * length `padded` ≥ 2n − 1. The data are multiplied by `chirp` before and after it; `filter` is the other factor,
 * already divided by `padded`.
 */
export function bluesteinTables(n: number, padded: number): { chirp: Float64Array; filter: Float64Array } {
  const chirp = rootsOfUnity(2 * n, n, (j) => j * j);
  const filter = new Float64Array(2 * padded);
  for (let j = 0; j < n; j++) {
    for (const at of [j, (padded - j) % padded]) {
      filter[2 * at] = chirp[2 * j] / padded;
      filter[2 * at + 1] = -chirp[2 * j + 1] / padded;
    }
  }
  return { chirp, filter };
}

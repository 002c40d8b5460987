const MOST_DIFFERENCES = 6;

/**
 * A first estimate of the next time level, for an iteration that runs to convergence: it changes the number of solves,
 * not their limit. Newton's backward differences of the levels so far are summed for as long as they shrink.
 * Returns a function to be called once a step, with each level in turn.
 */
export function levelForecast(length: number): (level: Float64Array, next: Float64Array) => void {
  /** From the level itself up to the highest difference. */
  const differences = Array.from({ length: MOST_DIFFERENCES + 1 }, () => new Float64Array(length));
  let known = 0;
  return (level, next) => {
    // Each new difference overwrites the old one of the order below, so all move up one place.
    differences.unshift(differences.pop() as Float64Array<ArrayBuffer>);
    differences[0].set(level);
    next.set(level);
    let smallest = Number.POSITIVE_INFINITY;
    for (let order = 1; order <= known; order++) {
      const size = subtractFrom(differences[order - 1], differences[order]);
      if (size < smallest) add(differences[order], next);
      smallest = size < smallest ? size : 0;
    }
    known = Math.min(known + 1, MOST_DIFFERENCES);
  };
}

/** Sets `older` to newer − older, and returns its sum of squares. */
function subtractFrom(newer: Float64Array, older: Float64Array): number {
  let size = 0;
  for (let i = 0; i < older.length; i++) {
    const difference = newer[i] - older[i];
    older[i] = difference;
    size += difference * difference;
  }
  return size;
}

function add(term: Float64Array, sum: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += term[i];
}

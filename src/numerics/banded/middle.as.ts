// The rows that are left where the two sweeps of banded.ts meet. `middle` holds them densely, each with w columns of
// the upper sweep, their own columns and w columns of the lower sweep. Factoring leaves multipliers in the cleared places.

/** For the sum of squares right of a pivot, over its square. A smaller pivot would cost more than four digits. */
export const LARGEST_GROWTH: f64 = 1e8;
/** Bytes in a row of `middle`, which has at most 3 + 4 + 3 columns. */
const ROW: usize = 80;

/** The rows that each sweep takes. */
export function pairsOf(w: usize, n: usize): usize {
  return (n - w) >> 1;
}

function subtract(at: usize, amount: f64): void {
  store<f64>(at, load<f64>(at) - amount);
}

export function factorMiddle(w: usize, n: usize, entries: usize, upper: usize, middle: usize): bool {
  const pairs = pairsOf(w, n);
  const size = n - 2 * pairs;
  for (let i: usize = 0; i < size; i++) {
    const row = middle + ROW * i;
    const last = row + 8 * (size + 2 * w - 1);
    const given = entries + 8 * (pairs + i) * (2 * w + 1);
    for (let at = row; at < row + ROW; at += 16) v128.store(at, f64x2(0, 0));
    for (let k: usize = 0; k <= 2 * w; k++) store<f64>(row + 8 * (i + k), load<f64>(given + 8 * k));
    for (let j: usize = 0; j < w; j++) {
      const swept = upper + 16 * (w + 1) * (pairs - w + j);
      for (let k: usize = 1; k <= w; k++) {
        subtract(row + 8 * (j + k), load<f64>(row + 8 * j) * load<f64>(swept + 16 * k));
        subtract(last - 8 * (j + k), load<f64>(last - 8 * j) * load<f64>(swept + 16 * k, 8));
      }
    }
    const own = row + 8 * w;
    for (let j: usize = 0; j < i; j++) {
      const above = middle + ROW * j + 8 * w;
      for (let k = j + 1; k < size; k++) subtract(own + 8 * k, load<f64>(own + 8 * j) * load<f64>(above + 8 * k));
    }
    const inverse = 1 / load<f64>(own + 8 * i);
    let growth: f64 = 0;
    store<f64>(own + 8 * i, inverse);
    for (let k = i + 1; k < size; k++) {
      store<f64>(own + 8 * k, load<f64>(own + 8 * k) * inverse);
      growth += load<f64>(own + 8 * k) * load<f64>(own + 8 * k);
    }
    if (!(growth < LARGEST_GROWTH && abs(inverse) <= f64.MAX_VALUE)) return false;
  }
  return true;
}

/** Overwrites the middle elements of `rhs` with those of the solution. */
export function solveMiddle(w: usize, n: usize, rhs: usize, upper: usize, middle: usize): void {
  const pairs = pairsOf(w, n);
  const size = n - 2 * pairs;
  const x = rhs + 8 * pairs;
  for (let i: usize = 0; i < size; i++) {
    const row = middle + ROW * i;
    let y = load<f64>(x + 8 * i);
    for (let j: usize = 0; j < w; j++) {
      const swept = upper + 16 * (w + 1) * (pairs - w + j);
      y -=
        load<f64>(row + 8 * j) * load<f64>(swept) + load<f64>(row + 8 * (size + 2 * w - 1 - j)) * load<f64>(swept, 8);
    }
    for (let j: usize = 0; j < i; j++) y -= load<f64>(row + 8 * (w + j)) * load<f64>(x + 8 * j);
    store<f64>(x + 8 * i, y * load<f64>(row + 8 * (w + i)));
  }
  for (let k = size - 1; k > 0; k--) {
    for (let i: usize = 0; i < k; i++)
      subtract(x + 8 * i, load<f64>(middle + ROW * i + 8 * (w + k)) * load<f64>(x + 8 * k));
  }
}

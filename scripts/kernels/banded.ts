// Elimination without pivoting for 3, 5 and 7 diagonals (half-width w). Each row waits for a division in the row before,
// so the two lanes of a vector work from the two ends at once: lane 0 goes down from the first row, and lane 1 up from
// the last, seeing the matrix mirrored. They stop w or w + 1 rows apart, and banded-middle.ts solves for those.
//
// For each pair of rows, `upper` holds w + 1 vectors: the swept right-hand side y and the entries u1 … uw right of the
// unit diagonal. `lower` holds 1/pivot and the multipliers l1 … lw over the pivot. Entries outside the matrix meet zeros.
import { factorMiddle, LARGEST_GROWTH, pairsOf, solveMiddle } from './banded-middle';
import { add, sub } from './complex';

function pair(top: usize, bottom: usize): v128 {
  return v128.load64_lane(bottom, v128.load64_zero(top), 1);
}

function less(a: v128, b: v128, c: v128): v128 {
  return sub(a, f64x2.mul(b, c));
}

/** Entry k of a pair of blended rows. `weights` has three vectors for each k, already mirrored in lane 1. */
function blended(fields: i32, weights: usize, k: usize, first: v128, second: v128): v128 {
  const entry = add(v128.load(weights + 48 * k), f64x2.mul(v128.load(weights + 48 * k, 16), first));
  return fields > 1 ? add(entry, f64x2.mul(v128.load(weights + 48 * k, 32), second)) : entry;
}

function sweep(
  w: usize,
  fields: i32,
  n: usize,
  entries: usize,
  weights: usize,
  firsts: usize,
  seconds: usize,
  rhs: usize,
  upper: usize,
  lower: usize,
): bool {
  const zero = f64x2(0, 0);
  // p is the row three before, q two before, r the row before.
  let p1 = zero;
  let p2 = zero;
  let p3 = zero;
  let py = zero;
  let q1 = zero;
  let q2 = zero;
  let q3 = zero;
  let qy = zero;
  let r1 = zero;
  let r2 = zero;
  let r3 = zero;
  let ry = zero;
  let growth = zero;
  const end: usize = 8 * pairsOf(w, n);
  for (let top: usize = 0, bottom: usize = 8 * (n - 1); top < end; top += 8, bottom -= 8) {
    let l3 = zero;
    let l2 = zero;
    let l1 = zero;
    let centre = zero;
    let u1 = zero;
    let u2 = zero;
    let u3 = zero;
    if (fields === 0 || top < 8 * w) {
      const down = entries + top * (2 * w + 1) + 8 * w;
      const up = entries + bottom * (2 * w + 1) + 8 * w;
      if (w > 2) l3 = pair(down - 24, up + 24);
      if (w > 1) l2 = pair(down - 16, up + 16);
      l1 = pair(down - 8, up + 8);
      centre = pair(down, up);
      u1 = pair(down + 8, up - 8);
      if (w > 1) u2 = pair(down + 16, up - 16);
      if (w > 2) u3 = pair(down + 24, up - 24);
    } else {
      const first = pair(firsts + top, firsts + bottom);
      const second = fields > 1 ? pair(seconds + top, seconds + bottom) : zero;
      if (w > 2) l3 = inline.always(blended(fields, weights, w - 3, first, second));
      if (w > 1) l2 = inline.always(blended(fields, weights, w - 2, first, second));
      l1 = inline.always(blended(fields, weights, w - 1, first, second));
      centre = inline.always(blended(fields, weights, w, first, second));
      u1 = inline.always(blended(fields, weights, w + 1, first, second));
      if (w > 1) u2 = inline.always(blended(fields, weights, w + 2, first, second));
      if (w > 2) u3 = inline.always(blended(fields, weights, w + 3, first, second));
    }
    let pivot = centre;
    let y = pair(rhs + top, rhs + bottom);
    if (w > 2) {
      l2 = less(l2, l3, p1);
      l1 = less(l1, l3, p2);
      pivot = less(pivot, l3, p3);
      y = less(y, l3, py);
      u1 = less(u1, l2, q3);
    }
    if (w > 1) {
      l1 = less(l1, l2, q1);
      pivot = less(pivot, l2, q2);
      y = less(y, l2, qy);
      u1 = less(u1, l1, r2);
    }
    if (w > 2) u2 = less(u2, l1, r3);
    const inverse = f64x2.div(f64x2(1, 1), less(pivot, l1, r1));
    p1 = q1;
    p2 = q2;
    p3 = q3;
    py = qy;
    q1 = r1;
    q2 = r2;
    q3 = r3;
    qy = ry;
    ry = f64x2.mul(less(y, l1, ry), inverse);
    r1 = f64x2.mul(u1, inverse);
    r2 = f64x2.mul(u2, inverse);
    r3 = f64x2.mul(u3, inverse);
    let size = add(f64x2.abs(f64x2.mul(centre, inverse)), f64x2.abs(r1));
    if (w > 1) size = add(size, f64x2.abs(r2));
    if (w > 2) size = add(size, f64x2.abs(r3));
    growth = f64x2.pmax(growth, size);
    v128.store(upper, ry);
    v128.store(upper, r1, 16);
    if (w > 1) v128.store(upper, r2, 32);
    if (w > 2) v128.store(upper, r3, 48);
    upper += 16 * (w + 1);
    if (lower === 0) continue;
    v128.store(lower, inverse);
    v128.store(lower, f64x2.mul(l1, inverse), 16);
    if (w > 1) v128.store(lower, f64x2.mul(l2, inverse), 32);
    if (w > 2) v128.store(lower, f64x2.mul(l3, inverse), 48);
    lower += 16 * (w + 1);
  }
  // A NaN escapes this test, but spreads to the middle rows and fails there.
  return i64x2.all_true(f64x2.lt(growth, f64x2.splat(LARGEST_GROWTH)));
}

function sweepOfWidth(
  w: usize,
  n: usize,
  entries: usize,
  weights: usize,
  firsts: usize,
  seconds: usize,
  rhs: usize,
  upper: usize,
  lower: usize,
): bool {
  if (firsts === 0) return inline.always(sweep(w, 0, n, entries, weights, firsts, seconds, rhs, upper, lower));
  if (seconds === 0) return inline.always(sweep(w, 1, n, entries, weights, firsts, seconds, rhs, upper, lower));
  return inline.always(sweep(w, 2, n, entries, weights, firsts, seconds, rhs, upper, lower));
}

/**
 * Factors the matrix and sweeps `rhs` towards the middle, leaving both as they are. Returns false if a pivot vanishes.
 * With `firsts`, only the first and last w rows come from `entries`, and the others are blended from the weights.
 * `firsts`, `seconds` and `lower` may be 0 for none; only `sweepBanded` needs `lower`.
 */
export function eliminateBanded(
  w: usize,
  n: usize,
  entries: usize,
  weights: usize,
  firsts: usize,
  seconds: usize,
  rhs: usize,
  upper: usize,
  lower: usize,
  middle: usize,
): bool {
  let sound: bool;
  if (w === 1) sound = inline.always(sweepOfWidth(1, n, entries, weights, firsts, seconds, rhs, upper, lower));
  else if (w === 2) sound = inline.always(sweepOfWidth(2, n, entries, weights, firsts, seconds, rhs, upper, lower));
  else sound = inline.always(sweepOfWidth(3, n, entries, weights, firsts, seconds, rhs, upper, lower));
  for (let row = pairsOf(w, n); firsts !== 0 && row < n - pairsOf(w, n); row++) {
    const first = v128.load64_zero(firsts + 8 * row);
    const second = seconds === 0 ? f64x2(0, 0) : v128.load64_zero(seconds + 8 * row);
    for (let k: usize = 0; k <= 2 * w; k++) {
      v128.store64_lane(entries + 8 * (row * (2 * w + 1) + k), blended(2, weights, k, first, second), 0);
    }
  }
  return sound && factorMiddle(w, n, entries, upper, middle);
}

/** start − Σ factors[j] · (the result j rows before), with the nearest last, as it arrives last. */
function recur(w: usize, start: v128, factors: usize, near: v128, between: v128, far: v128): v128 {
  if (w > 2) start = less(start, v128.load(factors, 48), far);
  if (w > 1) start = less(start, v128.load(factors, 32), between);
  return less(start, v128.load(factors, 16), near);
}

function inward(w: usize, n: usize, rhs: usize, upper: usize, lower: usize): void {
  let near = f64x2(0, 0);
  let between = near;
  let far = near;
  const end = rhs + 8 * pairsOf(w, n);
  for (let top = rhs, bottom = rhs + 8 * (n - 1); top < end; top += 8, bottom -= 8) {
    const y = inline.always(recur(w, f64x2.mul(pair(top, bottom), v128.load(lower)), lower, near, between, far));
    v128.store(upper, y);
    far = between;
    between = near;
    near = y;
    upper += 16 * (w + 1);
    lower += 16 * (w + 1);
  }
}

/** Sweeps another right-hand side towards the middle. */
export function sweepBanded(w: usize, n: usize, rhs: usize, upper: usize, lower: usize): void {
  if (w === 1) inline.always(inward(1, n, rhs, upper, lower));
  else if (w === 2) inline.always(inward(2, n, rhs, upper, lower));
  else inline.always(inward(3, n, rhs, upper, lower));
}

function outward(w: usize, n: usize, rhs: usize, upper: usize): void {
  const pairs = pairsOf(w, n);
  let top = rhs + 8 * pairs;
  let bottom = rhs + 8 * (n - 1 - pairs);
  let near = pair(top, bottom);
  let between = pair(top + 8, bottom - 8);
  let far = pair(top + 16, bottom - 16);
  for (let factors = upper + 16 * (w + 1) * pairs; top > rhs; ) {
    factors -= 16 * (w + 1);
    top -= 8;
    bottom += 8;
    const x = inline.always(recur(w, v128.load(factors), factors, near, between, far));
    v128.store64_lane(top, x, 0);
    v128.store64_lane(bottom, x, 1);
    far = between;
    between = near;
    near = x;
  }
}

/** Overwrites `rhs`, which was the last to be swept, with the solution. */
export function substituteBanded(w: usize, n: usize, rhs: usize, upper: usize, middle: usize): void {
  solveMiddle(w, n, rhs, upper, middle);
  if (w === 1) inline.always(outward(1, n, rhs, upper));
  else if (w === 2) inline.always(outward(2, n, rhs, upper));
  else inline.always(outward(3, n, rhs, upper));
}

// Elimination without pivoting for 3, 5 and 7 diagonals (half-width w). Each row waits for a division in the row before,
// so the two lanes of a vector work from the two ends at once: lane 0 goes down from the first row, and lane 1 up from
// the last, seeing the matrix mirrored. They stop w or w + 1 rows apart, and banded-middle.ts solves for those.
//
// For each pair of rows, `upper` holds w + 1 vectors: the swept right-hand side y and the entries u1 … uw right of the
// unit diagonal. `lower` holds 1/pivot and the multipliers l1 … lw over the pivot. `upper` is preceded by w such records of
// zeros, which the entries outside the matrix meet.

import { add, sub } from '../wasm/complex.as';
import { factorMiddle, LARGEST_GROWTH, pairsOf, solveMiddle } from './middle.as';

function pair(top: usize, bottom: usize): v128 {
  return v128.load64_lane(bottom, v128.load64_zero(top), 1);
}

function less(a: v128, b: v128, c: v128): v128 {
  return sub(a, f64x2.mul(b, c));
}

/** That field's weight in the entry `offset` places right of the diagonal, already mirrored in lane 1. */
function weight(w: usize, fields: i32, weights: usize, offset: i32, field: i32): v128 {
  if (fields === 0 || field > fields || offset * offset > i32(w * w)) return f64x2(0, 0);
  return v128.load(weights + 48 * (w + offset) + 16 * field);
}

/** The entry `offset` places right of the diagonal: as stored around `down` and `up`, or a + b · first + c · second. */
function entry(
  w: usize,
  fields: i32,
  down: usize,
  up: usize,
  offset: i32,
  a: v128,
  b: v128,
  first: v128,
  c: v128,
  second: v128,
): v128 {
  if (offset * offset > i32(w * w)) return a;
  if (fields === 0) return pair(down + 8 * offset, up - 8 * offset);
  const sum = add(a, f64x2.mul(b, first));
  return fields > 1 ? add(sum, f64x2.mul(c, second)) : sum;
}

/** Eliminates the pairs from `start` up to `end`. `source` is the entries for 0 fields, and otherwise the weights. */
function sweep(
  w: usize,
  fields: i32,
  start: usize,
  end: usize,
  n: usize,
  source: usize,
  firsts: usize,
  seconds: usize,
  rhs: usize,
  upper: usize,
  lower: usize,
): bool {
  // Read inside the loop, the weights would all be read at its top, and crowd the last row out of the registers.
  const a0 = inline.always(weight(w, fields, source, -3, 0));
  const b0 = inline.always(weight(w, fields, source, -3, 1));
  const c0 = inline.always(weight(w, fields, source, -3, 2));
  const a1 = inline.always(weight(w, fields, source, -2, 0));
  const b1 = inline.always(weight(w, fields, source, -2, 1));
  const c1 = inline.always(weight(w, fields, source, -2, 2));
  const a2 = inline.always(weight(w, fields, source, -1, 0));
  const b2 = inline.always(weight(w, fields, source, -1, 1));
  const c2 = inline.always(weight(w, fields, source, -1, 2));
  const a3 = inline.always(weight(w, fields, source, 0, 0));
  const b3 = inline.always(weight(w, fields, source, 0, 1));
  const c3 = inline.always(weight(w, fields, source, 0, 2));
  const a4 = inline.always(weight(w, fields, source, 1, 0));
  const b4 = inline.always(weight(w, fields, source, 1, 1));
  const c4 = inline.always(weight(w, fields, source, 1, 2));
  const a5 = inline.always(weight(w, fields, source, 2, 0));
  const b5 = inline.always(weight(w, fields, source, 2, 1));
  const c5 = inline.always(weight(w, fields, source, 2, 2));
  const a6 = inline.always(weight(w, fields, source, 3, 0));
  const b6 = inline.always(weight(w, fields, source, 3, 1));
  const c6 = inline.always(weight(w, fields, source, 3, 2));
  const step: usize = 16 * (w + 1);
  let record = upper + step * start;
  // The row before stays in registers. The two before that, q and p, are read back.
  let ry = v128.load(record - step);
  let r1 = v128.load(record - step, 16);
  let r2 = v128.load(record - step, 32);
  let r3 = v128.load(record - step, 48);
  let growth = f64x2(0, 0);
  for (let top: usize = 8 * start, bottom: usize = 8 * (n - 1 - start); top < 8 * end; top += 8, bottom -= 8) {
    const down = source + top * (2 * w + 1) + 8 * w;
    const up = source + bottom * (2 * w + 1) + 8 * w;
    const first = fields > 0 ? pair(firsts + top, firsts + bottom) : growth;
    const second = fields > 1 ? pair(seconds + top, seconds + bottom) : growth;
    const l3 = inline.always(entry(w, fields, down, up, -3, a0, b0, first, c0, second));
    let l2 = inline.always(entry(w, fields, down, up, -2, a1, b1, first, c1, second));
    let l1 = inline.always(entry(w, fields, down, up, -1, a2, b2, first, c2, second));
    let pivot = inline.always(entry(w, fields, down, up, 0, a3, b3, first, c3, second));
    let u1 = inline.always(entry(w, fields, down, up, 1, a4, b4, first, c4, second));
    let u2 = inline.always(entry(w, fields, down, up, 2, a5, b5, first, c5, second));
    const u3 = inline.always(entry(w, fields, down, up, 3, a6, b6, first, c6, second));
    let y = pair(rhs + top, rhs + bottom);
    if (w > 2) {
      const p = record - 3 * step;
      y = less(y, l3, v128.load(p));
      l2 = less(l2, l3, v128.load(p, 16));
      l1 = less(l1, l3, v128.load(p, 32));
      pivot = less(pivot, l3, v128.load(p, 48));
    }
    if (w > 1) {
      const q = record - 2 * step;
      y = less(y, l2, v128.load(q));
      l1 = less(l1, l2, v128.load(q, 16));
      pivot = less(pivot, l2, v128.load(q, 32));
      if (w > 2) u1 = less(u1, l2, v128.load(q, 48));
      u1 = less(u1, l1, r2);
    }
    if (w > 2) u2 = less(u2, l1, r3);
    const inverse = f64x2.div(f64x2(1, 1), less(pivot, l1, r1));
    ry = f64x2.mul(less(y, l1, ry), inverse);
    r1 = f64x2.mul(u1, inverse);
    r2 = f64x2.mul(u2, inverse);
    r3 = f64x2.mul(u3, inverse);
    v128.store(record, ry);
    v128.store(record, r1, 16);
    if (w > 1) v128.store(record, r2, 32);
    if (w > 2) v128.store(record, r3, 48);
    let size = f64x2.mul(r1, r1);
    if (w > 1) size = add(size, f64x2.mul(r2, r2));
    if (w > 2) size = add(size, f64x2.mul(r3, r3));
    growth = f64x2.pmax(growth, size);
    if (fields === 0 && lower !== 0) {
      const kept = lower + record - upper;
      v128.store(kept, inverse);
      v128.store(kept, f64x2.mul(l1, inverse), 16);
      if (w > 1) v128.store(kept, f64x2.mul(l2, inverse), 32);
      if (w > 2) v128.store(kept, f64x2.mul(l3, inverse), 48);
    }
    record += step;
  }
  // A NaN escapes this test, but spreads to the middle rows and fails there.
  return i64x2.all_true(f64x2.lt(growth, f64x2.splat(LARGEST_GROWTH)));
}

function sweepAll(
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
  const pairs = pairsOf(w, n);
  const sound = inline.always(sweep(w, 0, 0, firsts === 0 ? pairs : w, n, entries, 0, 0, rhs, upper, lower));
  if (!sound || firsts === 0) return sound;
  if (seconds === 0) return inline.always(sweep(w, 1, w, pairs, n, weights, firsts, 0, rhs, upper, 0));
  return inline.always(sweep(w, 2, w, pairs, n, weights, firsts, seconds, rhs, upper, 0));
}

/**
 * Factors the matrix and sweeps `rhs` towards the middle, leaving both as they are. Returns false if a pivot vanishes.
 * With `firsts`, only the first and last w rows come from `entries`, and the others are blended from the weights.
 * `firsts`, `seconds` and `lower` may be 0 for none. `lower` is for `sweepBanded`, and only stored rows fill it.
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
  if (w === 1) sound = inline.always(sweepAll(1, n, entries, weights, firsts, seconds, rhs, upper, lower));
  else if (w === 2) sound = inline.always(sweepAll(2, n, entries, weights, firsts, seconds, rhs, upper, lower));
  else sound = inline.always(sweepAll(3, n, entries, weights, firsts, seconds, rhs, upper, lower));
  for (let row = pairsOf(w, n); firsts !== 0 && row < n - pairsOf(w, n); row++) {
    const first = load<f64>(firsts + 8 * row);
    const second: f64 = seconds === 0 ? 0 : load<f64>(seconds + 8 * row);
    for (let k: usize = 0, at = weights; k <= 2 * w; k++, at += 48) {
      store<f64>(
        entries + 8 * (row * (2 * w + 1) + k),
        load<f64>(at) + load<f64>(at, 16) * first + load<f64>(at, 32) * second,
      );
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

// Loops of the spline schemes. The file that each names defines it, and has a plain route to the same numbers.

import { largerLane } from '../vectors.as';
import { add, sub } from '../wasm/complex.as';

/** src/schemes/spline/closed-system.ts */
export function addChange(n: usize, old: usize, change: usize, next: usize): f64 {
  let moved = f64x2(0, 0);
  let j: usize = 0;
  for (; j + 8 < 8 * n; j += 16) {
    const value = add(v128.load(old + j), v128.load(change + j));
    moved = f64x2.pmax(moved, f64x2.abs(sub(value, v128.load(next + j))));
    v128.store(next + j, value);
  }
  if (n & 1) {
    const value = add(v128.load64_zero(old + j), v128.load64_zero(change + j));
    moved = f64x2.pmax(moved, f64x2.abs(sub(value, v128.load64_zero(next + j))));
    v128.store64_lane(next + j, value, 0);
  }
  return largerLane(moved);
}

/** src/schemes/spline/crank-nicolson.ts */
export function fillRhs(
  n: usize,
  rhs: usize,
  dt: f64,
  settled: usize,
  forcing: usize,
  a: f64,
  speed: usize,
  slope: usize,
): void {
  const span = f64x2.splat(dt);
  const drift = f64x2.splat(a);
  for (let j: usize = 0; j < 8 * n; j += 16) {
    const carried = f64x2.mul(add(drift, v128.load(speed + j)), v128.load(slope + j));
    v128.store(rhs + j, f64x2.mul(span, sub(add(v128.load(settled + j), v128.load(forcing + j)), carried)));
  }
}

function term(weights: usize, k: usize, z: v128): v128 {
  return f64x2.mul(v128.load64_splat(weights + 8 * k), z);
}

function threeTerms(weights: usize, k: usize, first: v128, second: v128, third: v128): v128 {
  return add(add(term(weights, k, first), term(weights, k + 1, second)), term(weights, k + 2, third));
}

/**
 * src/schemes/galerkin/quadratic-advection.ts, for an even number of rows. `entries` may be 0 for none.
 * `base` is two rows, which serve for all.
 */
export function advectQuadratic(
  rows: usize,
  w: usize,
  z: usize,
  v: usize,
  product: usize,
  entries: usize,
  base: usize,
  scale: f64,
): void {
  const factor = f64x2.splat(scale);
  for (const end = z + 8 * rows; z < end; z += 16, v += 16, product += 16) {
    const z0 = v128.load(z);
    const z1 = v128.load(z, 8);
    const z2 = v128.load(z, 16);
    const z3 = v128.load(z, 24);
    const z4 = v128.load(z, 32);
    const n0 = inline.always(threeTerms(w, 0, z0, z1, z2));
    const n1 = add(inline.always(threeTerms(w, 5, z0, z1, z2)), term(w, 8, z3));
    const n2 = add(add(inline.always(threeTerms(w, 10, z0, z1, z2)), term(w, 13, z3)), term(w, 14, z4));
    const n3 = add(inline.always(threeTerms(w, 16, z1, z2, z3)), term(w, 19, z4));
    const n4 = inline.always(threeTerms(w, 22, z2, z3, z4));
    let sum = add(f64x2.mul(n0, v128.load(v)), f64x2.mul(n1, v128.load(v, 8)));
    sum = add(add(sum, f64x2.mul(n2, v128.load(v, 16))), f64x2.mul(n3, v128.load(v, 24)));
    v128.store(product, add(sum, f64x2.mul(n4, v128.load(v, 32))));
    if (entries === 0) continue;
    // The lanes are two rows, whose ten entries are stored in a line.
    v128.store(entries, add(v128.load(base), f64x2.mul(factor, v128.shuffle<f64>(n0, n1, 0, 2))));
    v128.store(entries, add(v128.load(base, 16), f64x2.mul(factor, v128.shuffle<f64>(n2, n3, 0, 2))), 16);
    v128.store(entries, add(v128.load(base, 32), f64x2.mul(factor, v128.shuffle<f64>(n4, n0, 0, 3))), 32);
    v128.store(entries, add(v128.load(base, 48), f64x2.mul(factor, v128.shuffle<f64>(n1, n2, 1, 3))), 48);
    v128.store(entries, add(v128.load(base, 64), f64x2.mul(factor, v128.shuffle<f64>(n3, n4, 1, 3))), 64);
    entries += 80;
  }
}

function fourTerms(weights: usize, at: usize): v128 {
  const three = inline.always(threeTerms(weights, 0, v128.load(at), v128.load(at, 8), v128.load(at, 16)));
  return add(three, term(weights, 3, v128.load(at, 24)));
}

/** src/schemes/galerkin/cubic-advection.ts, for two elements at a time. `sums` has a row for each coefficient. */
export function advectCubic(
  cells: usize,
  points: usize,
  values: usize,
  slopes: usize,
  p: i32,
  z: usize,
  u: usize,
  sums: usize,
): void {
  const zero = f64x2(0, 0);
  // What the two elements before give to their second, third and fourth rows.
  let last1 = zero;
  let last2 = zero;
  let last3 = zero;
  let earlier3 = zero;
  for (let e: usize = 0; e < cells + 3; e += 2, z += 16, u += 16, sums += 16) {
    let s0 = zero;
    let s1 = zero;
    let s2 = zero;
    let s3 = zero;
    for (let k: usize = 0; e < cells && k < 32 * points; k += 32) {
      const value = inline.always(fourTerms(values + k, z));
      let product = f64x2.mul(value, inline.always(fourTerms(slopes + k, u)));
      for (let left = p; left > 1; left--) product = f64x2.mul(product, value);
      if (e + 1 === cells) product = f64x2.replace_lane(product, 1, 0);
      s0 = add(s0, term(values + k, 0, product));
      s1 = add(s1, term(values + k, 1, product));
      s2 = add(s2, term(values + k, 2, product));
      s3 = add(s3, term(values + k, 3, product));
    }
    const odd = add(v128.shuffle<f64>(last1, s1, 1, 2), v128.shuffle<f64>(earlier3, last3, 1, 2));
    v128.store(sums, add(add(s0, last2), odd));
    earlier3 = last3;
    last1 = s1;
    last2 = s2;
    last3 = s3;
  }
}

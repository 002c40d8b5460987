// The loops of src/numerics/vectors.ts and stencil.ts, which define them. Arrays are padded, so a loop that stores may
// run one number over; one that returns a number must not.
import { add, scale } from './wasm/complex.as';

export function largerLane(pair: v128): f64 {
  return max(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

export function maxAbs(n: usize, x: usize): f64 {
  let most = f64x2(0, 0);
  let unordered = most;
  const last = x + 8 * n - 16;
  // The last pair may overlap the one before.
  for (; x < last + 16; x += 16) {
    const value = v128.load(min(x, last));
    most = f64x2.pmax(most, f64x2.abs(value));
    unordered = v128.or(unordered, f64x2.ne(value, value));
  }
  return v128.any_true(unordered) ? Number.NaN : largerLane(most);
}

export function combine(n: usize, out: usize, a: f64, x: usize, b: f64, y: usize): void {
  const first = f64x2.splat(a);
  const second = f64x2.splat(b);
  for (let j: usize = 0; j < 8 * n; j += 16) {
    v128.store(out + j, add(f64x2.mul(first, v128.load(x + j)), f64x2.mul(second, v128.load(y + j))));
  }
}

/** `known` is the power up to 2, and 3 for any higher one. The compiler would keep even a loop of constant length. */
function powerTimes(known: i32, n: usize, out: usize, factor: f64, base: usize, power: i32, other: usize): void {
  for (let j: usize = 0; j < 8 * n; j += 16) {
    let product = scale(v128.load(other + j), factor);
    if (known > 0) {
      const u = v128.load(base + j);
      product = f64x2.mul(product, u);
      if (known > 1) product = f64x2.mul(product, u);
      if (known > 2) for (let left = power; left > 2; left--) product = f64x2.mul(product, u);
    }
    v128.store(out + j, product);
  }
}

export function scaledProduct(n: usize, out: usize, factor: f64, base: usize, power: i32, other: usize): void {
  if (power === 0) inline.always(powerTimes(0, n, out, factor, base, power, other));
  else if (power === 1) inline.always(powerTimes(1, n, out, factor, base, power, other));
  else if (power === 2) inline.always(powerTimes(2, n, out, factor, base, power, other));
  else inline.always(powerTimes(3, n, out, factor, base, power, other));
}

function slide(width: i32, n: usize, weights: usize, input: usize, out: usize): void {
  const w0 = v128.load64_splat(weights);
  const w1 = v128.load64_splat(weights, 8);
  const w2 = v128.load64_splat(weights, 16);
  const w3 = v128.load64_splat(weights, 24);
  const w4 = v128.load64_splat(weights, 32);
  const w5 = v128.load64_splat(weights, 40);
  const w6 = v128.load64_splat(weights, 48);
  for (const end = out + 8 * n; out < end; input += 16, out += 16) {
    let sum = add(f64x2.mul(w0, v128.load(input)), f64x2.mul(w1, v128.load(input, 8)));
    if (width > 2) sum = add(sum, f64x2.mul(w2, v128.load(input, 16)));
    if (width > 3) sum = add(sum, f64x2.mul(w3, v128.load(input, 24)));
    if (width > 4) sum = add(sum, f64x2.mul(w4, v128.load(input, 32)));
    if (width > 5) sum = add(sum, f64x2.mul(w5, v128.load(input, 40)));
    if (width > 6) sum = add(sum, f64x2.mul(w6, v128.load(input, 48)));
    v128.store(out, sum);
  }
}

/** For 2 to 7 weights. */
export function applyStencil(width: i32, n: usize, weights: usize, input: usize, out: usize): void {
  if (width === 2) inline.always(slide(2, n, weights, input, out));
  else if (width === 3) inline.always(slide(3, n, weights, input, out));
  else if (width === 4) inline.always(slide(4, n, weights, input, out));
  else if (width === 5) inline.always(slide(5, n, weights, input, out));
  else if (width === 6) inline.always(slide(6, n, weights, input, out));
  else inline.always(slide(7, n, weights, input, out));
}

// A loop that the transforms use. Arrays are padded, so it may run one number over.
import { scale } from './wasm/complex.as';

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

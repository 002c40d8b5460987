// A complex number is one vector, (re, im).

/** Bytes in a complex number. */
export const COMPLEX: usize = 16;
/** Bytes in a twiddle factor, which is stored as (re, −im, im) so that a product needs no change of sign. */
export const TWIDDLE: usize = 24;

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function scale(z: v128, factor: f64): v128 {
  return f64x2.mul(z, f64x2.splat(factor));
}

export function swap(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

export function conjugate(z: v128): v128 {
  return v128.xor(z, f64x2(0, -0.0));
}

export function timesMinusI(z: v128): v128 {
  return conjugate(swap(z));
}

/** z times the complex number at that address. */
export function times(z: v128, at: usize): v128 {
  return sub(f64x2.mul(z, v128.load64_splat(at)), f64x2.mul(timesMinusI(z), v128.load64_splat(at, 8)));
}

/** z times a twiddle factor, given as (re, re) and (−im, im). */
export function rotate(z: v128, re: v128, im: v128): v128 {
  return add(f64x2.mul(z, re), f64x2.mul(swap(z), im));
}

/** z times the twiddle factor at that address. */
export function twiddle(z: v128, at: usize): v128 {
  return rotate(z, v128.load64_splat(at), v128.load(at, 8));
}

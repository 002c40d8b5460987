// The loops between transforms. src/numerics/fft/pointwise.ts defines them.
// They test at the end, as Node 20 would otherwise rebuild their vector constants in every round.

import { scaledProduct } from '../vectors.as';
import { add, COMPLEX, conjugate, scale, swap, times, timesMinusI } from '../wasm/complex.as';

export function differentiate(modes: usize, out: usize, k: usize, spectrum: usize): void {
  let j: usize = 0;
  do {
    v128.store(out + j, f64x2.mul(swap(conjugate(v128.load(spectrum + j))), v128.load64_splat(k)));
    j += COMPLEX;
    k += 8;
  } while (j < modes * COMPLEX);
}

export function multiplyByPower(size: usize, signal: usize, factor: f64, base: usize, power: i32): void {
  scaledProduct(size, signal, factor, base, power, signal);
}

export function accumulate(
  modes: usize,
  to: usize,
  from: usize,
  span: f64,
  gains: usize,
  x: usize,
  turns: usize,
  y: usize,
): void {
  let j: usize = 0;
  do {
    const driven = f64x2.mul(v128.load(x + j), v128.load64_splat(gains));
    const turned = f64x2.mul(timesMinusI(v128.load(y + j)), v128.load64_splat(turns));
    v128.store(to + j, add(v128.load(from + j), scale(add(driven, turned), span)));
    j += COMPLEX;
    gains += 8;
    turns += 8;
  } while (j < modes * COMPLEX);
}

export function turnAndLeap(modes: usize, older: usize, span: f64, rate: usize, free: usize, turn: usize): void {
  let j: usize = 0;
  do {
    const at = turn + j;
    const leapt = times(add(times(v128.load(older + j), at), scale(v128.load(rate + j), span)), at);
    const turned = times(v128.load(free + j), at);
    v128.store(older + j, leapt);
    v128.store(free + j, turned);
    v128.store(rate + j, add(turned, leapt));
    j += COMPLEX;
  } while (j < modes * COMPLEX);
}

/** Writes transforms of a few points, two side by side: a complex number is a vector of real parts and one of imaginary. */
import { type Local, negative, type Routine, type Value } from '../wasm/routine.js';

export type Pair = readonly [re: Value, im: Value];

/** In bytes. */
export const PAIR = 32;

export const loadPair = (code: Routine, at: Local, offset = 0): Pair => [
  code.load(at, offset),
  code.load(at, offset + 16),
];

export function storePair(code: Routine, at: Local, offset: number, [re, im]: Pair): void {
  code.store(at, offset, re);
  code.store(at, offset + 16, im);
}

export const sum = (code: Routine, [a, b]: Pair, [c, d]: Pair): Pair => [code.add(a, c), code.add(b, d)];
export const difference = (code: Routine, [a, b]: Pair, [c, d]: Pair): Pair => [code.sub(a, c), code.sub(b, d)];
export const conjugate = ([re, im]: Pair): Pair => [re, negative(im)];
export const timesMinusI = ([re, im]: Pair): Pair => [im, negative(re)];
const scaled = (code: Routine, [re, im]: Pair, factor: Value): Pair => [code.mul(re, factor), code.mul(im, factor)];

export function product(code: Routine, [a, b]: Pair, [c, d]: Pair): Pair {
  return [code.sub(code.mul(a, c), code.mul(b, d)), code.add(code.mul(a, d), code.mul(b, c))];
}

/** By the direct sum over mirrored pairs. */
function oddTransform(code: Routine, [first, ...rest]: readonly Pair[]): Pair[] {
  const radix = rest.length + 1;
  const half = rest.slice(0, radix >> 1);
  const sums = half.map((z, j) => sum(code, z, rest[radix - 2 - j]));
  const differences = half.map((z, j) => difference(code, z, rest[radix - 2 - j]));
  const total = (terms: Pair[]): Pair => terms.reduce((one, other) => sum(code, one, other));
  const out = [total([first, ...sums])];
  for (let k = 1; 2 * k < radix; k++) {
    const weighted = (terms: Pair[], wave: (angle: number) => number): Pair[] =>
      terms.map((z, j) => {
        const turn = ((j + 1) * k) % radix;
        return scaled(code, z, code.constant(wave((2 * Math.PI * (2 * turn > radix ? turn - radix : turn)) / radix)));
      });
    const even = total([first, ...weighted(sums, Math.cos)]);
    const odd = timesMinusI(total(weighted(differences, Math.sin)));
    out[k] = sum(code, even, odd);
    out[radix - k] = difference(code, even, odd);
  }
  return out;
}

/** Σ z_j exp(−2πi jk / n), for n = 2, 4 or odd. */
export function forwardTransform(code: Routine, points: readonly Pair[]): Pair[] {
  if (points.length === 1) return [...points];
  if (points.length % 2 === 1) return oddTransform(code, points);
  const [even, odd] = [0, 1].map((parity) =>
    forwardTransform(
      code,
      points.filter((_, j) => j % 2 === parity),
    ),
  );
  const shifted = odd.map((z, k) => (k === 0 ? z : timesMinusI(z)));
  return [sum, difference].flatMap((join) => even.map((z, k) => join(code, z, shifted[k])));
}

/** The same sums with exp(+2πi jk / n). */
export function inverseTransform(code: Routine, points: readonly Pair[]): Pair[] {
  return forwardTransform(code, points).map((_, k, all) => all[(all.length - k) % all.length]);
}

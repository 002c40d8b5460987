// The real FFT. An even number of reals is transformed as half as many complex numbers, and an odd number is widened.
import { add, COMPLEX, conjugate, scale, sub, TWIDDLE, twiddle } from '../wasm/complex.as';
import { bytesOf, stagingArea, transform } from './complex-fft.as';

/**
 * Turns the spectrum of the packed data into that of the reals, for 0 < k < n/2. `roots` holds −i exp(−2πik/n).
 * Run `backwards`, it gives the packed spectrum in reverse order, whose forward transform is the inverse one.
 */
function untangle(from: usize, to: usize, bytes: usize, roots: usize, factor: f64, backwards: bool): void {
  let low = COMPLEX;
  let high = bytes - COMPLEX;
  if (low > high) return;
  // With the test at the end, Node 20 builds the vector constants once.
  do {
    roots += TWIDDLE;
    const a = v128.load(from + (backwards ? high : low));
    const b = conjugate(v128.load(from + (backwards ? low : high)));
    const even = add(a, b);
    const odd = twiddle(sub(a, b), roots);
    v128.store(to + low, scale(add(even, odd), factor));
    v128.store(to + high, f64x2.mul(sub(even, odd), f64x2(factor, -factor)));
    low += COMPLEX;
    high -= COMPLEX;
  } while (low <= high);
}

export function forwardEven(plan: usize, roots: usize, signal: usize, spectrum: usize): void {
  const bytes = bytesOf(plan);
  transform(plan, signal, spectrum);
  inline.always(untangle(spectrum, spectrum, bytes, roots, 0.5, false));
  const evens = load<f64>(spectrum);
  const odds = load<f64>(spectrum, 8);
  v128.store(spectrum, f64x2(evens + odds, 0));
  v128.store(spectrum + bytes, f64x2(evens - odds, 0));
}

export function inverseEven(plan: usize, roots: usize, spectrum: usize, signal: usize): void {
  const bytes = bytesOf(plan);
  const staged = stagingArea(plan, signal);
  const factor = 8 / f64(bytes);
  const mean = load<f64>(spectrum);
  const nyquist = load<f64>(spectrum + bytes);
  v128.store(staged, scale(f64x2(mean + nyquist, mean - nyquist), factor));
  inline.always(untangle(spectrum, staged, bytes, roots, factor, true));
  transform(plan, staged, signal);
}

export function forwardOdd(plan: usize, wide: usize, signal: usize, spectrum: usize): void {
  const bytes = bytesOf(plan);
  const staged = stagingArea(plan, wide);
  for (let j: usize = 0; j < bytes; j += COMPLEX) v128.store(staged + j, v128.load64_zero(signal + j / 2));
  transform(plan, staged, wide);
  memory.copy(spectrum, wide, (bytes + COMPLEX) / 2);
  store<f64>(spectrum, 0, 8);
}

export function inverseOdd(plan: usize, wide: usize, spectrum: usize, signal: usize): void {
  const bytes = bytesOf(plan);
  const staged = stagingArea(plan, wide);
  const factor = f64(COMPLEX) / f64(bytes);
  v128.store(staged, v128.load64_zero(spectrum));
  for (let k = COMPLEX; k * 2 < bytes; k += COMPLEX) {
    const mode = v128.load(spectrum + k);
    v128.store(staged + k, conjugate(mode));
    v128.store(staged + bytes - k, mode);
  }
  transform(plan, staged, wide);
  for (let j: usize = 0; j < bytes; j += COMPLEX) store<f64>(signal + j / 2, factor * load<f64>(wide + j));
}

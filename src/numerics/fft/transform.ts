import type { Pointwise } from './pointwise.js';

/**
 * The discrete Fourier transform of real data: X_k = Σ x_j exp(−2πi jk / size). A spectrum holds the modes
 * k = 0 … ⌊size/2⌋ as (re, im) pairs. The transforms allocate nothing and leave their input as it is.
 */
export interface RealFft extends Pointwise {
  readonly size: number;
  readonly modes: number;
  /** A new array of `size` zeros. */
  signal(): Float64Array;
  /** A new array of 2 · `modes` zeros. */
  spectrum(): Float64Array;
  /** A new array of `modes` zeros. */
  symbol(): Float64Array;
  forward(signal: Float64Array, spectrum: Float64Array): void;
  /** Undoes `forward`. It ignores the imaginary parts of the mean and of the Nyquist mode. */
  inverse(spectrum: Float64Array, signal: Float64Array): void;
}

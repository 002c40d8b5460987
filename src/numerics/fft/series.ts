/** Evaluates a trigonometric interpolant anywhere, in a time that does not grow with its number of modes. */
import { realFft } from './real-fft.js';

/** On a grid this much finer, a polynomial through so many nodes is exact to round-off for all but the last modes. */
const OVERSAMPLING = 4;
const POINTS = 20;

/** The barycentric weights of equally spaced nodes: binomial coefficients with alternating signs. */
const WEIGHTS = new Float64Array(POINTS).fill(1);
for (let i = 1; i < POINTS; i++) WEIGHTS[i] = (-WEIGHTS[i - 1] * (POINTS - i)) / i;

/** The least multiple of 4 from `least` up with no prime factor above 5, for which the FFT is fastest. */
export function fastSize(least: number): number {
  for (let size = 4 * Math.max(1, Math.ceil(least / 4)); ; size += 4) {
    let rest = size;
    for (const prime of [2, 3, 5]) while (rest % prime === 0) rest /= prime;
    if (rest === 1) return size;
  }
}

/** The spectrum of an even number of samples, as that of `size` samples of the same interpolant. */
export function padded(spectrum: Float64Array, size: number): Float64Array {
  const samples = spectrum.length - 2;
  const wider = new Float64Array(size + 2);
  for (let j = 0; j <= samples; j++) wider[j] = (spectrum[j] * size) / samples;
  // The Nyquist mode becomes an ordinary one, which stands for its conjugate too.
  if (size > samples) wider[samples] /= 2;
  return wider;
}

/** The interpolant of an even number of samples over [left, left + period), or a derivative, from their spectrum. */
export function fourierSeries(spectrum: Float64Array, left: number, period: number, order = 0): (x: number) => number {
  const size = OVERSAMPLING * (spectrum.length - 2);
  const fft = realFft(size);
  const wider = padded(spectrum, size);
  const wavenumbers = fft.symbol().map((_, mode) => (2 * Math.PI * mode) / period);
  for (let done = 0; done < order; done++) fft.differentiate(wider, wavenumbers, wider);
  const table = fft.signal();
  fft.inverse(wider, table);
  return (x) => {
    const position = ((x - left) / period) * size;
    const first = Math.floor(position) - POINTS / 2 + 1;
    const start = (first % size) + size;
    let sum = 0;
    let total = 0;
    for (let i = 0; i < POINTS; i++) {
      const value = table[(start + i) % size];
      const gap = position - (first + i);
      if (Math.abs(gap) < Number.EPSILON) return value;
      sum += (WEIGHTS[i] / gap) * value;
      total += WEIGHTS[i] / gap;
    }
    return sum / total;
  };
}

/** The amplitude of each mode in the spectrum of an even number of samples. */
export function amplitudes(spectrum: Float64Array): Float64Array {
  const samples = spectrum.length - 2;
  return new Float64Array(spectrum.length / 2).map(
    (_, mode) =>
      ((mode === 0 || 2 * mode === samples ? 1 : 2) * Math.hypot(spectrum[2 * mode], spectrum[2 * mode + 1])) / samples,
  );
}

/** The most that the top quarter of the modes can add to a value: a measure of what the grid fails to resolve. */
export function tailOf(spectrum: Float64Array): number {
  const sizes = amplitudes(spectrum);
  return sizes.subarray(Math.floor(0.75 * sizes.length)).reduce((sum, size) => sum + size, 0);
}

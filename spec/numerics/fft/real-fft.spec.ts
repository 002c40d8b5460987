import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { portableFft } from '../../../src/numerics/fft/portable.js';
import { type RealFft, realFft } from '../../../src/numerics/fft/real-fft.js';
import { simdFft } from '../../../src/numerics/fft/simd.js';
import { maxDifference, noise } from '../noise.js';

function directDft(signal: Float64Array) {
  const n = signal.length;
  const spectrum = new Float64Array(2 * ((n >> 1) + 1));
  for (let k = 0; 2 * k <= n; k++) {
    for (let j = 0; j < n; j++) {
      const angle = (2 * Math.PI * ((j * k) % n)) / n;
      spectrum[2 * k] += signal[j] * Math.cos(angle);
      spectrum[2 * k + 1] -= signal[j] * Math.sin(angle);
    }
  }
  return spectrum;
}

function filled(array: Float64Array, values: Float64Array) {
  array.set(values);
  return array;
}

function spectrumOf(fft: RealFft, signal: Float64Array) {
  const spectrum = fft.spectrum();
  fft.forward(filled(fft.signal(), signal), spectrum);
  return spectrum;
}

const signals = fc
  .array(fc.integer({ min: -1000, max: 1000 }), { minLength: 2, maxLength: 300, size: 'max' })
  .map((values) => Float64Array.from(values, (value) => value / 1000));

// These fail, and are not skipped, if the kernels are missing: run `npm run build`.
const resident = (size: number) => simdFft(size, 8) as RealFft;
const copying = (size: number) => simdFft(size, 0) as RealFft;

describe.each([
  ['fft.js', portableFft],
  ['WebAssembly on its own arrays', resident],
  ['WebAssembly on other arrays', copying],
])('the real FFT by %s', (_, create) => {
  it('agrees with the direct sum, inverts it and keeps its input', () => {
    fc.assert(
      fc.property(signals, (values) => {
        const fft = create(values.length);
        const [signal, spectrum, back] = [filled(fft.signal(), values), fft.spectrum(), fft.signal()];
        fft.forward(signal, spectrum);
        fft.inverse(spectrum, back);
        expect(maxDifference(spectrum, directDft(values))).toBeLessThan(1e-12);
        expect(maxDifference(back, values)).toBeLessThan(1e-14);
        expect(maxDifference(signal, values)).toBe(0);
      }),
      { numRuns: 80, examples: [2, 3, 4, 5, 6, 8, 16, 64, 256].map((size) => [noise(size)]) },
    );
  });

  it.each([12, 15])('ignores imaginary parts that %i reals cannot have', (size) => {
    const fft = create(size);
    const [spectrum, back] = [spectrumOf(fft, noise(size)), fft.signal()];
    spectrum[1] = 7;
    if (size % 2 === 0) spectrum[size + 1] = 7;
    fft.inverse(spectrum, back);
    expect(maxDifference(back, noise(size))).toBeLessThan(1e-14);
  });

  it.each([1, 2, 5])('multiplies by the power %i', (power) => {
    const fft = create(7);
    const [signal, base] = [filled(fft.signal(), noise(7, 1)), filled(fft.signal(), noise(7, 2))];
    const expected = signal.map((value, j) => -3 * base[j] ** power * value);
    fft.multiplyByPower(signal, -3, base, power);
    expect(maxDifference(signal, expected)).toBeLessThan(1e-14);
  });

  it('differentiates mode by mode', () => {
    const fft = create(2);
    const spectrum = (...values: number[]) => filled(fft.spectrum(), Float64Array.from(values));
    const symbol = (...values: number[]) => filled(fft.symbol(), Float64Array.from(values));
    const [to, x, k] = [fft.spectrum(), spectrum(1, 2, 3, 4), symbol(2, 3)];
    fft.differentiate(to, k, x);
    expect([...to]).toEqual([-4, 2, -12, 9]);
  });
});

describe('the WebAssembly FFT', () => {
  // Every radix in every position, large primes, and a size with a memory of its own.
  const sizes = [
    2 * 81,
    625,
    343,
    1400,
    1500,
    1700,
    2 * 11 * 13 * 17,
    2 * 79,
    1009,
    4 * 1009,
    5000,
    48,
    4096,
    8192,
    131072,
  ];

  it.each(sizes)('agrees with fft.js on %i points', (size) => {
    const [fft, signal] = [resident(size), noise(size)];
    const [spectrum, back] = [spectrumOf(fft, signal), fft.signal()];
    fft.inverse(spectrum, back);
    expect(maxDifference(spectrum, spectrumOf(portableFft(size), signal))).toBeLessThan(1e-14 * Math.sqrt(size));
    expect(maxDifference(back, signal)).toBeLessThan(1e-14);
  });

  it('is the default, and hands out ordinary arrays when its own run out', () => {
    const fft = realFft(16, 1);
    expect([fft.signal(), fft.signal()].map((array) => array.buffer.byteLength > array.byteLength)).toEqual([
      true,
      false,
    ]);
  });

  it('refuses an array of another length', () => {
    const fft = realFft(16, 2);
    expect(() => fft.forward(fft.signal(), fft.signal())).toThrow(RangeError);
  });

  it.each([1, 2.5, Number.NaN])('refuses the length %d', (size) => {
    expect(() => realFft(size)).toThrow(RangeError);
  });
});

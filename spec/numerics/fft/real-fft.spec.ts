import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { realFft } from '../../../src/numerics/fft/real-fft.js';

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

const distance = (a: Float64Array, b: Float64Array) => a.reduce((most, x, j) => Math.max(most, Math.abs(x - b[j])), 0);
const signals = fc
  .array(fc.integer({ min: -1000, max: 1000 }), { minLength: 2, maxLength: 300, size: 'max' })
  .map((values) => Float64Array.from(values, (value) => value / 1000));

describe('realFft', () => {
  it('agrees with the direct sum and inverts it', () => {
    fc.assert(
      fc.property(signals, (signal) => {
        const fft = realFft(signal.length);
        const [spectrum, back] = [fft.spectrum(), fft.signal()];
        fft.forward(signal, spectrum);
        expect(distance(directDft(signal), spectrum)).toBeLessThan(1e-12);
        fft.inverse(spectrum, back);
        expect(distance(signal, back)).toBeLessThan(1e-14);
      }),
      { examples: [2, 3, 4, 8, 16, 64, 256].map((n) => [new Float64Array(n).map((_, j) => Math.cos(j * j))]) },
    );
  });

  it.each([1, 2.5, Number.NaN])('refuses the length %d', (size) => {
    expect(() => realFft(size)).toThrow(RangeError);
  });
});

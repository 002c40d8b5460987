/** The loops that are often run between transforms. A symbol holds one real number for each mode. */
export interface Pointwise {
  /** out = i k · spectrum, for the symbol k. */
  differentiate(out: Float64Array, k: Float64Array, spectrum: Float64Array): void;
  /** signal ← factor · base^power · signal. */
  multiplyByPower(signal: Float64Array, factor: number, base: Float64Array, power: number): void;
}

export const pointwise: Pointwise = {
  differentiate(out, k, spectrum) {
    for (let mode = 0, j = 0; mode < k.length; mode++, j += 2) {
      const re = spectrum[j];
      out[j] = -k[mode] * spectrum[j + 1];
      out[j + 1] = k[mode] * re;
    }
  },
  multiplyByPower(signal, factor, base, power) {
    for (let j = 0; j < signal.length; j++) {
      let product = factor * signal[j];
      for (let left = power; left > 0; left--) product *= base[j];
      signal[j] = product;
    }
  },
};

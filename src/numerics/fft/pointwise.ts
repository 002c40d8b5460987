/** The loops that a pseudospectral method runs between transforms. A symbol holds one real number for each mode. */
export interface Pointwise {
  /** out = i k · spectrum, for the symbol k. */
  differentiate(out: Float64Array, k: Float64Array, spectrum: Float64Array): void;
  /** signal ← factor · base^power · signal. */
  multiplyByPower(signal: Float64Array, factor: number, base: Float64Array, power: number): void;
  /** to = from + span · (gains · x − i turns · y), for the symbols `gains` and `turns`. `to` may be any of the spectra. */
  accumulate(
    to: Float64Array,
    from: Float64Array,
    span: number,
    gains: Float64Array,
    x: Float64Array,
    turns: Float64Array,
    y: Float64Array,
  ): void;
  /**
   * A leapfrog step under the complex factors `turn`:
   * older ← turn · (turn · older + span · rate), free ← turn · free, and then rate ← free + older.
   */
  turnAndLeap(older: Float64Array, span: number, rate: Float64Array, free: Float64Array, turn: Float64Array): void;
}

export const portablePointwise: Pointwise = {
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
  accumulate(to, from, span, gains, x, turns, y) {
    for (let mode = 0, j = 0; mode < gains.length; mode++, j += 2) {
      const re = gains[mode] * x[j] + turns[mode] * y[j + 1];
      const im = gains[mode] * x[j + 1] - turns[mode] * y[j];
      to[j] = from[j] + span * re;
      to[j + 1] = from[j + 1] + span * im;
    }
  },
  turnAndLeap(older, span, rate, free, turn) {
    for (let j = 0; j < turn.length; j += 2) {
      const cos = turn[j];
      const sin = turn[j + 1];
      const re = cos * older[j] - sin * older[j + 1] + span * rate[j];
      const im = cos * older[j + 1] + sin * older[j] + span * rate[j + 1];
      older[j] = cos * re - sin * im;
      older[j + 1] = cos * im + sin * re;
      const freeRe = free[j];
      free[j] = cos * freeRe - sin * free[j + 1];
      free[j + 1] = cos * free[j + 1] + sin * freeRe;
      rate[j] = free[j] + older[j];
      rate[j + 1] = free[j + 1] + older[j + 1];
    }
  },
};

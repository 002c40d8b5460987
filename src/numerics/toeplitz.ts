import { realFft } from './fft/real-fft.js';
import type { RealFft } from './fft/transform.js';

/** Products with Toeplitz matrices of one size, by FFT. A matrix is held as the spectrum of a circulant around it. */
export class Toeplitz {
  private readonly fft: RealFft;
  private readonly signal: Float64Array;
  private readonly loaded: Float64Array;
  private readonly product: Float64Array;
  private readonly head: Float64Array;

  constructor(private readonly size: number) {
    this.fft = realFft(2 ** Math.ceil(Math.log2(2 * size)), 3);
    this.signal = this.fft.signal();
    this.loaded = this.fft.spectrum();
    this.product = this.fft.spectrum();
    this.head = this.signal.subarray(0, size);
  }

  /** The matrix with entry(i − j) in row i and column j. */
  fromDiagonals(entry: (offset: number) => number): Float64Array {
    const { fft, signal, size } = this;
    signal.fill(0);
    for (let offset = 1 - size; offset < size; offset++) signal[(offset + fft.size) % fft.size] = entry(offset);
    const matrix = new Float64Array(2 * fft.modes);
    fft.forward(signal, matrix);
    return matrix;
  }

  /** The corner of the circulant that multiplies exp(i j angle), 0 ≤ angle ≤ π, by the complex `symbol`. */
  fromSymbol(symbol: (angle: number) => [re: number, im: number]): Float64Array {
    const { modes, size } = this.fft;
    const matrix = new Float64Array(2 * modes);
    for (let mode = 0; mode < modes; mode++) matrix.set(symbol((2 * Math.PI * mode) / size), 2 * mode);
    return matrix;
  }

  /** Takes the vector that the next products multiply. */
  load(vector: Float64Array): void {
    this.signal.fill(0, this.size).set(vector);
    this.fft.forward(this.signal, this.loaded);
  }

  multiply(matrix: Float64Array, out: Float64Array): void {
    const { loaded, product } = this;
    for (let j = 0; j < product.length; j += 2) {
      product[j] = matrix[j] * loaded[j] - matrix[j + 1] * loaded[j + 1];
      product[j + 1] = matrix[j] * loaded[j + 1] + matrix[j + 1] * loaded[j];
    }
    this.fft.inverse(product, this.signal);
    out.set(this.head);
  }
}

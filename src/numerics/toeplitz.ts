import { multiplied } from './loops/complex.js';
import { onModes, type Pseudospectral, RECEIVE } from './pseudospectral/formula.js';
import { fusedSpace } from './pseudospectral/fused.js';
import { plainSpace } from './pseudospectral/plain.js';
import type { Modes } from './tensor/modes.js';

const PRODUCT = onModes({ matrix: 'complex', loaded: 'complex' }, ({ matrix, loaded }) => ({
  send: [multiplied(matrix, loaded)],
}));

/** Writes its product with the vector that was loaded last. */
export type ToeplitzMatrix = (out: Float64Array) => void;

/** Products with Toeplitz matrices of one size, by FFT. A matrix is held as the spectrum of a circulant around it. */
export class Toeplitz {
  private readonly space: Pseudospectral;
  private readonly signal: Float64Array;
  private readonly loaded: Modes;
  private readonly receive: () => void;

  constructor(private readonly size: number) {
    const length = 2 ** Math.ceil(Math.log2(2 * size));
    this.space = fusedSpace(length) ?? plainSpace(length);
    this.signal = this.space.signal();
    this.loaded = this.spectrum();
    const scale = this.space.zeros(1).fill(this.space.scale);
    this.receive = this.space.modeLoop(RECEIVE, { spectrum: this.loaded, scale }, this.signal, []);
  }

  /** The matrix with entry(i − j) in row i and column j. It displaces the loaded vector. */
  fromDiagonals(entry: (offset: number) => number): ToeplitzMatrix {
    const { signal, size, loaded } = this;
    const { length } = signal;
    signal.fill(0);
    for (let offset = 1 - size; offset < size; offset++) signal[(offset + length) % length] = entry(offset);
    this.transform();
    return this.matrix((slot) => [length * loaded.re[slot], length * loaded.im[slot]]);
  }

  /** The corner of the circulant that multiplies exp(i j angle), 0 ≤ angle ≤ π, by the complex `symbol`. */
  fromSymbol(symbol: (angle: number) => [re: number, im: number]): ToeplitzMatrix {
    const { length } = this.signal;
    return this.matrix((slot) => {
      const mode = this.space.modes[slot];
      const [re, im] = symbol((2 * Math.PI * Math.abs(mode)) / length);
      return [re, (2 * mode) % length === 0 ? 0 : Math.sign(mode) * im];
    });
  }

  /** Takes the vector that the next products multiply. */
  load(vector: Float64Array): void {
    this.signal.fill(0, this.size).set(vector);
    this.transform();
  }

  private transform(): void {
    this.space.fromNodes(this.signal);
    this.receive();
  }

  private spectrum(): Modes {
    const { space } = this;
    return { re: space.zeros(space.modes.length), im: space.zeros(space.modes.length) };
  }

  private matrix(eigenvalue: (slot: number) => [re: number, im: number]): ToeplitzMatrix {
    const { space, signal, loaded } = this;
    const [matrix, head] = [this.spectrum(), signal.subarray(0, this.size)];
    for (let slot = 0; slot < space.modes.length; slot++) [matrix.re[slot], matrix.im[slot]] = eigenvalue(slot);
    const multiply = space.modeLoop(PRODUCT, { matrix, loaded }, signal, [signal]);
    return (out) => {
      multiply();
      space.toNodes(signal);
      out.set(head);
    };
  }
}

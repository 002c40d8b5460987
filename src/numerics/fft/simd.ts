// The real FFT on the WebAssembly kernels.
import { reserve } from '../wasm/arena.js';
import { complexPlan, writeTwiddles } from './plan.js';
import { pointwise } from './pointwise.js';
import { rootsOfUnity } from './roots.js';
import type { RealFft } from './transform.js';

const FOREIGN = -1;

/** Undefined if the kernels cannot run here. */
export function simdFft(size: number, residents: number): RealFft | undefined {
  const odd = size % 2 === 1;
  const modes = (size >> 1) + 1;
  const rootCount = (size >> 2) + 1;
  const layout = complexPlan(odd ? size : size / 2);
  const slotLengths = new Array<number>(residents).fill(2 * modes);
  const arena = reserve([odd ? 2 * size : 3 * rootCount, size, 2 * modes, ...slotLengths, ...layout.lengths]);
  if (!arena) return undefined;

  const { kernels } = arena;
  const [table, signalCopy, spectrumCopy, ...rest] = arena.arrays;
  const slots = rest.splice(0, residents);
  const plan = layout.write(kernels, rest);
  // −i exp(−2πik/size) is a quarter of a turn further on.
  if (!odd)
    writeTwiddles(
      table,
      rootsOfUnity(4 * size, rootCount, (k) => 4 * k + size),
    );
  const tableAt = table.byteOffset;
  const forward = odd ? kernels.forwardOdd : kernels.forwardEven;
  const inverse = odd ? kernels.inverseOdd : kernels.inverseEven;

  const own: Float64Array[] = [];
  const addresses: number[] = [];

  function allocate(length: number): Float64Array {
    const slot = slots.shift();
    if (!slot) return new Float64Array(length);
    const array = slot.subarray(0, length);
    own.push(array);
    addresses.push(array.byteOffset);
    return array;
  }

  /** A search of a few entries is cheaper than asking an array for its buffer. */
  function addressOf(array: Float64Array): number {
    for (let slot = 0; slot < own.length; slot++) if (own[slot] === array) return addresses[slot];
    return FOREIGN;
  }

  function run(
    kernel: typeof forward,
    from: Float64Array,
    fromCopy: Float64Array,
    to: Float64Array,
    toCopy: Float64Array,
  ): void {
    if (from.length !== fromCopy.length || to.length !== toCopy.length) {
      throw new RangeError(`This FFT takes signals of ${size} numbers and spectra of ${2 * modes}.`);
    }
    const source = addressOf(from);
    const target = addressOf(to);
    if (source === FOREIGN) fromCopy.set(from);
    kernel(
      plan,
      tableAt,
      source === FOREIGN ? fromCopy.byteOffset : source,
      target === FOREIGN ? toCopy.byteOffset : target,
    );
    if (target === FOREIGN) to.set(toCopy);
  }

  return {
    size,
    modes,
    signal: () => allocate(size),
    spectrum: () => allocate(2 * modes),
    symbol: () => allocate(modes),
    forward: (signal, spectrum) => run(forward, signal, signalCopy, spectrum, spectrumCopy),
    inverse: (spectrum, signal) => run(inverse, spectrum, spectrumCopy, signal, signalCopy),
    ...pointwise,
  };
}

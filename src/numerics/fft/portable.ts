// The real FFT in plain JavaScript, on fft.js.
import FFT from 'fft.js';
import { pointwise } from './pointwise.js';
import { bluesteinTables, rootsOfUnity } from './roots.js';
import type { RealFft } from './transform.js';

/** A forward transform of (re, im) pairs into another array. */
type ComplexFft = (from: Float64Array, to: Float64Array) => void;

/** to = a · b for `count` complex numbers, or its conjugate if `sign` is −1. */
function multiplyPairs(to: Float64Array, a: Float64Array, b: Float64Array, count: number, sign: 1 | -1): void {
  for (let j = 0; j < 2 * count; j += 2) {
    const re = a[j] * b[j] - a[j + 1] * b[j + 1];
    to[j + 1] = sign * (a[j] * b[j + 1] + a[j + 1] * b[j]);
    to[j] = re;
  }
}

function bluestein(n: number): ComplexFft {
  const padded = 2 ** Math.ceil(Math.log2(2 * n - 1));
  const transform = complexFft(padded);
  const { chirp, filter: work } = bluesteinTables(n, padded);
  const response = new Float64Array(2 * padded);
  const product = new Float64Array(2 * padded);
  const conjugateChirp = chirp.map((value, j) => (j % 2 ? -value : value));
  transform(work, response);
  return (from, to) => {
    multiplyPairs(work, from, chirp, n, 1);
    work.fill(0, 2 * n);
    transform(work, product);
    // The inverse is the forward transform between two conjugations.
    multiplyPairs(product, product, response, padded, -1);
    transform(product, work);
    multiplyPairs(to, work, conjugateChirp, n, -1);
  };
}

function complexFft(n: number): ComplexFft {
  if (n === 1) return (from, to) => to.set(from);
  if (n & (n - 1)) return bluestein(n);
  const plan = new FFT(n);
  return (from, to) => plan.transform(to, from);
}

type Transforms = Pick<RealFft, 'forward' | 'inverse'>;

/** An even number of reals is transformed as half as many complex numbers, whose spectrum is then untangled. */
function packed(size: number): Transforms {
  const transform = complexFft(size / 2);
  const roots = rootsOfUnity(size, size / 2);
  const input = new Float64Array(size);
  const output = new Float64Array(size);

  /** The modes 0 < k < size/2. Between conjugations, the same map also tangles them. */
  function untangle(from: Float64Array, to: Float64Array, sign: 1 | -1): void {
    for (let k = 2, mirror = size - 2; k < size; k += 2, mirror -= 2) {
      const evenRe = from[k] + from[mirror];
      const evenIm = sign * (from[k + 1] - from[mirror + 1]);
      const oddRe = sign * (from[k + 1] + from[mirror + 1]);
      const oddIm = from[mirror] - from[k];
      to[k] = (evenRe + roots[k] * oddRe - roots[k + 1] * oddIm) / 2;
      to[k + 1] = (evenIm + roots[k] * oddIm + roots[k + 1] * oddRe) / 2;
    }
  }

  return {
    forward(signal, spectrum) {
      transform(signal, output);
      untangle(output, spectrum, 1);
      spectrum[0] = output[0] + output[1];
      spectrum[size] = output[0] - output[1];
      spectrum[1] = spectrum[size + 1] = 0;
    },
    inverse(spectrum, signal) {
      untangle(spectrum, input, -1);
      input[0] = (spectrum[0] + spectrum[size]) / 2;
      input[1] = (spectrum[size] - spectrum[0]) / 2;
      transform(input, output);
      const scale = 2 / size;
      for (let j = 0; j < size; j += 2) {
        signal[j] = scale * output[j];
        signal[j + 1] = -scale * output[j + 1];
      }
    },
  };
}

/** An odd number of reals is transformed as complex numbers. */
function widened(size: number): Transforms {
  const transform = complexFft(size);
  const input = new Float64Array(2 * size);
  const output = new Float64Array(2 * size);
  return {
    forward(signal, spectrum) {
      input.fill(0);
      for (let j = 0; j < size; j++) input[2 * j] = signal[j];
      transform(input, output);
      for (let k = 0; k <= size; k++) spectrum[k] = output[k];
      spectrum[1] = 0;
    },
    inverse(spectrum, signal) {
      // A mode and its mirror image add up to twice the real part of either.
      input.fill(0);
      input[0] = spectrum[0];
      for (let k = 2; k < size; k += 2) {
        input[k] = 2 * spectrum[k];
        input[k + 1] = -2 * spectrum[k + 1];
      }
      transform(input, output);
      for (let j = 0; j < size; j++) signal[j] = output[2 * j] / size;
    },
  };
}

export function portableFft(size: number): RealFft {
  const modes = (size >> 1) + 1;
  return {
    size,
    modes,
    signal: () => new Float64Array(size),
    spectrum: () => new Float64Array(2 * modes),
    symbol: () => new Float64Array(modes),
    ...pointwise,
    ...(size % 2 ? widened(size) : packed(size)),
  };
}

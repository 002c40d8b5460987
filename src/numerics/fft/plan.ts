// Plans for the complex FFT of complex-fft.as.ts, which defines their layout.
import { asWords } from '../wasm/arena.js';
import type { Kernels } from '../wasm/kernels.js';
import { bluesteinTables, rootsOfUnity } from './roots.js';

/** Above this, a prime factor costs more by the direct sum than Bluestein's convolution does. */
const LARGEST_RADIX = 79;
/** The radices up to this one have butterflies of their own. */
const LARGEST_UNROLLED = 8;

export interface Plan {
  /** The arrays that it needs. */
  readonly lengths: number[];
  /** Fills those arrays, and returns the plan's address. */
  write(kernels: Kernels, arrays: Float64Array[]): number;
}

/** Stores (re, im) pairs as the kernels' twiddle factors, (re, −im, im). */
export function writeTwiddles(table: Float64Array, roots: Float64Array): void {
  for (let j = 0; 2 * j < roots.length; j++) {
    table[3 * j] = roots[2 * j];
    table[3 * j + 1] = -roots[2 * j + 1];
    table[3 * j + 2] = roots[2 * j + 1];
  }
}

/** The radices of the passes, or undefined if n has a prime factor above `largest`. */
function radicesOf(n: number, largest: number): number[] | undefined {
  const radices: number[] = [];
  let rest = n;
  for (; rest % 4 === 0; rest /= 4) radices.push(4);
  // Radix 8 is no faster than radix 4, but it saves the pass for a last factor of 2.
  if (rest % 2 === 0 && radices.length > 0) {
    radices[radices.length - 1] = 8;
    rest /= 2;
  }
  for (let radix = 2; radix <= largest; radix++) {
    for (; rest % radix === 0; rest /= radix) radices.push(radix);
  }
  return rest === 1 ? radices : undefined;
}

function stockhamPlan(n: number, radices: number[]): Plan {
  let length = n;
  const passes = radices.map((radix) => {
    const pass = {
      radix,
      length,
      factors: (length / radix) * (radix - 1),
      half: radix > LARGEST_UNROLLED ? radix >> 1 : 0,
    };
    length /= radix;
    return pass;
  });
  return {
    lengths: [
      2 + 2 * passes.length,
      2 * n,
      ...passes.flatMap(({ factors, half }) => [3 * factors, 2 * half * (half + 2)]),
    ],
    write(_, [header, scratch, ...tables]) {
      const words = passes.flatMap(({ radix, length, factors, half }, index) => {
        const [twiddles, odd] = tables.slice(2 * index);
        const others = radix - 1;
        writeTwiddles(
          twiddles,
          rootsOfUnity(length, factors, (j) => Math.floor(j / others) * ((j % others) + 1)),
        );
        odd.set(
          rootsOfUnity(radix, half * half, (j) => (Math.floor(j / half) + 1) * ((j % half) + 1)),
          4 * half,
        );
        return [radix, twiddles.byteOffset, odd.byteOffset];
      });
      asWords(header).set([n, scratch.byteOffset, passes.length, ...words]);
      return header.byteOffset;
    },
  };
}

function bluesteinPlan(n: number): Plan {
  let padded = Math.max(2, 2 * n - 1);
  while (!radicesOf(padded, 5)) padded++;
  const inner = complexPlan(padded);
  return {
    lengths: [4, 2 * n, 2 * padded, 2 * padded, ...inner.lengths],
    write(kernels, [header, chirp, response, data, ...rest]) {
      const paddedPlan = inner.write(kernels, rest);
      const tables = bluesteinTables(n, padded);
      chirp.set(tables.chirp);
      data.set(tables.filter);
      kernels.transform(paddedPlan, data.byteOffset, response.byteOffset);
      asWords(header).set([n, 0, 0, paddedPlan, chirp.byteOffset, response.byteOffset, data.byteOffset]);
      return header.byteOffset;
    },
  };
}

export function complexPlan(n: number): Plan {
  const radices = radicesOf(n, LARGEST_RADIX);
  return radices?.length ? stockhamPlan(n, radices) : bluesteinPlan(n);
}

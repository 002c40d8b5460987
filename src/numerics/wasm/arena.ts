/**
 * Memory for the kernels. A WebAssembly memory reserves gigabytes of address space however small it is, and growing one
 * detaches every array on it. So small requests share a memory of fixed size, and a full one is replaced. No address is
 * handed out twice and nothing is freed: the garbage collector drops a memory with the last array on it.
 */
import { instantiateKernels, type Kernels } from './kernels.js';

const PAGE = 2 ** 16;
const CACHE_LINE = 64;
const SHARED_BYTES = 2 ** 23;
const MOST_BYTES = 2 ** 31;

interface Chunk {
  readonly kernels: Kernels;
  readonly buffer: ArrayBuffer;
  used: number;
}

/** Arrays of zeros in one memory, and the kernels that work on it. The address of an array is its `byteOffset`. */
export interface Arena {
  readonly kernels: Kernels;
  readonly arrays: Float64Array[];
}

let shared: Chunk | undefined;
let unavailable = false;

function newChunk(bytes: number): Chunk | undefined {
  if (unavailable || bytes >= MOST_BYTES) return undefined;
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE) });
    return { kernels: instantiateKernels(memory), buffer: memory.buffer, used: 0 };
  } catch {
    // No WebAssembly, no SIMD or no address space. Each further try would cost several full collections.
    unavailable = true;
    return undefined;
  }
}

/** Whole cache lines, with at least one to spare, since a vector loop may run past the end. */
function footprint(length: number): number {
  return (Math.ceil((8 * length) / CACHE_LINE) + 1) * CACHE_LINE;
}

/** Arrays of these lengths, or undefined if the kernels cannot run here. The caller then uses plain JavaScript. */
export function reserve(lengths: readonly number[]): Arena | undefined {
  const bytes = lengths.reduce((sum, length) => sum + footprint(length), 0);
  const large = bytes > SHARED_BYTES / 2;
  if (!large && (!shared || shared.used + bytes > SHARED_BYTES)) shared = newChunk(SHARED_BYTES);
  const chunk = large ? newChunk(bytes) : shared;
  if (!chunk) return undefined;
  const arrays = lengths.map((length) => {
    const array = new Float64Array(chunk.buffer, chunk.used, length);
    chunk.used += footprint(length);
    return array;
  });
  return { kernels: chunk.kernels, arrays };
}

/** The same memory as 32-bit integers. */
export function asWords(array: Float64Array): Uint32Array {
  return new Uint32Array(array.buffer, array.byteOffset, 2 * array.length);
}

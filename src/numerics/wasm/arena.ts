/**
 * Memory for the kernels. Each arena is a WebAssembly memory of its own, made for one owner: a stepper, a transform, a
 * factorisation. It starts as zeros and cannot grow, no address in it is handed out twice, and nothing here remembers
 * it: the garbage collector drops it with its owner. So no run can see what another left behind.
 */
import { Inspector } from './checked.js';
import { type Kernels, kernelModule } from './kernels.js';

const NUMBERS_IN_PAGE = 2 ** 13;
const CACHE_LINE = 8;
/** In numbers. Addresses stay positive as 32-bit integers. */
export const MOST_ROOM = 2 ** 28 - 2 * NUMBERS_IN_PAGE;

let wanted = true;
let unavailable = false;

/**
 * Makes the computation on the JavaScript twins of the kernels, which share neither memory nor machine code with them.
 * It must be synchronous, and applies to the steppers and transforms that it creates, in this thread.
 */
export function withoutKernels<Result>(compute: () => Result): Result {
  const before = wanted;
  wanted = false;
  try {
    return compute();
  } finally {
    wanted = before;
  }
}

/** The room that an array takes: whole cache lines, with one to spare, since a vector loop may run one number over. */
export function footprint(length: number): number {
  return (Math.ceil(length / CACHE_LINE) + 1) * CACHE_LINE;
}

export class Arena {
  private readonly buffer: ArrayBuffer;
  private readonly inspector: Inspector | undefined;
  /** No array has the address 0. */
  private used = CACHE_LINE;

  private constructor(private readonly memory: WebAssembly.Memory) {
    this.buffer = memory.buffer;
    this.inspector = Inspector.of(memory);
  }

  /** Undefined if the kernels cannot or should not run here. The caller then uses plain JavaScript. */
  static open(room: number): Arena | undefined {
    if (!wanted || unavailable || room > MOST_ROOM) return undefined;
    const pages = Math.ceil((room + CACHE_LINE) / NUMBERS_IN_PAGE);
    let memory: WebAssembly.Memory;
    try {
      kernelModule();
      memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    } catch {
      // No WebAssembly, no SIMD or no address space. Each further try would cost several full collections.
      unavailable = true;
      return undefined;
    }
    return new Arena(memory);
  }

  /** Its address is its `byteOffset`. */
  zeros(length: number): Float64Array {
    const start = this.used;
    this.used += footprint(length);
    if (8 * this.used > this.buffer.byteLength) throw new RangeError(`The arena has no room for ${length} numbers.`);
    const array = new Float64Array(this.buffer, 8 * start, length);
    this.inspector?.admit(array);
    return array;
  }

  holds(array: Float64Array): boolean {
    return array.buffer === this.buffer;
  }

  /** The functions of that module, working on this memory. */
  bind<Exports extends object>(module: WebAssembly.Module): Exports {
    // The copy is an ordinary object, whose methods are quicker to look up than those of `exports`.
    const exports = { ...new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports };
    return (this.inspector?.watch(exports) ?? exports) as Exports;
  }
}

/** Arrays of zeros in one memory, and the kernels that work on it. */
export interface Reserved {
  readonly kernels: Kernels;
  readonly arrays: Float64Array[];
}

/** An arena with just these arrays, or undefined as for `Arena.open`. */
export function reserve(lengths: readonly number[]): Reserved | undefined {
  const arena = Arena.open(lengths.reduce((sum, length) => sum + footprint(length), 0));
  return arena && { kernels: arena.bind(kernelModule()), arrays: lengths.map((length) => arena.zeros(length)) };
}

/** The same memory as 32-bit integers. */
export function asWords(array: Float64Array): Uint32Array {
  return new Uint32Array(array.buffer, array.byteOffset, 2 * array.length);
}

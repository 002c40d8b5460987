import { type Arena, reserve } from './arena.js';
import type { Kernels } from './kernels.js';

/** Enough for any stepper. Pages that are never written cost no memory. */
const ROOM_IN_VECTORS = 56;
/** In numbers. Every array starts on a cache line, and a vector loop may run one number past its end. */
const LINE = 8;
const FOR_SMALL_ARRAYS = 1024;

const homes = new WeakMap<Float64Array, Kernels>();

/**
 * The arrays of one stepper, side by side in the kernels' memory. The loops in stencil.ts, vectors.ts and banded/ use the
 * kernels when all their arrays come from one workspace, and plain JavaScript otherwise. So where the kernels cannot
 * run, or the room is used up, a workspace simply hands out ordinary arrays. Never post one of its arrays to another
 * thread or return it to a user: the whole memory would go with it.
 */
export class Workspace {
  private readonly arena: Arena | undefined;
  /** The kernels take address 0 to mean no array. */
  private used = LINE;

  /** `nodes` is about the length of the vectors that it will hold. */
  constructor(nodes: number) {
    this.arena = reserve([ROOM_IN_VECTORS * (nodes + 2 * LINE) + FOR_SMALL_ARRAYS]);
  }

  /** Once one array has not fitted, none does. So if the kernels reach an array, they reach all that came before it. */
  zeros(length: number): Float64Array {
    const { arena, used } = this;
    this.used += LINE * Math.ceil((length + 1) / LINE);
    if (!arena || this.used > arena.arrays[0].length) return new Float64Array(length);
    const array = arena.arrays[0].subarray(used, used + length);
    homes.set(array, arena.kernels);
    return array;
  }

  copy(values: Float64Array): Float64Array {
    const array = this.zeros(values.length);
    array.set(values);
    return array;
  }
}

/** The kernels that reach all these arrays, if there are any. The address of an array is its `byteOffset`. */
export function kernelsFor(first: Float64Array, second = first, third = first): Kernels | undefined {
  const kernels = homes.get(first);
  if (second !== first && homes.get(second) !== kernels) return undefined;
  return third === first || third === second || homes.get(third) === kernels ? kernels : undefined;
}

import { Arena, footprint } from './arena.js';
import { type Kernels, kernelModule } from './kernels.js';

/** Enough for any stepper. Pages that are never written cost no memory. */
const ROOM_IN_VECTORS = 56;
const FOR_SMALL_ARRAYS = 1024;

const homes = new WeakMap<Float64Array, Kernels>();

/**
 * The arrays of one stepper, side by side in the kernels' memory. The loops in stencil.ts, vectors.ts and banded/ use the
 * kernels when all their arrays come from one workspace, and plain JavaScript otherwise. So where the kernels cannot
 * run, a workspace simply hands out ordinary arrays. Never post one of its arrays to another
 * thread or return it to a user: the whole memory would go with it.
 */
export class Workspace {
  private readonly arena: Arena | undefined;
  private readonly kernels: Kernels | undefined;

  /** `nodes` is about the length of the vectors that it will hold. */
  constructor(nodes: number) {
    this.arena = Arena.open(ROOM_IN_VECTORS * footprint(nodes + 8) + FOR_SMALL_ARRAYS);
    this.kernels = this.arena?.bind(kernelModule());
  }

  zeros(length: number): Float64Array {
    if (!this.arena || !this.kernels) return new Float64Array(length);
    const array = this.arena.zeros(length);
    homes.set(array, this.kernels);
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

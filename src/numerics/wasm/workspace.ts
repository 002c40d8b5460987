import { checkedPlaces, type Effect, type Pass } from '../loops/pass.js';
import type { Read } from '../loops/sequence.js';
import { simdLoop } from '../loops/simd.js';
import { twinLoop } from '../loops/twin.js';
import { Arena, footprint, MOST_ROOM } from './arena.js';

/** Enough for any stepper. Pages that are never written cost no memory. */
const ROOM_IN_VECTORS = 80;
/** In numbers: what the arrays leave free for the loops' weights. */
const FOR_PARAMETERS = 2 ** 15;

/**
 * The arrays of one stepper, in an arena of its own, and the loops over them. A loop is WebAssembly if all its arrays
 * lie in the arena, and JavaScript otherwise. So where the kernels cannot run, or the room is used up, a workspace simply
 * hands out ordinary arrays. Never post one of its arrays to another thread or return it to a user: the whole memory
 * would go with it.
 */
export class Workspace {
  private readonly arena: Arena | undefined;
  private room: number;

  /** `nodes` is about the length of the vectors that it will hold. */
  constructor(nodes: number) {
    this.room = Math.min(ROOM_IN_VECTORS * footprint(nodes + 16), MOST_ROOM - FOR_PARAMETERS);
    this.arena = Arena.open(this.room + FOR_PARAMETERS);
  }

  zeros(length: number): Float64Array {
    if (!this.arena || footprint(length) > this.room) return new Float64Array(length);
    this.room -= footprint(length);
    // The first write to a page costs as much as a step on it. Here that is part of the set-up, and not of one step.
    return this.arena.zeros(length).fill(0);
  }

  /** The arena, if all these places lie in it. */
  arenaOf(places: readonly Pick<Read, 'array'>[]): Arena | undefined {
    return places.every(({ array }) => this.arena?.holds(array)) ? this.arena : undefined;
  }

  /** A function that has these effects for each i below `count`. */
  loop(count: number, ...effects: Effect[]): () => void {
    return this.passes([{ first: 0, end: count, effects }]);
  }

  /** A function that makes these passes in turn. */
  passes(all: readonly Pass[]): () => void {
    const passes = all.filter(({ first, end, effects }) => first < end && effects.length > 0);
    if (passes.length === 0) return () => {};
    const arena = this.arenaOf(passes.flatMap(checkedPlaces));
    return arena ? simdLoop(arena, passes) : twinLoop(passes);
  }
}

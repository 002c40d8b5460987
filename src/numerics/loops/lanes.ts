import { type Assembler, beyond, type Local, type Place, type Turn } from '../wasm/assembler.js';
import type { Operation, Read, Sequence } from './sequence.js';

/** The i that the two lanes of a vector stand for in turn 0 of a loop, and how each changes from turn to turn. */
export interface Placing {
  readonly starts: readonly [low: number, high: number];
  readonly steps: readonly [low: number, high: number];
}

const isOperation = (sequence: Sequence): sequence is Operation =>
  typeof sequence === 'object' && sequence.kind !== 'read';

/** Whether the two differ in their numbers alone. */
function alike(first: Sequence, second: Sequence): boolean {
  if (first === second || (typeof first === 'number' && typeof second === 'number')) return true;
  if (!isOperation(first) || !isOperation(second) || first.kind !== second.kind) return false;
  return alike(first.left, second.left) && alike(first.right, second.right);
}

/** Writes the code that evaluates sequences for two i at once, in one turn of a loop. */
export class Lanes {
  private readonly values = new Map<Sequence, Local>();
  /** By the address that is read for i = 0. */
  private readonly loaded = new Map<number, { stride: number; local: Local }>();
  /** For each array, the least offset. Its pointers stand there, since a load can only look ahead. */
  private readonly least = new Map<Float64Array, number>();

  /** `places` are all that will be read or written. */
  constructor(
    private readonly code: Assembler,
    places: readonly Read[],
    private readonly placing: Placing,
    private readonly turn: Turn,
  ) {
    for (const { array, offset } of places) this.least.set(array, Math.min(offset, this.least.get(array) ?? offset));
  }

  value(sequence: Sequence): Local {
    if (typeof sequence === 'number') return this.code.constant(sequence);
    if (sequence.kind === 'read') return this.read(sequence);
    const { kind, left, right } = sequence;
    const local = this.values.get(sequence) ?? this.code.apply(kind, this.value(left), this.value(right));
    this.values.set(sequence, local);
    return local;
  }

  /** `low` in lane 0 and `high` in lane 1. */
  mixed(low: Sequence, high: Sequence): Local {
    const { code } = this;
    if (low === high) return this.value(low);
    if (typeof low === 'number' && typeof high === 'number') return code.constant(low, high);
    if (isOperation(low) && isOperation(high) && alike(low, high)) {
      const first = this.mixed(low.left, high.left);
      const [one, other] = [low.right, high.right] as Operation[];
      if (low.kind !== 'add' || one.kind !== 'mul' || typeof one.left !== 'number' || one.left >= 0) {
        return code.apply(low.kind, first, this.mixed(low.right, high.right));
      }
      // With a positive weight, the product is that of the mirrored entry of an odd stencil, and the engine makes it once.
      return code.less(first, code.constant(-one.left, -other.left), this.mixed(one.right, other.right));
    }
    if (typeof low === 'object' && low.kind === 'read' && typeof high === 'object' && high.kind === 'read') {
      if (low.stride > 0 && high.stride > 0) return code.gather(this.place(low, 0), this.place(high, 1));
    }
    return code.lanes(this.value(low), 0, this.value(high), 1);
  }

  write(target: Read, value: Local): void {
    const apart = this.apart(target);
    this.code.store(this.place(target, 0), value, apart === 1 ? undefined : 0);
    if (apart !== 0 && apart !== 1) this.code.store(this.place(target, 1), value, 1);
  }

  private read(read: Read): Local {
    const { code } = this;
    const { array, offset, stride } = read;
    const address = array.byteOffset + 8 * offset;
    const known = this.loaded.get(address);
    if (known?.stride === stride) return known.local;
    const apart = this.apart(read);
    let local: Local;
    if (stride === 0) local = code.hoisted(() => code.load(code.fixed(address), 'splat'));
    else if (apart === 0 || apart === 1) local = code.load(this.place(read, 0), apart ? 'both' : 'splat');
    else local = code.gather(this.place(read, 0), this.place(read, 1));
    this.loaded.set(address, { stride, local });
    return local;
  }

  /** The elements from lane 0 to lane 1, if that stays the same. */
  private apart({ stride }: Read): number | undefined {
    const { starts, steps } = this.placing;
    return steps[0] === steps[1] ? stride * (starts[1] - starts[0]) : undefined;
  }

  private place(read: Read, lane: 0 | 1): Place {
    const { array, offset, stride } = read;
    const { starts, steps } = this.placing;
    const least = this.least.get(array) as number;
    const own = steps[0] === steps[1] ? 0 : lane;
    const pointer = this.turn(array.byteOffset + 8 * (least + stride * starts[own]), 8 * stride * steps[own]);
    return beyond(pointer, 8 * (offset - least + stride * (starts[lane] - starts[own])));
  }
}

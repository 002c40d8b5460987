import type { Assembler, Local } from '../wasm/assembler.js';
import type { Read, Sequence } from './sequence.js';

/** The i that the two lanes of a vector stand for. */
export interface Placing {
  /** In the first turn of the loop. */
  readonly starts: readonly [low: number, high: number];
  /** The loop's counter, in bytes of doubles, if there is a loop. Lane 0 rises with it. */
  readonly counter?: Local;
  /** Whether lane 1 falls as lane 0 rises. */
  readonly opposed?: boolean;
}

/** Whether the two differ in their numbers alone. */
function alike(first: Sequence, second: Sequence): boolean {
  if (first === second) return true;
  if (typeof first === 'number' || typeof second === 'number') return typeof first === typeof second;
  if (first.kind === 'read' || second.kind === 'read' || first.kind !== second.kind) return false;
  return alike(first.left, second.left) && alike(first.right, second.right);
}

/** Writes the code that evaluates sequences for two i at once. */
export class Lanes {
  private readonly values = new Map<Sequence | string, Local>();
  private readonly pointers = new Map<string, Local>();
  /** For each array, a name and the least offset, at which its pointers stand, since a load can only look ahead. */
  private readonly streams = new Map<Float64Array, { name: number; least: number }>();

  /** `places` are all that will be read or written. */
  constructor(
    private readonly code: Assembler,
    places: readonly Read[],
    private readonly placing: Placing,
  ) {
    for (const { array, offset } of places) {
      const { name = this.streams.size, least = offset } = this.streams.get(array) ?? {};
      this.streams.set(array, { name, least: Math.min(least, offset) });
    }
  }

  value(sequence: Sequence): Local {
    if (typeof sequence === 'number') return this.code.constant(sequence);
    const key = sequence.kind === 'read' ? `${this.nameOf(sequence)} ${sequence.offset}` : sequence;
    const local =
      this.values.get(key) ??
      (sequence.kind === 'read'
        ? this.read(sequence)
        : this.code.apply(sequence.kind, this.value(sequence.left), this.value(sequence.right)));
    this.values.set(key, local);
    return local;
  }

  /** `low` in lane 0 and `high` in lane 1. */
  mixed(low: Sequence, high: Sequence): Local {
    const { code } = this;
    if (low === high) return this.value(low);
    if (typeof low === 'number' && typeof high === 'number') return code.constant(low, high);
    if (typeof low === 'object' && typeof high === 'object') {
      if (low.kind === 'read' && high.kind === 'read' && low.stride > 0 && high.stride > 0) {
        return code.gather(...this.address(low, 0), ...this.address(high, 1));
      }
      if (low.kind !== 'read' && high.kind !== 'read' && alike(low, high)) {
        return code.apply(low.kind, this.mixed(low.left, high.left), this.mixed(low.right, high.right));
      }
    }
    return code.lanes(this.value(low), 0, this.value(high), 1);
  }

  write(target: Read, value: Local): void {
    if (this.isAdjacent(target)) this.code.store(...this.address(target, 0), value);
    else for (const lane of [0, 1] as const) this.code.store(...this.address(target, lane), value, lane);
  }

  private read(read: Read): Local {
    const { code } = this;
    const { starts } = this.placing;
    if (read.stride === 0) {
      return code.hoisted(() => code.load(code.integer(read.array.byteOffset + 8 * read.offset), 0, 'splat'));
    }
    if (this.isAdjacent(read)) return code.load(...this.address(read, 0));
    if (starts[0] === starts[1]) return code.load(...this.address(read, 0), 'splat');
    return code.gather(...this.address(read, 0), ...this.address(read, 1));
  }

  private isAdjacent({ stride }: Read): boolean {
    const { starts, opposed } = this.placing;
    return stride === 1 && !opposed && starts[1] === starts[0] + 1;
  }

  private nameOf({ array, stride }: Read): string {
    return `${this.streams.get(array)?.name} ${stride}`;
  }

  private address(read: Read, lane: 0 | 1): [pointer: Local, offset: number] {
    const { code } = this;
    const { array, offset, stride } = read;
    const { starts, counter, opposed } = this.placing;
    const { least } = this.streams.get(array) as { least: number };
    const own = opposed ? lane : 0;
    const key = `${this.nameOf(read)} ${own}`;
    let pointer = this.pointers.get(key);
    if (pointer === undefined) {
      pointer = code.integer(array.byteOffset + 8 * (least + stride * starts[own]));
      if (counter !== undefined) pointer = code.advanced(pointer, counter, own === 1 ? -stride : stride);
      this.pointers.set(key, pointer);
    }
    return [pointer, 8 * (offset - least + stride * (starts[lane] - starts[own]))];
  }
}

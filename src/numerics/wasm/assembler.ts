/**
 * Writes one WebAssembly function on vectors of two doubles. Every value is a local of its own, which the engine maps to
 * registers. Numbers and addresses are not written into the code: the function reads them from a block of parameters.
 */
import type { Arena } from './arena.js';
import { Bytes, canFuse, FUSED, I32, moduleOf, V128 } from './module.js';

/** The index of a local. */
export type Local = number;
/** An address: a pointer, and the bytes beyond it. */
export type Place = readonly [pointer: Local, offset: number];
/** Gives, in a turn of a loop, the address that starts at `start` and moves by `step` bytes a turn. */
export type Turn = (start: number, step: number) => Place;

const OPERATIONS = { less: 73, abs: 236, sqrt: 239, add: 240, sub: 241, mul: 242, div: 243, max: 247 } as const;
const LOADS = { both: 0, splat: 10, low: 93 } as const;
const [LOAD_LANE, STORE, STORE_LANE, SHUFFLE, ALL_TRUE] = [87, 11, 91, 13, 195];
const [LOOP, VOID, END, BRANCH_IF, F64_LOAD, I32_CONST, I32_ADD, TRUNCATE] = [
  3, 0x40, 0x0b, 0x0d, 0x2b, 0x41, 0x6a, 0xaa,
];
const I32_UNEQUAL = 0x47;
const BLOCK: Local = 0;
/** A function with a loop of so many turns is worth unrolling and optimising at once. */
export const MANY_TURNS = 200;

export const beyond = ([pointer, offset]: Place, bytes: number): Place => [pointer, offset + bytes];

export class Assembler {
  private code = new Bytes();
  /** The code before the loop that is being written. */
  private outside: Bytes | undefined;
  private readonly types: number[] = [];
  private readonly parameters: number[] = [];
  private readonly constants = new Map<number | string, Local>();
  /** The factors of each product, which a sum may take in one instruction. */
  private readonly factors: (readonly [Local, Local])[] = [];
  private isHot = false;

  /** An address that does not move. */
  fixed(address: number): Place {
    return [this.integer(address), 0];
  }

  constant(low: number, high = low): Local {
    const key = low === high ? low : `${low} ${high}`;
    const local =
      this.constants.get(key) ?? this.hoisted(() => this.load([BLOCK, 8 * this.parameters.push(low, high) - 16]));
    this.constants.set(key, local);
    return local;
  }

  /** Writes code before the current loop. */
  hoisted(write: () => Local): Local {
    const { code } = this;
    this.code = this.outside ?? code;
    const local = write();
    this.code = code;
    return local;
  }

  /** A vector that `assign` may change. */
  variable(start: Local): Local {
    this.code.get(start);
    return this.define(V128);
  }

  /** Products of its old value must not be used afterwards, since a sum may form them anew. */
  assign(variable: Local, value: Local): void {
    this.code.get(value).set(variable);
  }

  /** `abs` and `sqrt` ignore a second operand, and `max` gives its first if either is NaN. */
  apply(operation: keyof typeof OPERATIONS, first: Local, second = first): Local {
    const { factors } = this;
    if (operation === 'add' && factors[first] && !factors[second]) return this.apply('add', second, first);
    if ((operation === 'add' || operation === 'sub') && factors[second] && canFuse()) {
      this.code.get(factors[second][0]).get(factors[second][1]).get(first).simd(FUSED[operation]);
      return this.define(V128);
    }
    if (operation === 'mul') factors[this.types.length + 1] = [first, second];
    this.code.get(first);
    if (operation !== 'abs' && operation !== 'sqrt') this.code.get(second);
    this.code.simd(OPERATIONS[operation]);
    return this.define(V128);
  }

  /** a − b · c */
  less(a: Local, b: Local, c: Local): Local {
    return this.apply('sub', a, this.apply('mul', b, c));
  }

  /** That lane of `first`, then that lane of `second`. */
  lanes(first: Local, low: 0 | 1, second: Local, high: 0 | 1): Local {
    this.code.get(first).get(second).simd(SHUFFLE);
    for (let k = 0; k < 16; k++) this.code.byte(k + 8 * (k < 8 ? low : high + 1));
    return this.define(V128);
  }

  load([pointer, offset]: Place, kind: keyof typeof LOADS = 'both'): Local {
    this.code.get(pointer).simd(LOADS[kind]).offset(offset);
    return this.define(V128);
  }

  /** One number from each of two places. */
  gather(low: Place, [pointer, offset]: Place): Local {
    const half = this.load(low, 'low');
    this.code.get(pointer).get(half).simd(LOAD_LANE).offset(offset).byte(1);
    return this.define(V128);
  }

  /** Stores that lane, or both. */
  store([pointer, offset]: Place, value: Local, lane?: 0 | 1): void {
    this.code.get(pointer).get(value);
    if (lane === undefined) this.code.simd(STORE).offset(offset);
    else this.code.simd(STORE_LANE).offset(offset).byte(lane);
  }

  /** Takes the turns from `first` up to `end`, a multiple of `atOnce`, which is how often the body is written out. */
  repeat(first: number, end: number, atOnce: number, body: (turn: Turn) => void): void {
    if (end <= first) return;
    this.isHot ||= end - first >= MANY_TURNS;
    /** For each step, the bytes that its pointers have moved. A pointer is then one sum, which needs no widening. */
    const counters = new Map([[8, this.integer(0)]]);
    const pointers = new Map<string, Local>();
    const outside = this.code;
    this.constants.clear();
    this.outside = outside;
    this.code = new Bytes();
    for (let phase = 0; phase < atOnce; phase++) {
      body((start, step) => {
        // An offset cannot be negative, so a falling pointer stands at the last of its turns.
        const base = step < 0 ? atOnce - 1 : 0;
        const key = `${start} ${step}`;
        if (!counters.has(step)) counters.set(step, this.integer(0));
        if (!pointers.has(key)) {
          const origin = this.integer(start + step * (first + base));
          this.code
            .get(origin)
            .get(counters.get(step) as Local)
            .byte(I32_ADD);
          pointers.set(key, this.define(I32));
        }
        return [pointers.get(key) as Local, step * (phase - base)];
      });
    }
    for (const [step, counter] of counters)
      this.code
        .get(counter)
        .byte(I32_CONST)
        .signed(step * atOnce)
        .byte(I32_ADD)
        .set(counter);
    // The first counter serves only a loop that has no other.
    const [step, counter] = [...counters][counters.size - 1];
    const last = this.integer(step * (end - first));
    this.code.get(counter).get(last).byte(I32_UNEQUAL).byte(BRANCH_IF).byte(0).byte(END);
    this.code = outside.byte(LOOP).byte(VOID).append(this.code);
    this.outside = undefined;
    this.constants.clear();
  }

  /** Takes `count` turns, `atOnce` at a time. Some are always left over, so that the code is the same for all large counts. */
  unrolled(count: number, atOnce: number, body: (turn: Turn) => void): void {
    const whole = atOnce > 1 && count >= MANY_TURNS ? count - 1 - ((count - 1) % atOnce) : 0;
    this.repeat(0, whole, atOnce, body);
    this.repeat(whole, count, 1, body);
  }

  /** The function, at work in that arena. It returns 1, unless a lane of `verdict` is 0. */
  finish(arena: Arena, verdict?: Local): () => number {
    if (verdict === undefined) this.code.byte(I32_CONST).byte(1);
    else this.code.get(verdict).simd(ALL_TRUE);
    const { run } = arena.bind<{ run(block: number): number }>(moduleOf(this.types, this.code.byte(END), this.isHot));
    const block = arena.zeros(this.parameters.length);
    block.set(this.parameters);
    const address = block.byteOffset;
    return () => run(address);
  }

  private integer(value: number): Local {
    const offset = 8 * this.parameters.push(value, 0) - 16;
    return this.hoisted(() => {
      this.code.get(BLOCK).byte(F64_LOAD).offset(offset).byte(TRUNCATE);
      return this.define(I32);
    });
  }

  /** A new local for the value on the stack. */
  private define(type: number): Local {
    const local = this.types.push(type);
    this.code.set(local);
    return local;
  }
}

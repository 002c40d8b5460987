/**
 * Writes one WebAssembly function on vectors of two doubles. Every value is a local of its own, which the engine maps to
 * registers. Numbers and addresses are not written into the code: the function reads them from a block of parameters.
 */
import { keptCode } from '../loops/kept-code.js';
import type { Arena } from './arena.js';

/** The index of a local. */
export type Local = number;

const [I32, V128] = [0x7f, 0x7b];
const [GET, SET, SIMD] = [0x20, 0x21, 0xfd];
const OPERATIONS = {
  less: 73,
  and: 78,
  abs: 236,
  sqrt: 239,
  add: 240,
  sub: 241,
  mul: 242,
  div: 243,
  max: 247,
} as const;
const LOADS = { both: 0, splat: 10, low: 93 } as const;
const ALIGNED_TO_8 = 3;
const BLOCK: Local = 0;

/** LEB128, with a further byte where the number would otherwise read as negative. */
export function encoded(value: number, signed = false): number[] {
  const [low, rest] = [value & 0x7f, value >> 7];
  return rest === (signed && low & 0x40 ? -1 : 0) ? [low] : [low | 0x80, ...encoded(rest, signed)];
}

const sized = (bytes: number[]): number[] => encoded(bytes.length).concat(bytes);
const named = (name: string): number[] => sized([...Buffer.from(name)]);

/** A module that imports env.memory and exports run(i32): i32. */
const HEAD = [
  [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
  [1, ...sized([1, 0x60, 1, I32, 1, I32])],
  [2, ...sized([1, ...named('env'), ...named('memory'), 2, 0, 0])],
  [3, ...sized([1, 0])],
  [7, ...sized([1, ...named('run'), 0, 0])],
].flat();

const moduleOf = keptCode((source) => new WebAssembly.Module(Buffer.from(source, 'latin1')));

export class Assembler {
  private code: number[] = [];
  /** The code before the loop that is being written. */
  private outside: number[] | undefined;
  private readonly types: number[] = [];
  private readonly parameters: number[] = [];
  private readonly constants = new Map<string, Local>();

  /** A whole number, such as an address. */
  integer(value: number): Local {
    const place = this.parameters.push(value, 0) - 2;
    // f64.load, i32.trunc_f64_s
    return this.hoisted(() => this.define(I32, GET, BLOCK, 0x2b, ALIGNED_TO_8, ...encoded(8 * place), 0xaa));
  }

  constant(low: number, high = low): Local {
    const key = `${low} ${high}`;
    const local =
      this.constants.get(key) ?? this.hoisted(() => this.load(BLOCK, 8 * this.parameters.push(low, high) - 16));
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
    return this.define(V128, ...this.get(start));
  }

  assign(variable: Local, value: Local): void {
    this.code.push(...this.get(value), SET, ...encoded(variable));
  }

  /** base + factor · index, for whole numbers. */
  advanced(base: Local, index: Local, factor: number): Local {
    return this.define(I32, ...this.get(base, index), 0x41, ...encoded(factor, true), 0x6c, 0x6a);
  }

  /** `max` gives its first operand if either is NaN. */
  apply(operation: keyof typeof OPERATIONS, ...operands: Local[]): Local {
    const taken = operation === 'sqrt' ? [operands[0]] : operands;
    return this.define(V128, ...this.get(...taken), SIMD, ...encoded(OPERATIONS[operation]));
  }

  /** a − b · c */
  less(a: Local, b: Local, c: Local): Local {
    return this.apply('sub', a, this.apply('mul', b, c));
  }

  /** That lane of `first`, then that lane of `second`. */
  lanes(first: Local, low: 0 | 1, second: Local, high: 0 | 1): Local {
    const bytes = [low, 2 + high].flatMap((lane) => Array.from({ length: 8 }, (_, k) => 8 * lane + k));
    return this.define(V128, ...this.get(first, second), SIMD, 13, ...bytes);
  }

  load(address: Local, offset: number, kind: keyof typeof LOADS = 'both'): Local {
    return this.define(V128, ...this.get(address), SIMD, LOADS[kind], ALIGNED_TO_8, ...encoded(offset));
  }

  /** One number from each of two places. */
  gather(low: Local, lowOffset: number, high: Local, highOffset: number): Local {
    const half = this.load(low, lowOffset, 'low');
    return this.define(V128, ...this.get(high, half), SIMD, 87, ALIGNED_TO_8, ...encoded(highOffset), 1);
  }

  /** Stores that lane, or both. */
  store(address: Local, offset: number, value: Local, lane?: 0 | 1): void {
    this.code.push(...this.get(address, value), SIMD, lane === undefined ? 11 : 91, ALIGNED_TO_8, ...encoded(offset));
    if (lane !== undefined) this.code.push(lane);
  }

  /** Repeats the body. Its counter starts at 0 and rises by `step`. Loops do not nest. */
  repeat(count: number, step: number, body: (counter: Local) => void): void {
    if (count <= 0) return;
    const [counter, end] = [this.define(I32, 0x41, 0), this.integer(count * step)];
    this.constants.clear();
    const outside = this.code;
    [this.outside, this.code] = [outside, []];
    body(counter);
    // loop … local.tee, i32.ne, br_if, end
    const next = [...this.get(counter), 0x41, ...encoded(step, true), 0x6a, 0x22, ...encoded(counter)];
    this.code = outside.concat(0x03, 0x40, this.code, next, this.get(end), 0x47, 0x0d, 0, 0x0b);
    this.outside = undefined;
    this.constants.clear();
  }

  /** The function, at work in that arena. It returns 1, unless a lane of `verdict` is 0. */
  finish(arena: Arena, verdict?: Local): () => number {
    const result = verdict === undefined ? [0x41, 1] : [...this.get(verdict), SIMD, ...encoded(195)];
    const locals = this.types.flatMap((type) => [1, type]);
    const body = encoded(this.types.length).concat(locals, this.code, result, 0x0b);
    const source = Buffer.from(HEAD.concat(10, sized([1].concat(sized(body))))).toString('latin1');
    const { run } = arena.bind<{ run(block: number): number }>(moduleOf(source));
    const block = arena.zeros(this.parameters.length);
    block.set(this.parameters);
    const address = block.byteOffset;
    return () => run(address);
  }

  private get(...locals: Local[]): number[] {
    const bytes: number[] = [];
    for (const local of locals) bytes.push(GET, ...encoded(local));
    return bytes;
  }

  private define(type: number, ...code: number[]): Local {
    const local = this.types.push(type);
    this.code.push(...code, SET, ...encoded(local));
    return local;
  }
}

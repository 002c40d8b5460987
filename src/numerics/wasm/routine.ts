/**
 * Writes the WebAssembly functions of the transforms and of dense products. Unlike the loops of a Workspace, each is written once in a thread
 * and serves every size: it takes the address of a block of 32-bit words that holds its counts and addresses.
 */
import { Bytes, canFuse, FUSED, I32, moduleOf, V128 } from './module.js';

/** The index of a local. */
export type Local = number;

/** A vector of two doubles, or minus that vector: a change of sign rides on the next sum, and costs nothing. */
export interface Value {
  readonly local: Local;
  readonly negated?: boolean;
  /** The factors, if it is a product, which a sum may then take in one instruction. */
  readonly factors?: readonly Value[];
}

const [TEE, INTEGER, SUM, END] = [0x22, 0x41, 0x6a, 0x0b];
const [NEGATE, ADD, SUBTRACT, MULTIPLY] = [237, 240, 241, 242];
const BLOCK: Local = 0;

/** What an instance of `routineModule` exports. */
export interface RoutineExports {
  run(block: number): void;
}

export class Routine {
  private readonly code = new Bytes();
  private readonly types: number[] = [];

  /** That word of the block, or of the memory at an address. */
  word(index: number, address = BLOCK): Local {
    return this.define(
      I32,
      this.get(address)
        .byte(0x28)
        .byte(2)
        .unsigned(4 * index),
    );
  }

  integer(value: number): Local {
    return this.define(I32, this.code.byte(INTEGER).signed(value));
  }

  offset(address: Local, bytes: Local): Local {
    return this.define(I32, this.get(address, bytes).byte(SUM));
  }

  advance(address: Local, bytes: Local): void {
    this.get(address, bytes).byte(SUM).set(address);
  }

  /** A copy that `advance` may change. */
  pointer(start: Local): Local {
    return this.define(I32, this.get(start));
  }

  /** `count` addresses, `stride` apart. */
  strided(first: Local, stride: Local, count: number): Local[] {
    const places = [first];
    while (places.length < count) places.push(this.offset(places[places.length - 1], stride));
    return places;
  }

  /** Adds a value to one that `constant` made, in place. */
  accumulate(total: Value, term: Value): void {
    this.get(this.plain(this.add(total, term))).set(total.local);
  }

  /** Writes the body, and repeats it until `counter`, which rises by `step` after it, is `end`. */
  repeat(counter: Local, step: Local, end: Local, body: () => void): void {
    this.code.byte(0x03).byte(0x40);
    body();
    // i32.ne, br_if
    this.get(counter, step).byte(SUM).byte(TEE).unsigned(counter).get(end).byte(0x47).byte(0x0d).byte(0).byte(END);
  }

  constant(value: number): Value {
    const bytes = new Uint8Array(Float64Array.of(Math.abs(value), Math.abs(value)).buffer);
    return { local: this.define(V128, this.literal(this.code.simd(12), bytes)), negated: value < 0 };
  }

  load(address: Local, offset: number): Value {
    return { local: this.define(V128, this.get(address).simd(0).offset(offset)) };
  }

  /** One number in both lanes. */
  splat(address: Local, offset: number): Value {
    // V8 would keep each offset of this instruction in a register of its own.
    const place = offset === 0 ? address : this.offset(address, this.integer(offset));
    return { local: this.define(V128, this.get(place).simd(10).offset(0)) };
  }

  store(address: Local, offset: number, value: Value): void {
    this.get(address, this.plain(value)).simd(11).offset(offset);
  }

  add(first: Value, second: Value): Value {
    // Of two products, one that is positive stays, so that the sum needs no change of sign.
    const [product, rest] = second.factors && !(first.factors && first.negated) ? [second, first] : [first, second];
    if (product.factors && canFuse()) {
      const operation = !product.negated === !rest.negated ? FUSED.add : FUSED.sub;
      return { local: this.apply(operation, ...product.factors, rest), negated: rest.negated };
    }
    if (!first.negated === !second.negated) return { local: this.apply(ADD, first, second), negated: first.negated };
    return { local: first.negated ? this.apply(SUBTRACT, second, first) : this.apply(SUBTRACT, first, second) };
  }

  sub(first: Value, second: Value): Value {
    return this.add(first, negative(second));
  }

  mul(first: Value, second: Value): Value {
    return {
      local: this.apply(MULTIPLY, first, second),
      negated: !first.negated !== !second.negated,
      factors: [first, second],
    };
  }

  /** That lane of each. */
  lanes(first: Value, second: Value, lane: 0 | 1): Value {
    const bytes = [lane, 2 + lane].flatMap((start) => Array.from({ length: 8 }, (_, k) => 8 * start + k));
    return { local: this.define(V128, this.literal(this.get(this.plain(first), this.plain(second)).simd(13), bytes)) };
  }

  /** Optimised at once. */
  module(): WebAssembly.Module {
    return moduleOf(this.types, this.code.byte(INTEGER).byte(0).byte(END), true);
  }

  private plain(value: Value): Local {
    return value.negated ? this.apply(NEGATE, value) : value.local;
  }

  private apply(operation: number, ...operands: Value[]): Local {
    const locals = operands.map(({ local }) => local);
    return this.define(V128, this.get(...locals).simd(operation));
  }

  private get(...locals: Local[]): Bytes {
    for (const local of locals) this.code.get(local);
    return this.code;
  }

  private literal(code: Bytes, bytes: Iterable<number>): Bytes {
    for (const byte of bytes) code.byte(byte);
    return code;
  }

  /** A new local for the value that the code has left on the stack. */
  private define(type: number, code: Bytes): Local {
    const local = this.types.push(type);
    code.set(local);
    return local;
  }
}

export function negative(value: Value): Value {
  return { ...value, negated: !value.negated };
}

export function routineModule(write: (code: Routine) => void): WebAssembly.Module {
  const code = new Routine();
  write(code);
  return code.module();
}

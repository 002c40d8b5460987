/**
 * Writes the WebAssembly functions of the transforms and of dense products. Unlike the loops of a Workspace, each is written once in a thread
 * and serves every size: it takes the address of a block of 32-bit words that holds its counts and addresses.
 */
import { setFlagsFromString } from 'node:v8';
import { encoded } from './assembler.js';

/** The index of a local. */
export type Local = number;

/** A vector of two doubles, or minus that vector: a change of sign rides on the next sum, and costs nothing. */
export interface Value {
  readonly local: Local;
  readonly negated?: boolean;
  /** The factors, if it is a product, which a sum may then take in one instruction. */
  readonly factors?: readonly Value[];
}

const [I32, V128] = [0x7f, 0x7b];
const [GET, SET, TEE, INTEGER, SUM, SIMD] = [0x20, 0x21, 0x22, 0x41, 0x6a, 0xfd];
const [NEGATE, ADD, SUBTRACT, MULTIPLY, PRODUCT_PLUS, PRODUCT_FROM] = [237, 240, 241, 242, 263, 264];
const BLOCK: Local = 0;

const sized = (bytes: number[]): number[] => encoded(bytes.length).concat(bytes);
const named = (name: string): number[] => sized([...Buffer.from(name)]);
/** A section with one entry. */
const listed = (entry: number[]): number[] => sized([1].concat(entry));

export class Routine {
  private readonly code: number[] = [];
  private readonly types: number[] = [];

  constructor(private readonly fuses: boolean) {}

  /** That word of the block, or of the memory at an address. */
  word(index: number, address = BLOCK): Local {
    return this.define(I32, [address], 0x28, 2, ...encoded(4 * index));
  }

  integer(value: number): Local {
    return this.define(I32, [], INTEGER, ...encoded(value, true));
  }

  offset(address: Local, bytes: Local): Local {
    return this.define(I32, [address, bytes], SUM);
  }

  advance(address: Local, bytes: Local): void {
    this.get(address, bytes);
    this.code.push(SUM, SET, ...encoded(address));
  }

  /** A copy that `advance` may change. */
  pointer(start: Local): Local {
    return this.define(I32, [start]);
  }

  /** `count` addresses, `stride` apart. */
  strided(first: Local, stride: Local, count: number): Local[] {
    const places = [first];
    while (places.length < count) places.push(this.offset(places[places.length - 1], stride));
    return places;
  }

  /** Adds a value to one that `constant` made, in place. */
  accumulate(total: Value, term: Value): void {
    this.get(this.plain(this.add(total, term)));
    this.code.push(SET, ...encoded(total.local));
  }

  /** Writes the body, and repeats it until `counter`, which rises by `step` after it, is `end`. */
  repeat(counter: Local, step: Local, end: Local, body: () => void): void {
    this.code.push(0x03, 0x40);
    body();
    this.get(counter, step);
    this.code.push(SUM, TEE, ...encoded(counter), GET, ...encoded(end), 0x47, 0x0d, 0, 0x0b);
  }

  constant(value: number): Value {
    const bytes = new Uint8Array(Float64Array.of(Math.abs(value), Math.abs(value)).buffer);
    return { local: this.define(V128, [], SIMD, 12, ...bytes), negated: value < 0 };
  }

  load(address: Local, offset: number): Value {
    return { local: this.define(V128, [address], SIMD, 0, 3, ...encoded(offset)) };
  }

  /** One number in both lanes. */
  splat(address: Local, offset: number): Value {
    // V8 would keep each offset of this instruction in a register of its own.
    const place = offset === 0 ? address : this.offset(address, this.integer(offset));
    return { local: this.define(V128, [place], SIMD, 10, 3, 0) };
  }

  store(address: Local, offset: number, value: Value): void {
    this.get(address, this.plain(value));
    this.code.push(SIMD, 11, 3, ...encoded(offset));
  }

  add(first: Value, second: Value): Value {
    // Of two products, one that is positive stays, so that the sum needs no change of sign.
    const [product, rest] = second.factors && !(first.factors && first.negated) ? [second, first] : [first, second];
    if (this.fuses && product.factors) {
      const operation = !product.negated === !rest.negated ? PRODUCT_PLUS : PRODUCT_FROM;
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
    return { local: this.define(V128, [this.plain(first), this.plain(second)], SIMD, 13, ...bytes) };
  }

  body(): number[] {
    return sized(encoded(this.types.length).concat(...this.types.map((type) => [1, type]), this.code, 0x0b));
  }

  private plain(value: Value): Local {
    return value.negated ? this.apply(NEGATE, value) : value.local;
  }

  private apply(operation: number, ...operands: Value[]): Local {
    const locals = operands.map(({ local }) => local);
    return this.define(V128, locals, SIMD, ...encoded(operation));
  }

  private get(...locals: Local[]): void {
    for (const local of locals) this.code.push(GET, ...encoded(local));
  }

  private define(type: number, operands: Local[], ...code: number[]): Local {
    const local = this.types.push(type);
    this.get(...operands);
    this.code.push(...code, SET, ...encoded(local));
    return local;
  }
}

export function negative(value: Value): Value {
  return { ...value, negated: !value.negated };
}

/** A module that imports env.memory and exports the routine under that name. */
function bytesOf(name: string, fuses: boolean, write: (code: Routine) => void): Uint8Array<ArrayBuffer> {
  const code = new Routine(fuses);
  write(code);
  const sections = [
    [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    [1, ...listed([0x60, 1, I32, 0])],
    [2, ...listed([...named('env'), ...named('memory'), 2, 0, 0])],
    [3, ...listed([0])],
    [7, ...listed([...named(name), 0, 0])],
    [10].concat(listed(code.body())),
  ];
  return Uint8Array.from(sections.flat());
}

let fusing: boolean | undefined;

/** Whether a · b + c can be one instruction. Node 20 has that behind a flag, and its drafts ordered the operands otherwise. */
function canFuse(): boolean {
  const bytes = bytesOf('probe', true, (code) => {
    const [at, product, three] = [code.integer(0), code.mul(code.constant(5), code.constant(7)), code.constant(3)];
    code.store(at, 0, code.mul(code.add(product, three), code.sub(three, product)));
  });
  if (!WebAssembly.validate(bytes)) setFlagsFromString('--experimental-wasm-relaxed-simd');
  try {
    const memory = new WebAssembly.Memory({ initial: 1 });
    (new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } }).exports.probe as () => void)();
    return new Float64Array(memory.buffer)[0] === 38 * -32;
  } catch {
    return false;
  }
}

/** The name is the one that profiles show. */
export function moduleOf(name: string, write: (code: Routine) => void): WebAssembly.Module {
  fusing ??= canFuse();
  const bytes = bytesOf(name, fusing, write);
  // V8 would start on its baseline compiler, whose code takes over twice as long, and replace it at some later time.
  setFlagsFromString('--no-liftoff --no-wasm-lazy-compilation');
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    setFlagsFromString('--liftoff --wasm-lazy-compilation');
  }
}

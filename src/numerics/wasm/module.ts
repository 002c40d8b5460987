/** The binary format of WebAssembly, as far as a module of one function needs it. */
import { setFlagsFromString } from 'node:v8';
import { keptCode } from '../loops/kept-code.js';

export const [I32, V128] = [0x7f, 0x7b];
const ALIGNED_TO_8 = 3;

export class Bytes {
  private bytes = Buffer.allocUnsafe(256);
  private length = 0;

  byte(value: number): this {
    if (this.length === this.bytes.length) this.bytes = Buffer.concat([this.bytes], 4 * this.length);
    this.bytes[this.length++] = value;
    return this;
  }

  /** LEB128 */
  unsigned(value: number): this {
    return value < 0x80 ? this.byte(value) : this.byte(0x80 | (value & 0x7f)).unsigned(value >> 7);
  }

  signed(value: number): this {
    return value >= -0x40 && value < 0x40
      ? this.byte(value & 0x7f)
      : this.byte(0x80 | (value & 0x7f)).signed(value >> 7);
  }

  get(local: number): this {
    return this.byte(0x20).unsigned(local);
  }

  set(local: number): this {
    return this.byte(0x21).unsigned(local);
  }

  simd(operation: number): this {
    return this.byte(0xfd).unsigned(operation);
  }

  /** What follows a load or a store. */
  offset(bytes: number): this {
    return this.byte(ALIGNED_TO_8).unsigned(bytes);
  }

  append(other: Bytes): this {
    const length = this.length + other.length;
    if (length > this.bytes.length) this.bytes = Buffer.concat([this.bytes], 2 * length);
    other.bytes.copy(this.bytes, this.length, 0, other.length);
    this.length = length;
    return this;
  }

  sized(other: Bytes): this {
    return this.unsigned(other.length).append(other);
  }

  /** One letter a byte. */
  text(): string {
    return this.bytes.toString('latin1', 0, this.length);
  }
}

const named = (name: string): number[] => [name.length, ...Buffer.from(name)];
const section = (id: number, ...bytes: number[]): number[] => [id, bytes.length, ...bytes];

/** It imports env.memory and exports run(i32): i32. */
const HEAD = Buffer.from([
  ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
  ...section(1, 1, 0x60, 1, I32, 1, I32),
  ...section(2, 1, ...named('env'), ...named('memory'), 2, 0, 0),
  ...section(3, 1, 0),
  ...section(7, 1, ...named('run'), 0, 0),
]).toString('latin1');

const compiled = keptCode((source, isHot) => {
  const compile = (): WebAssembly.Module => new WebAssembly.Module(Buffer.from(HEAD + source, 'latin1'));
  return isHot ? optimising(compile) : compile();
});

/**
 * V8 starts on its baseline compiler, whose code takes several times as long, and replaces it when a background thread
 * gets round to it. A module that is compiled within this function has its full speed from the first call.
 */
export function optimising<Result>(compile: () => Result): Result {
  setFlagsFromString('--no-liftoff --no-wasm-lazy-compilation');
  try {
    return compile();
  } finally {
    setFlagsFromString('--liftoff --wasm-lazy-compilation');
  }
}

/** The module whose function has locals of these types and this code. */
export function moduleOf(types: readonly number[], code: Bytes, isHot = false): WebAssembly.Module {
  const body = new Bytes().unsigned(types.length);
  for (const type of types) body.byte(1).byte(type);
  const functions = new Bytes().byte(1).sized(body.append(code));
  return compiled(new Bytes().byte(10).sized(functions).text(), isHot);
}

/** c + a · b and c − a · b, from a, b and c. */
export const FUSED = { add: 263, sub: 264 } as const;

let fusing: boolean | undefined;

/** Whether those can be used. Node 20 has them behind a flag, and their drafts ordered the operands otherwise. */
export function canFuse(): boolean {
  if (fusing !== undefined) return fusing;
  const code = new Bytes();
  for (const operation of Object.values(FUSED)) {
    for (const value of [5, 7, 3]) code.byte(0x41).byte(value).byte(0xb7).simd(20);
    code.simd(operation);
  }
  // The product of the two results, as an integer.
  code.simd(242).simd(33).byte(0).byte(0xaa).byte(0x0b);
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--experimental-wasm-relaxed-simd');
  try {
    const { exports } = new WebAssembly.Instance(moduleOf([], code), {
      env: { memory: new WebAssembly.Memory({ initial: 0 }) },
    });
    fusing = (exports.run as (block: number) => number)(0) === 38 * -32;
  } catch {
    fusing = false;
  }
  return fusing;
}

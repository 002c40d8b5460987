/**
 * The checked build of the kernels, switched on by WAVECHECK_CHECKED=SEED. It makes a fault of memory loud:
 * - all that is not an array holds NaN, so a stray read spoils the result;
 * - that poison is verified, so a stray write throws;
 * - when a run ends its memory is poisoned, and its kernels throw, so nothing can survive it unnoticed;
 * - at seeded random calls it tries to grow the memory, grows and drops another, and collects the garbage.
 * A sound run gives the same bits as without it.
 */
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Both halves of a signalling NaN. Arithmetic changes its bits, so even poison that is written back shows. */
const POISON = 0x7ff4dead;
/** A vector loop may store this many numbers past the end of an array. They are poisoned, but not verified. */
const OVERRUN = 1;
/** One call in so many is followed by a look at the guards, and one look in so many by an upheaval. */
const CALLS_A_LOOK = 64;
const LOOKS_AN_UPHEAVAL = 256;
/** The words that are verified after the last array, until the run ends. */
const LAST_GUARD = 64;

let state = 0;
let collect: (() => void) | undefined;
/** The memories of the run in progress. */
let opened: Inspector[] | undefined;

/** What the checked build has done in this thread. */
export const checkedCounts = { memories: 0, looks: 0, upheavals: 0 };

function oneIn(count: number): boolean {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return state < 2 ** 32 / count;
}

/** Makes one run. In the checked build, all the memory that it opened is then verified and poisoned. */
export function checkedRun<Result>(run: () => Result): Result {
  const [outer, own] = [opened, [] as Inspector[]];
  opened = own;
  try {
    return run();
  } finally {
    opened = outer;
    for (const inspector of own) inspector.release();
  }
}

export class Inspector {
  private readonly words: Uint32Array;
  /** Where each array starts and ends, in words. */
  private readonly blocks: (readonly [start: number, end: number])[] = [];
  private calls = 0;
  private released = false;

  private constructor(private readonly memory: WebAssembly.Memory) {
    this.words = new Uint32Array(memory.buffer).fill(POISON);
  }

  /** Undefined unless the checked build is on. */
  static of(memory: WebAssembly.Memory): Inspector | undefined {
    const seed = process.env.WAVECHECK_CHECKED;
    if (!seed || seed === '0') return undefined;
    if (checkedCounts.memories++ === 0) for (const letter of seed) state = Math.imul(state, 31) + letter.charCodeAt(0);
    const inspector = new Inspector(memory);
    opened?.push(inspector);
    return inspector;
  }

  admit(array: Float64Array): void {
    this.verify(array.byteOffset / 4 + 2 * array.length + LAST_GUARD);
    this.blocks.push([array.byteOffset / 4, array.byteOffset / 4 + 2 * array.length]);
    array.fill(0);
  }

  watch(exports: WebAssembly.Exports): object {
    const watched = Object.entries(exports).map(([name, kernel]) => [
      name,
      (...args: number[]) => {
        if (this.released) throw new Error(`The kernel ${name} was called on the memory of a run that has ended.`);
        const result = (kernel as (...args: number[]) => unknown)(...args);
        if (this.calls++ < CALLS_A_LOOK || oneIn(CALLS_A_LOOK)) this.look();
        return result;
      },
    ]);
    return Object.fromEntries(watched);
  }

  release(): void {
    this.released = true;
    this.verify(this.words.length);
    this.words.fill(POISON);
  }

  private look(): void {
    checkedCounts.looks++;
    this.verify((this.blocks.at(-1)?.[1] ?? 0) + LAST_GUARD);
    if (oneIn(LOOKS_AN_UPHEAVAL)) this.upheave();
  }

  /** Verifies the poison before that word. */
  private verify(limit: number): void {
    const { words, blocks } = this;
    if (words.length === 0) throw new Error('A memory of the kernels has grown, which detached its arrays.');
    for (let block = 0; block <= blocks.length; block++) {
      const end = block < blocks.length ? blocks[block][0] : Math.min(limit, words.length);
      for (let at = block === 0 ? 0 : blocks[block - 1][1] + 2 * OVERRUN; at < end; at++) {
        if (words[at] === POISON) continue;
        throw new Error(`A kernel wrote outside its arrays: at byte ${4 * at}, after ${block} of ${blocks.length}.`);
      }
    }
  }

  private upheave(): void {
    checkedCounts.upheavals++;
    const other = new WebAssembly.Memory({ initial: 1 });
    other.grow(this.words.length >> 14);
    new Uint32Array(other.buffer).fill(POISON);
    try {
      this.memory.grow(1);
    } catch {
      // As it must: an arena has a fixed size.
    }
    if (!collect) {
      setFlagsFromString('--expose-gc');
      collect = runInNewContext('gc') as () => void;
    }
    collect();
    this.verify(0);
  }
}

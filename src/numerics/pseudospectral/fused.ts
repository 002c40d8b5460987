/** The transforms of plan.ts in WebAssembly, with the pointwise work riding in their first and last passes. */
import { Arena, asWords, footprint } from '../wasm/arena.js';
import { type Routine, type RoutineExports, routineModule } from '../wasm/routine.js';
import { PAIR } from './butterflies.js';
import {
  arraysOf,
  type ModeFormula,
  type NodeFormula,
  type Operands,
  type Pseudospectral,
  type Shape,
} from './formula.js';
import { writeInnerPass, writeModeLoop, writeNodeLoop, writeOuterPass } from './passes.js';
import { type Plan, planOf, RECORD, radicesOf } from './plan.js';

/** In bytes. A block of this size takes all its remaining passes while it is in the first-level cache. */
const CACHED = 2 ** 14;
/** In signals: more than any scheme takes. Pages that are never written cost no memory. */
const ROOM = 48;
/** The numbers in one array of the routines' words. */
const WORDS_AT_ONCE = 256;

type Kernel = RoutineExports['run'];
type Call = readonly [kernel: Kernel, block: number];

/** Code alone, by the formula or pass and then by its name. */
const compiled = new WeakMap<object, Map<string, WebAssembly.Module>>();

function inTurn(calls: readonly Call[]): () => void {
  const [kernels, blocks] = [calls.map(([kernel]) => kernel), calls.map(([, block]) => block)];
  return () => {
    for (let i = 0; i < kernels.length; i++) kernels[i](blocks[i]);
  };
}

class Fused implements Pseudospectral {
  readonly modes: Int32Array;
  readonly counts: Uint8Array;
  readonly scale: number;
  private readonly plan: Plan;
  private readonly bound = new Map<WebAssembly.Module, Kernel>();
  /** Back and forward. */
  private readonly outerKernels: Kernel[];
  private readonly outerBlocks = new Map<Float64Array, number>();
  private words: Uint32Array = new Uint32Array();
  private usedWords = 0;

  constructor(
    private readonly arena: Arena,
    private readonly size: number,
    private readonly radices: readonly number[],
  ) {
    this.plan = planOf(size, radices, (length) => arena.zeros(length));
    this.modes = this.plan.modes;
    this.counts = this.plan.counts;
    this.scale = 1 / (2 * size);
    this.outerKernels = [false, true].map((forward) =>
      this.kernel(writeOuterPass, `outer${forward ? 'Forward' : 'Back'}${radices[0]}`, (code) =>
        writeOuterPass(code, radices[0], forward),
      ),
    );
  }

  /** The first write to a page is slow, so it is made here and not in a step. */
  zeros(length: number): Float64Array {
    return this.arena.zeros(length).fill(0);
  }

  signal(): Float64Array {
    return this.zeros(this.size);
  }

  toNodes(signal: Float64Array): void {
    this.outerPass(signal, false);
  }

  fromNodes(signal: Float64Array): void {
    this.outerPass(signal, true);
  }

  /** Depth first: a block and its mirror image go forward, through the formula and back while they are in the cache. */
  modeLoop<S extends Shape>(
    formula: ModeFormula<S>,
    operands: Operands<S>,
    from: Float64Array,
    to: readonly Float64Array[],
  ): () => void {
    const { radices, size } = this;
    const { records, mirrors, groupsBefore } = this.plan;
    const kernel = this.kernel(formula, 'modes', (code) => writeModeLoop(code, formula as ModeFormula));
    const arrays = [...arraysOf(formula.shape, operands), from, ...to];
    const calls: Call[] = [];
    /** The blocks that start at these points, before that pass. */
    const visit = (pass: number, starts: number[], points: number): void => {
      const isLeaf = pass === radices.length || points * PAIR <= CACHED;
      const passes = (signal: Float64Array, forward: boolean): void => {
        for (const start of starts) {
          const own: Call[] = [];
          // The outer pass belongs to the loop over the nodes.
          for (let next = pass, length = points; next < (isLeaf ? radices.length : pass + 1); length /= radices[next++])
            if (next > 0) own.push(this.innerPass(signal, forward, next, start, points, length));
          calls.push(...(forward ? own : own.reverse()));
        }
      };
      if (formula.receives) passes(from, true);
      if (isLeaf) {
        const [first, end] = [groupsBefore[starts[0]], groupsBefore[starts[0] + points]];
        calls.push([kernel, this.block([records.byteOffset + 8 * RECORD * first, PAIR * first, PAIR * end], arrays)]);
      }
      const part = points / radices[pass];
      for (let start = starts[0]; !isLeaf && start < starts[0] + points; start += part) {
        const mirror = mirrors[start] - (mirrors[start] % part);
        if (mirror >= start) visit(pass + 1, mirror === start ? [start] : [start, mirror], part);
      }
      for (const signal of to) passes(signal, false);
    };
    visit(0, [0], size / 4);
    return inTurn(calls);
  }

  nodeLoop<S extends Shape>(formula: NodeFormula<S>, operands: Operands<S>, signals: Float64Array[]): () => void {
    const [radix] = this.radices;
    const kernel = this.kernel(formula, `nodes${radix}`, (code) => writeNodeLoop(code, radix, formula as NodeFormula));
    const block = this.block([(8 * this.size) / radix], [...signals, ...arraysOf(formula.shape, operands)]);
    return () => kernel(block);
  }

  private outerPass(signal: Float64Array, forward: boolean): void {
    const block = this.outerBlocks.get(signal) ?? this.block([(8 * this.size) / this.radices[0]], [signal]);
    this.outerBlocks.set(signal, block);
    this.outerKernels[Number(forward)](block);
  }

  /** That pass over so many points from `start`, in blocks of that length. */
  private innerPass(
    signal: Float64Array,
    forward: boolean,
    pass: number,
    start: number,
    points: number,
    length: number,
  ): Call {
    const radix = this.radices[pass];
    const last = length === radix;
    const name = `${last ? 'last' : 'inner'}${forward ? 'Forward' : 'Back'}${radix}`;
    const kernel = this.kernel(writeInnerPass, name, (code) => writeInnerPass(code, radix, forward, last));
    const first = signal.byteOffset + PAIR * start;
    const factors = this.plan.factors[pass].byteOffset + 16 * (start / length) * (radix - 1);
    return [kernel, this.block([first, first + PAIR * points, (PAIR * length) / radix, factors], [])];
  }

  private kernel(owner: object, name: string, write: (code: Routine) => void): Kernel {
    const variants = compiled.get(owner) ?? new Map<string, WebAssembly.Module>();
    const module = variants.get(name) ?? routineModule(write);
    compiled.set(owner, variants.set(name, module));
    const kernel = this.bound.get(module) ?? this.arena.bind<RoutineExports>(module).run;
    this.bound.set(module, kernel);
    return kernel;
  }

  /** The address of these numbers followed by the addresses of these arrays. */
  private block(numbers: number[], arrays: readonly Float64Array[]): number {
    for (const array of arrays) {
      if (!this.arena.holds(array)) throw new RangeError('An operand does not lie in the memory of its transform.');
      numbers.push(array.byteOffset);
    }
    if (this.usedWords + numbers.length > this.words.length) {
      this.words = asWords(this.arena.zeros(WORDS_AT_ONCE));
      this.usedWords = 0;
    }
    this.words.set(numbers, this.usedWords);
    this.usedWords += numbers.length;
    return this.words.byteOffset + 4 * (this.usedWords - numbers.length);
  }
}

/** Undefined if the size does not suit or the kernels cannot run here. */
export function fusedSpace(size: number): Pseudospectral | undefined {
  const radices = radicesOf(size);
  const arena = radices && Arena.open(ROOM * footprint(size + 8) + 8 * WORDS_AT_ONCE);
  return arena && new Fused(arena, size, radices);
}

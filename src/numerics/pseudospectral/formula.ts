/** What a pseudospectral method does between its transforms, as formulas in named operands. */
import { type Complex, scaled } from '../loops/complex.js';
import { at, type Read, type Sequence } from '../loops/sequence.js';
import type { Modes } from '../tensor/modes.js';

/** A 'number' is the first element of an array, and may be changed between calls. */
export type Shape = Readonly<Record<string, 'complex' | 'real' | 'number'>>;
export type Operands<S extends Shape> = { [Name in keyof S]: S[Name] extends 'complex' ? Modes : Float64Array };
type Terms<S extends Shape> = { [Name in keyof S]: S[Name] extends 'complex' ? Complex : Sequence };

/** All values are taken before any is stored, so one array may serve as several operands. */
export interface ModeFormula<S extends Shape = Shape> {
  readonly shape: S;
  readonly receives: boolean;
  /** `received` holds the coefficients of a signal, over the space's `scale`. Each of `send` becomes those of a signal. */
  write(terms: Terms<S>, received: Complex): { set?: Partial<Record<keyof S, Complex>>; send?: Complex[] };
}

export interface NodeFormula<S extends Shape = Shape> {
  readonly shape: S;
  /** How many signals it takes. Its value replaces the first. */
  readonly signals: number;
  write(terms: Terms<S>, signals: Sequence[]): Sequence;
}

/** Code is compiled once for each formula, so keep it. */
export function onModes<const S extends Shape>(shape: S, write: ModeFormula<S>['write']): ModeFormula<S> {
  return { shape, receives: write.length > 1, write };
}

export function onNodes<const S extends Shape>(
  shape: S,
  signals: number,
  write: NodeFormula<S>['write'],
): NodeFormula<S> {
  return { shape, signals, write };
}

/** Keeps what it receives, times `scale`. */
export const RECEIVE = onModes({ spectrum: 'complex', scale: 'number' }, ({ scale }, received) => ({
  set: { spectrum: scaled(scale, received) },
}));

/** Keeps the formula for each choice of its parameters. */
export function memoised<Choice extends (number | boolean)[], Formula>(
  make: (...choice: Choice) => Formula,
): (...choice: Choice) => Formula {
  const made = new Map<string, Formula>();
  return (...choice) => {
    const key = choice.join();
    const formula = made.get(key) ?? make(...choice);
    made.set(key, formula);
    return formula;
  };
}

/** The arrays of the operands, in the order of the shape. */
export function arraysOf(shape: Shape, operands: Record<string, Modes | Float64Array>): Float64Array[] {
  const arrays: Float64Array[] = [];
  for (const name in shape) {
    const operand = operands[name];
    if (operand instanceof Float64Array) arrays.push(operand);
    else arrays.push(operand.re, operand.im);
  }
  return arrays;
}

/** The terms that read those arrays, or stand-ins for them, and the reads in the same order. */
export function termsOf(shape: Shape, arrays: Float64Array[] = []): { terms: Terms<Shape>; reads: Read[] } {
  const reads: Read[] = [];
  const next = (stride = 1): Read => reads[reads.push(at(arrays[reads.length] ?? new Float64Array(), 0, stride)) - 1];
  const terms = Object.entries(shape).map(([name, kind]) => [
    name,
    kind === 'complex' ? [next(), next()] : next(kind === 'real' ? 1 : 0),
  ]);
  return { terms: Object.fromEntries(terms), reads };
}

/** What a formula stores, with the read of each target. */
export function storesOf(terms: Terms<Shape>, set: Partial<Record<string, Complex>> = {}): [Read, Sequence][] {
  return Object.entries(set).flatMap(([name, value]) =>
    (terms[name] as unknown as Read[]).map((target, part): [Read, Sequence] => [target, (value as Complex)[part]]),
  );
}

/**
 * Transforms with the pointwise work between them. A signal passes between the loops over the modes and over the nodes in
 * a form of the space's own, and holds values at the nodes only after `toNodes` and before `fromNodes`.
 */
export interface Pseudospectral {
  /** The mode in each slot of a spectrum. Slot 0 holds the mean. A negative mode stands for its conjugate. */
  readonly modes: Int32Array;
  /** How many of the modes −size/2 < k ≤ size/2 each slot stands for in a sum over them. */
  readonly counts: Uint8Array;
  /** Turns what a formula receives into the c of  u_j = Σ c_k exp(2πi jk / size). */
  readonly scale: number;
  /** Every operand must come from here. */
  zeros(length: number): Float64Array;
  signal(): Float64Array;
  toNodes(signal: Float64Array): void;
  fromNodes(signal: Float64Array): void;
  /** The formula receives `from`, which it uses up, and sends to `to`, which may hold it. */
  modeLoop<S extends Shape>(
    formula: ModeFormula<S>,
    operands: Operands<S>,
    from: Float64Array,
    to: readonly Float64Array[],
  ): () => void;
  nodeLoop<S extends Shape>(formula: NodeFormula<S>, operands: Operands<S>, signals: Float64Array[]): () => void;
}

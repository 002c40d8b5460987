/** Writes the passes of the fused transform. plan.ts states the method, and fused.ts fills the blocks of words. */
import { at, type Read, type Sequence } from '../loops/sequence.js';
import { type Local, negative, type Routine, type Value } from '../wasm/routine.js';
import {
  conjugate,
  difference,
  forwardTransform,
  inverseTransform,
  loadPair,
  PAIR,
  type Pair,
  product,
  storePair,
  sum,
  timesMinusI,
} from './butterflies.js';
import { type ModeFormula, type NodeFormula, storesOf, termsOf } from './formula.js';
import { RECORD } from './plan.js';

const standIn = (): Read => at(new Float64Array());

/** Writes each part of a formula once. */
function evaluator(code: Routine, read: (place: Read) => Value): (sequence: Sequence) => Value {
  const known = new Map<Sequence, Value>();
  function fresh(sequence: Sequence): Value {
    if (typeof sequence === 'number') return code.constant(sequence);
    if (sequence.kind === 'read') return read(sequence);
    const { kind, left, right } = sequence;
    if (kind === 'sub' && left === 0) return negative(value(right));
    if (kind === 'add' || kind === 'sub' || kind === 'mul') return code[kind](value(left), value(right));
    throw new RangeError(`The fused transforms have no ${kind}.`);
  }
  function value(sequence: Sequence): Value {
    const found = known.get(sequence) ?? fresh(sequence);
    known.set(sequence, found);
    return found;
  }
  return value;
}

/** Words: the first block, the end of the last, the stride, the twiddle factors. In the `last` pass the stride is a pair. */
export function writeInnerPass(code: Routine, radix: number, forward: boolean, last: boolean): void {
  const [place, end, stride, factors] = [0, 1, 2, 3].map((index) => code.word(index));
  const factorOf = (j: number): Pair => [code.splat(factors, 16 * j - 16), code.splat(factors, 16 * j - 8)];
  function butterfly(factorAt: (j: number) => Pair): void {
    const places = last ? new Array<Local>(radix).fill(place) : code.strided(place, stride, radix);
    const offset = (j: number): number => (last ? j * PAIR : 0);
    const twiddled = (z: Pair, j: number): Pair => {
      if (j === 0) return z;
      const factor = factorAt(j);
      return product(code, z, forward ? factor : conjugate(factor));
    };
    const points = places.map((from, j) => {
      const z = loadPair(code, from, offset(j));
      return forward ? twiddled(z, j) : z;
    });
    (forward ? forwardTransform : inverseTransform)(code, points).forEach((z, j) => {
      storePair(code, places[j], offset(j), forward ? z : twiddled(z, j));
    });
  }
  const skip = last ? code.integer(radix * PAIR) : code.strided(stride, stride, radix - 1)[radix - 2];
  code.repeat(place, skip, end, () => {
    if (last) butterfly(factorOf);
    else {
      const shared = Array.from({ length: radix - 1 }, (_, j) => factorOf(j + 1));
      code.repeat(place, code.integer(PAIR), code.offset(place, stride), () => butterfly((j) => shared[j - 1]));
    }
    code.advance(factors, code.integer(16 * (radix - 1)));
  });
}

/** The first pass, which has no twiddle factors. Words: the stride, the signal. */
export function writeOuterPass(code: Routine, radix: number, forward: boolean): void {
  const [stride, place] = [code.word(0), code.word(1)];
  code.repeat(place, code.integer(PAIR), code.offset(place, stride), () => {
    const places = code.strided(place, stride, radix);
    const points = places.map((from) => loadPair(code, from));
    for (const [j, z] of (forward ? forwardTransform : inverseTransform)(code, points).entries())
      storePair(code, places[j], 0, z);
  });
}

/** The outer pass back, the formula, and the outer pass forward. Words: the stride, the signals, the operands. */
export function writeNodeLoop(code: Routine, radix: number, formula: NodeFormula): void {
  const { terms, reads } = termsOf(formula.shape);
  const signals = Array.from({ length: formula.signals }, standIn);
  const result = formula.write(terms, signals);
  const [stride, counter] = [code.word(0), code.integer(0)];
  const bases = new Map([...signals, ...reads].map((read, index) => [read, code.word(1 + index)]));
  const placesOf = (read: Read): Local[] => code.strided(code.offset(bases.get(read) as Local, counter), stride, radix);
  code.repeat(counter, code.integer(PAIR), stride, () => {
    const places = signals.map(placesOf);
    const values = places.map((own) =>
      inverseTransform(
        code,
        own.map((from) => loadPair(code, from)),
      ),
    );
    const valueAt = (j: number, part: number): Value =>
      evaluator(code, (read) => {
        if (signals.includes(read)) return values[signals.indexOf(read)][j][part];
        return read.stride === 0 ? code.splat(bases.get(read) as Local, 0) : code.load(placesOf(read)[j], 16 * part);
      })(result);
    const points = places[0].map((_, j): Pair => [valueAt(j, 0), valueAt(j, 1)]);
    for (const [j, z] of forwardTransform(code, points).entries()) storePair(code, places[0][j], 0, z);
  });
}

function transposed(code: Routine, [a, b]: Pair, [c, d]: Pair): Pair[] {
  return ([0, 1] as const).map((lane) => [code.lanes(a, c, lane), code.lanes(b, d, lane)]);
}

const rootOf = (code: Routine, record: Local): Pair => [code.splat(record, 8), code.splat(record, 16)];

/** Twice the modes (k, k + Q) and (k + 2Q, k + 3Q), from the points k and Q − k of the transform. */
function untangled(code: Routine, record: Local, point: Pair, mirror: Pair): Pair[] {
  const first = sum(code, point, conjugate(mirror));
  const second = product(code, timesMinusI(difference(code, point, conjugate(mirror))), rootOf(code, record));
  const [even, odd] = transposed(code, sum(code, first, second), difference(code, first, second));
  const shifted = product(code, odd, loadPair(code, record, 24));
  return [sum(code, even, shifted), difference(code, even, shifted)];
}

function tangled(code: Routine, record: Local, low: Pair, high: Pair): Pair[] {
  const odd = product(code, difference(code, low, high), conjugate(loadPair(code, record, 24)));
  const [plus, minus] = transposed(code, sum(code, low, high), odd);
  const first = sum(code, plus, minus);
  const [re, im] = product(code, difference(code, plus, minus), conjugate(rootOf(code, record)));
  return [difference(code, first, timesMinusI([re, im])), sum(code, conjugate(first), [im, re])];
}

/** Words: the first record, where it starts and ends in an operand, the operands, the signal received, those sent. */
export function writeModeLoop(code: Routine, formula: ModeFormula): void {
  const { terms, reads } = termsOf(formula.shape);
  const received = [standIn(), standIn()] as const;
  const { set, send = [] } = formula.write(terms, received);
  const stores = storesOf(terms, set);
  const [record, counter, end] = [0, 1, 2].map((index) => code.word(index));
  const bases = reads.map((_, index) => code.word(3 + index));
  const [from, ...to] = [received, ...send].map((_, index) => code.word(3 + reads.length + index));
  code.repeat(counter, code.integer(PAIR), end, () => {
    const points = [code.word(0, record), code.word(1, record)];
    const pointOf = (point: Local): Pair => loadPair(code, code.offset(from, point));
    const modes = formula.receives ? untangled(code, record, pointOf(points[0]), pointOf(points[1])) : [];
    const placeOf = (read: Read): Local => code.offset(bases[reads.indexOf(read)], counter);
    const [low, high] = [0, 1].map((half) => {
      const value = evaluator(code, (read) => {
        if (received.includes(read)) return modes[half][received.indexOf(read)];
        return read.stride === 0 ? code.splat(bases[reads.indexOf(read)], 0) : code.load(placeOf(read), 16 * half);
      });
      const results = stores.map(([, sequence]) => value(sequence));
      const sent = send.map(([re, im]): Pair => [value(re), value(im)]);
      for (const [k, [target]] of stores.entries()) code.store(placeOf(target), 16 * half, results[k]);
      return sent;
    });
    to.forEach((signal, k) => {
      for (const [j, z] of tangled(code, record, low[k], high[k]).entries())
        storePair(code, code.offset(signal, points[j]), 0, z);
    });
    code.advance(record, code.integer(8 * RECORD));
  });
}

/** Products of blocks that lie in a workspace, made again and again with no copies. */
import { asWords } from '../wasm/arena.js';
import { type Kernels, kernelModule } from '../wasm/kernels.js';
import { type Routine, type RoutineExports, routineModule } from '../wasm/routine.js';
import type { Workspace } from '../wasm/workspace.js';

/** Entry (i, j) is array[start + i · stride + j]. */
export interface Block {
  readonly array: Float64Array;
  readonly start: number;
  readonly stride: number;
}

/** out = a · b, where a is rows × inner and b is inner × columns. `out` must overlap neither. */
export interface BlockProduct {
  readonly a: Block;
  readonly b: Block;
  readonly out: Block;
  readonly rows: number;
  readonly inner: number;
  readonly columns: number;
}

/** The side of the square of the result that is held in registers. */
const TILE = 4;
const WORDS = 10;

const addressOf = ({ array, start, stride }: Block, row = 0, column = 0): number =>
  array.byteOffset + 8 * (start + row * stride + column);

function checkBlock({ array, start, stride }: Block, rows: number, columns: number): void {
  if (start < 0 || start + (rows - 1) * stride + columns > array.length) {
    throw new RangeError(`A block of ${rows} × ${columns} would leave its array of ${array.length}.`);
  }
}

/** Words: a, b and out, each with its stride; the end of a's rows; the bytes in a row of out and of a. */
function writeTiles(code: Routine): void {
  const [a, aStride, b, bStride, out, outStride, end, width, depth] = [0, 1, 2, 3, 4, 5, 6, 7, 8].map((k) =>
    code.word(k),
  );
  const [aSkip, outSkip] = [aStride, outStride].map((stride) => code.strided(stride, stride, TILE)[TILE - 1]);
  code.repeat(a, aSkip, end, () => {
    const column = code.integer(0);
    code.repeat(column, code.integer(8 * TILE), width, () => {
      const [left, right] = [code.pointer(a), code.offset(b, column)];
      const totals = Array.from({ length: TILE }, () => [code.constant(0), code.constant(0)]);
      code.repeat(left, code.integer(8), code.offset(a, depth), () => {
        const pair = [code.load(right, 0), code.load(right, 16)];
        code.strided(left, aStride, TILE).forEach((place, i) => {
          const factor = code.splat(place, 0);
          for (const k of [0, 1]) code.accumulate(totals[i][k], code.mul(factor, pair[k]));
        });
        code.advance(right, bStride);
      });
      code.strided(code.offset(out, column), outStride, TILE).forEach((place, i) => {
        for (const k of [0, 1]) code.store(place, 16 * k, totals[i][k]);
      });
    });
    code.advance(out, outSkip);
  });
}

/** The stretch of whole tiles, and then one that ends at the edge and so repeats part of the work. */
function tiled(length: number): [first: number, length: number][] {
  const rest = length % TILE;
  return rest === 0
    ? [[0, length]]
    : [
        [0, length - rest],
        [length - TILE, TILE],
      ];
}

function multiplyPlainly({ a, b, out, rows, inner, columns }: BlockProduct): void {
  const [left, right, result] = [a.array, b.array, out.array];
  for (let i = 0; i < rows; i++) {
    const row = out.start + i * out.stride;
    result.fill(0, row, row + columns);
    for (let k = 0; k < inner; k++) {
      const [factor, from] = [left[a.start + i * a.stride + k], b.start + k * b.stride];
      for (let j = 0; j < columns; j++) result[row + j] += factor * right[from + j];
    }
  }
}

let tiles: WebAssembly.Module | undefined;

/** A function that makes these products. */
export function blockProducts(workspace: Workspace, products: readonly BlockProduct[]): () => void {
  for (const { a, b, out, rows, inner, columns } of products) {
    checkBlock(a, rows, inner);
    checkBlock(b, inner, columns);
    checkBlock(out, rows, columns);
  }
  const table = workspace.zeros(2 * WORDS * products.length);
  const arena = workspace.arenaOf([{ array: table }, ...products.flatMap(({ a, b, out }) => [a, b, out])]);
  if (!arena || products.some(({ rows, inner, columns }) => Math.min(rows, columns) < TILE || inner === 0)) {
    return () => products.forEach(multiplyPlainly);
  }
  const calls = products.flatMap(({ a, b, out, rows, inner, columns }) =>
    tiled(rows).flatMap(([row, height]) =>
      tiled(columns).map(([column, width]) => [
        ...[addressOf(a, row), 8 * a.stride, addressOf(b, 0, column), 8 * b.stride],
        ...[addressOf(out, row, column), 8 * out.stride, addressOf(a, row + height), 8 * width, 8 * inner, 0],
      ]),
    ),
  );
  asWords(table).set(calls.flat());
  tiles ??= routineModule(writeTiles);
  const { run } = arena.bind<RoutineExports>(tiles);
  const [first, end] = [table.byteOffset, table.byteOffset + 4 * WORDS * calls.length];
  return () => {
    for (let block = first; block < end; block += 4 * WORDS) run(block);
  };
}

/** A function that sets out[i] to row i of a times row i of b. A stride of 0 repeats a row. */
export function rowProducts(workspace: Workspace, out: Float64Array, a: Block, b: Block, inner: number): () => void {
  for (const block of [a, b]) checkBlock(block, out.length, inner);
  const kernels = workspace.arenaOf([a, b, { array: out }])?.bind<Kernels>(kernelModule());
  const [to, left, right] = [out.byteOffset, addressOf(a), addressOf(b)];
  if (kernels) return () => kernels.dotRows(to, left, 8 * a.stride, right, 8 * b.stride, out.length, inner);
  return () => {
    for (let i = 0; i < out.length; i++) {
      const [first, second] = [a.start + i * a.stride, b.start + i * b.stride];
      let sum = 0;
      for (let k = 0; k < inner; k++) sum += a.array[first + k] * b.array[second + k];
      out[i] = sum;
    }
  };
}

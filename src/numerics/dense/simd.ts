// The dense kernels in WebAssembly. The operands are copied in, which costs n² beside the n³ of the work.
import { type Reserved, reserve } from '../wasm/arena.js';
import type { Elimination } from './elimination.js';

/** The numbers in the largest block that product.as.ts packs. */
const PACKED_BLOCK = 128 * 256;

/** The kernels work on 4 × 4 tiles. */
function wholeTiles(count: number): number {
  return 4 * Math.ceil(count / 4);
}

/** Undefined if the kernels cannot run here. */
export function simdLu(n: number): Elimination | undefined {
  const order = wholeTiles(Math.max(n, 1));
  // Rows a multiple of a large power of two apart would compete for the same few cache sets.
  const width = order % 16 === 0 ? order + 4 : order;
  const arena = reserve([order * width, order / 2, n, Math.min(order * order, PACKED_BLOCK)]);
  if (!arena) return undefined;
  const { kernels } = arena;
  const [a, pivots, x, packed] = arena.arrays;
  return {
    factor(matrix) {
      // The matrix goes in at the far end, and each row then moves forward to its place.
      const start = a.length - n * n;
      a.set(matrix, start);
      kernels.copyRows(a.byteOffset, 8 * width, a.byteOffset + 8 * start, 8 * n, n, 8 * n);
      // The padding is an identity block.
      for (let i = 0; i < order; i++) {
        for (let j = i < n ? n : 0; j < order; j++) a[i * width + j] = i === j ? 1 : 0;
      }
      return kernels.factorColumns(a.byteOffset, 8 * width, order, pivots.byteOffset, packed.byteOffset, 0, order);
    },
    solve(b) {
      x.set(b);
      kernels.substitute(a.byteOffset, 8 * width, n, pivots.byteOffset, x.byteOffset);
      b.set(x);
    },
  };
}

function head(array: Float64Array, length: number): Float64Array {
  return array.length === length ? array : array.subarray(0, length);
}

/** Works in the memory of `owner`, which it replaces if that is too small. Returns false if the kernels cannot run. */
export function simdProduct(
  owner: { memory?: Reserved },
  a: Float64Array,
  b: Float64Array,
  out: Float64Array,
  rows: number,
  inner: number,
  columns: number,
): boolean {
  // Whatever lies in the padding reaches only the rows and columns that are dropped.
  const width = wholeTiles(columns);
  const bStart = wholeTiles(rows) * inner;
  const cStart = wholeTiles(bStart + inner * columns);
  const end = cStart + wholeTiles(rows) * width;
  if (!owner.memory || owner.memory.arrays[0].length < end)
    owner.memory = reserve([Math.ceil(1.5 * end), PACKED_BLOCK]);
  if (!owner.memory) return false;
  const { kernels, arrays } = owner.memory;
  const data = arrays[0];
  const aAt = data.byteOffset;
  const bAt = aAt + 8 * bStart;
  const cAt = aAt + 8 * cStart;
  data.set(head(a, rows * inner));
  data.set(head(b, inner * columns), bStart);
  data.fill(0, cStart, end);
  kernels.addProduct(cAt, 8 * width, 1, aAt, 8 * inner, bAt, 8 * columns, rows, inner, columns, arrays[1].byteOffset);
  if (width !== columns) kernels.copyRows(cAt, 8 * columns, cAt, 8 * width, rows, 8 * columns);
  out.set(data.subarray(cStart, cStart + rows * columns));
  return true;
}

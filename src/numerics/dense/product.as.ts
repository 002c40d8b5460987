// The matrix product on row-major blocks. A stride is the distance between rows, in bytes.

/** The block of b that is packed at a time. At 256 kB it stays in the second-level cache. */
const BLOCK_DEPTH: usize = 128;
const BLOCK_WIDTH: usize = 256;

function addTo(at: usize, low: v128, high: v128): void {
  v128.store(at, f64x2.add(v128.load(at), low));
  v128.store(at, f64x2.add(v128.load(at, 16), high), 16);
}

/** Adds four rows of a, times a packed strip of four columns, to a 4 × 4 tile of c that is held in registers. */
function tile(c: usize, cStride: usize, a: usize, aStride: usize, strip: usize, depth: usize): void {
  const zero = f64x2.splat(0);
  let low0 = zero;
  let low1 = zero;
  let low2 = zero;
  let low3 = zero;
  let high0 = zero;
  let high1 = zero;
  let high2 = zero;
  let high3 = zero;
  const end = a + depth * 8;
  do {
    const low = v128.load(strip);
    const high = v128.load(strip, 16);
    const a0 = v128.load64_splat(a);
    low0 = f64x2.add(low0, f64x2.mul(a0, low));
    high0 = f64x2.add(high0, f64x2.mul(a0, high));
    const a1 = v128.load64_splat(a + aStride);
    low1 = f64x2.add(low1, f64x2.mul(a1, low));
    high1 = f64x2.add(high1, f64x2.mul(a1, high));
    const a2 = v128.load64_splat(a + 2 * aStride);
    low2 = f64x2.add(low2, f64x2.mul(a2, low));
    high2 = f64x2.add(high2, f64x2.mul(a2, high));
    const a3 = v128.load64_splat(a + 3 * aStride);
    low3 = f64x2.add(low3, f64x2.mul(a3, low));
    high3 = f64x2.add(high3, f64x2.mul(a3, high));
    a += 8;
    strip += 32;
  } while (a < end);
  addTo(c, low0, high0);
  addTo(c + cStride, low1, high1);
  addTo(c + 2 * cStride, low2, high2);
  addTo(c + 3 * cStride, low3, high3);
}

/** Copies sign · b to `packed` as strips of four columns. */
function pack(packed: usize, sign: f64, b: usize, stride: usize, depth: usize, width: usize): void {
  const factor = f64x2.splat(sign);
  for (let j: usize = 0; j < width; j += 4) {
    for (let k: usize = 0, at = b + j * 8; k < depth; k++, at += stride, packed += 32) {
      v128.store(packed, f64x2.mul(v128.load(at), factor));
      v128.store(packed, f64x2.mul(v128.load(at, 16), factor), 16);
    }
  }
}

/**
 * c += sign · a · b, with room for a block of b at `packed`. It works in whole tiles, so it rounds `rows` and `columns`
 * up to multiples of 4.
 */
export function addProduct(
  c: usize,
  cStride: usize,
  sign: f64,
  a: usize,
  aStride: usize,
  b: usize,
  bStride: usize,
  rows: usize,
  inner: usize,
  columns: usize,
  packed: usize,
): void {
  for (let k: usize = 0; k < inner; k += BLOCK_DEPTH) {
    const depth = min(BLOCK_DEPTH, inner - k);
    for (let first: usize = 0; first < columns; first += BLOCK_WIDTH) {
      const width = min(BLOCK_WIDTH, columns - first);
      pack(packed, sign, b + k * bStride + first * 8, bStride, depth, width);
      for (let i: usize = 0; i < rows; i += 4) {
        for (let j: usize = 0; j < width; j += 4) {
          tile(
            c + i * cStride + (first + j) * 8,
            cStride,
            a + i * aStride + k * 8,
            aStride,
            packed + j * depth * 8,
            depth,
          );
        }
      }
    }
  }
}

/** Copies rows of `bytes` bytes, first to last, so it can also close the gaps between rows in place. */
export function copyRows(to: usize, toStride: usize, from: usize, fromStride: usize, rows: usize, bytes: usize): void {
  for (let i: usize = 0; i < rows; i++) memory.copy(to + i * toStride, from + i * fromStride, bytes);
}

export function dot(a: usize, b: usize, count: usize): f64 {
  let low = f64x2.splat(0);
  let high = low;
  let j: usize = 0;
  for (; j + 32 <= count * 8; j += 32) {
    low = f64x2.add(low, f64x2.mul(v128.load(a + j), v128.load(b + j)));
    high = f64x2.add(high, f64x2.mul(v128.load(a + j, 16), v128.load(b + j, 16)));
  }
  const both = f64x2.add(low, high);
  let sum = f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
  for (; j < count * 8; j += 8) sum += load<f64>(a + j) * load<f64>(b + j);
  return sum;
}

/** out[i] = Σ a[i · aStride + k] · b[i · bStride + k]: a matrix times a vector, or a stencil along one. */
export function dotRows(
  out: usize,
  a: usize,
  aStride: usize,
  b: usize,
  bStride: usize,
  rows: usize,
  inner: usize,
): void {
  for (let i: usize = 0; i < rows; i++) store<f64>(out + 8 * i, dot(a + i * aStride, b + i * bStride, inner));
}

// LU with partial pivoting, by recursion on the columns, so that nearly all the work is matrix products. The matrix is
// row-major, `stride` bytes a row, and its order n is a multiple of 4.
import { addProduct, dot } from './product.as';

/** row −= factor · other, over `bytes` bytes. */
function subtractRow(row: usize, factor: f64, other: usize, bytes: usize): void {
  const factors = f64x2.splat(factor);
  for (let j: usize = 0; j < bytes; j += 16) {
    v128.store(row + j, f64x2.sub(v128.load(row + j), f64x2.mul(factors, v128.load(other + j))));
  }
}

function swapRows(row: usize, other: usize, bytes: usize): void {
  for (let j: usize = 0; j < bytes; j += 16) {
    const held = v128.load(row + j);
    v128.store(row + j, v128.load(other + j));
    v128.store(other + j, held);
  }
}

/** Eliminates column k from the `following` columns after it. Returns false if it has no usable pivot. */
function eliminate(a: usize, stride: usize, n: usize, pivots: usize, k: usize, following: usize): bool {
  const diagonal = a + k * stride + k * 8;
  const end = a + n * stride;
  let best = diagonal;
  let largest = abs(load<f64>(diagonal));
  for (let at = diagonal + stride; at < end; at += stride) {
    if (abs(load<f64>(at)) > largest) {
      largest = abs(load<f64>(at));
      best = at;
    }
  }
  if (!(largest > 0 && largest < f64.POSITIVE_INFINITY)) return false;
  store<usize>(pivots + k * 4, (best - a) / stride);
  if (best !== diagonal) swapRows(diagonal - k * 8, best - k * 8, n * 8);
  const pivot = load<f64>(diagonal);
  for (let at = diagonal + stride; at < end; at += stride) {
    const factor = load<f64>(at) / pivot;
    store<f64>(at, factor);
    if (following & 1) store<f64>(at, load<f64>(at, 8) - factor * load<f64>(diagonal, 8), 8);
    if (following & 2) subtractRow(at + (following - 1) * 8, factor, diagonal + (following - 1) * 8, 16);
  }
  return true;
}

/** About half of a multiple of 4, and a multiple of 4 itself. */
function split(count: usize): usize {
  return (count / 8) * 4;
}

/** b ← L⁻¹ b for the unit lower triangle of order `rows` at l. */
function solveLower(l: usize, b: usize, stride: usize, rows: usize, columns: usize, packed: usize): void {
  if (rows === 4) {
    for (let i: usize = 1; i < 4; i++) {
      for (let k: usize = 0; k < i; k++) {
        subtractRow(b + i * stride, load<f64>(l + i * stride + k * 8), b + k * stride, columns * 8);
      }
    }
    return;
  }
  const top = split(rows);
  const down = top * stride;
  solveLower(l, b, stride, top, columns, packed);
  addProduct(b + down, stride, -1, l + down, stride, b, stride, rows - top, top, columns, packed);
  solveLower(l + down + top * 8, b + down, stride, rows - top, columns, packed);
}

/** Factors `count` columns from `first` on. Returns 0, or the number, from 1, of the column without a pivot. */
export function factorColumns(
  a: usize,
  stride: usize,
  n: usize,
  pivots: usize,
  packed: usize,
  first: usize,
  count: usize,
): usize {
  if (count === 4) {
    for (let k = first; k < first + 4; k++) if (!eliminate(a, stride, n, pivots, k, first + 3 - k)) return k + 1;
    return 0;
  }
  const left = split(count);
  const right = count - left;
  const failed = factorColumns(a, stride, n, pivots, packed, first, left);
  if (failed) return failed;
  const corner = a + first * stride + first * 8;
  const beside = corner + left * 8;
  const below = corner + left * stride;
  solveLower(corner, beside, stride, left, right, packed);
  addProduct(below + left * 8, stride, -1, below, stride, beside, stride, n - first - left, left, right, packed);
  return factorColumns(a, stride, n, pivots, packed, first + left, right);
}

/** Overwrites x with the solution. Here n may be any order. */
export function substitute(a: usize, stride: usize, n: usize, pivots: usize, x: usize): void {
  for (let i: usize = 0; i < n; i++) {
    const other = x + load<usize>(pivots + i * 4) * 8;
    const value = load<f64>(other);
    store<f64>(other, load<f64>(x + i * 8));
    store<f64>(x + i * 8, value - dot(a + i * stride, x, i));
  }
  for (let known: usize = 0; known < n; known++) {
    const i = n - 1 - known;
    const diagonal = a + i * stride + i * 8;
    const at = x + i * 8;
    store<f64>(at, (load<f64>(at) - dot(diagonal + 8, at + 8, known)) / load<f64>(diagonal));
  }
}

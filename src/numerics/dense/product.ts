import { portableProduct } from './portable.js';
import { simdProduct } from './simd.js';

/** out = a · b, all row-major: a is rows × inner, b is inner × columns. `out` must be neither a nor b. */
export function multiply(
  a: Float64Array,
  b: Float64Array,
  out: Float64Array,
  rows: number,
  inner: number,
  columns: number,
): void {
  if (a.length < rows * inner || b.length < inner * columns || out.length < rows * columns) {
    throw new RangeError(`The arrays are too short for a ${rows} × ${inner} times ${inner} × ${columns} product.`);
  }
  if (!simdProduct(a, b, out, rows, inner, columns)) portableProduct(a, b, out, rows, inner, columns);
}

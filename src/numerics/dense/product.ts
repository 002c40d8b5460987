import { portableProduct } from './portable.js';
import { simdProduct } from './simd.js';

/** out = a · b, all row-major: a is rows × inner, b is inner × columns. `out` must be neither a nor b. */
export type Product = (
  a: Float64Array,
  b: Float64Array,
  out: Float64Array,
  rows: number,
  inner: number,
  columns: number,
) => void;

/** A matrix product with working memory of its own. Make one for a run, and let it go with the run. */
export function ownProduct(): Product {
  const owner = {};
  return (a, b, out, rows, inner, columns) => {
    if (a.length < rows * inner || b.length < inner * columns || out.length < rows * columns) {
      throw new RangeError(`The arrays are too short for a ${rows} × ${inner} times ${inner} × ${columns} product.`);
    }
    if (!simdProduct(owner, a, b, out, rows, inner, columns)) portableProduct(a, b, out, rows, inner, columns);
  };
}

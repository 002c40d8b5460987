// The table of backward differences of src/schemes/spline/forecast.ts: seven vectors for each two coefficients.
import { add, sub } from '../wasm/complex.as';

const RECORD: usize = 112;

function plusSquare(sum: v128, value: v128): v128 {
  return add(sum, f64x2.mul(value, value));
}

function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Leaves sizes[0] as it is. */
export function updateDifferences(n: usize, level: usize, table: usize, sizes: usize): void {
  let s1 = f64x2(0, 0);
  let s2 = s1;
  let s3 = s1;
  let s4 = s1;
  let s5 = s1;
  let s6 = s1;
  // An odd length takes in the padding, which must add nothing to the sizes.
  store<f64>(level + 8 * n, 0);
  for (const end = level + 8 * n; level < end; level += 16, table += RECORD) {
    const d0 = v128.load(level);
    const d1 = sub(d0, v128.load(table));
    const d2 = sub(d1, v128.load(table, 16));
    const d3 = sub(d2, v128.load(table, 32));
    const d4 = sub(d3, v128.load(table, 48));
    const d5 = sub(d4, v128.load(table, 64));
    const d6 = sub(d5, v128.load(table, 80));
    v128.store(table, d0);
    v128.store(table, d1, 16);
    v128.store(table, d2, 32);
    v128.store(table, d3, 48);
    v128.store(table, d4, 64);
    v128.store(table, d5, 80);
    v128.store(table, d6, 96);
    s1 = plusSquare(s1, d1);
    s2 = plusSquare(s2, d2);
    s3 = plusSquare(s3, d3);
    s4 = plusSquare(s4, d4);
    s5 = plusSquare(s5, d5);
    s6 = plusSquare(s6, d6);
  }
  store<f64>(sizes, total(s1), 8);
  store<f64>(sizes, total(s2), 16);
  store<f64>(sizes, total(s3), 24);
  store<f64>(sizes, total(s4), 32);
  store<f64>(sizes, total(s5), 40);
  store<f64>(sizes, total(s6), 48);
}

export function sumDifferences(n: usize, table: usize, highest: i32, next: usize): void {
  for (const end = next + 8 * n; next < end; next += 16, table += RECORD) {
    let sum = v128.load(table);
    if (highest > 0) sum = add(sum, v128.load(table, 16));
    if (highest > 1) sum = add(sum, v128.load(table, 32));
    if (highest > 2) sum = add(sum, v128.load(table, 48));
    if (highest > 3) sum = add(sum, v128.load(table, 64));
    if (highest > 4) sum = add(sum, v128.load(table, 80));
    if (highest > 5) sum = add(sum, v128.load(table, 96));
    v128.store(next, sum);
  }
}

// Transforms of a few points. Each reads from x in strides of dx bytes, and writes to y in strides of dy. If
// `twiddled`, output k > 0 is multiplied by factor k − 1 of the table w.
import { add, COMPLEX, scale, sub, TWIDDLE, timesMinusI, twiddle } from '../wasm/complex.as';

const SIN_45: f64 = Math.SQRT1_2;
const SIN_60: f64 = 0.8660254037844386;
const SIN_36: f64 = 0.5877852522924731;
const SIN_72: f64 = 0.9510565162951535;
/** (cos 72° − cos 144°)/2 */
const COS_SPREAD: f64 = 0.5590169943749475;
// One, two and three sevenths of a turn.
const COS_1_7: f64 = 0.6234898018587335;
const COS_2_7: f64 = -0.2225209339563144;
const COS_3_7: f64 = -0.9009688679024191;
const SIN_1_7: f64 = 0.7818314824680298;
const SIN_2_7: f64 = 0.9749279121818236;
const SIN_3_7: f64 = 0.4338837391175581;

function put(z: v128, k: usize, y: usize, dy: usize, w: usize, twiddled: bool): void {
  v128.store(y + k * dy, twiddled ? twiddle(z, w + (k - 1) * TWIDDLE) : z);
}

export function butterfly2(x: usize, dx: usize, y: usize, dy: usize, w: usize, twiddled: bool): void {
  const x0 = v128.load(x);
  const x1 = v128.load(x + dx);
  v128.store(y, add(x0, x1));
  put(sub(x0, x1), 1, y, dy, w, twiddled);
}

export function butterfly3(x: usize, dx: usize, y: usize, dy: usize, w: usize, twiddled: bool): void {
  const x0 = v128.load(x);
  const x1 = v128.load(x + dx);
  const x2 = v128.load(x + 2 * dx);
  const sum = add(x1, x2);
  const even = sub(x0, scale(sum, 0.5));
  const odd = scale(timesMinusI(sub(x1, x2)), SIN_60);
  v128.store(y, add(x0, sum));
  put(add(even, odd), 1, y, dy, w, twiddled);
  put(sub(even, odd), 2, y, dy, w, twiddled);
}

export function butterfly5(x: usize, dx: usize, y: usize, dy: usize, w: usize, twiddled: bool): void {
  const x0 = v128.load(x);
  const x1 = v128.load(x + dx);
  const x2 = v128.load(x + 2 * dx);
  const x3 = v128.load(x + 3 * dx);
  const x4 = v128.load(x + 4 * dx);
  const s14 = add(x1, x4);
  const s23 = add(x2, x3);
  const d14 = timesMinusI(sub(x1, x4));
  const d23 = timesMinusI(sub(x2, x3));
  const sum = add(s14, s23);
  const middle = sub(x0, scale(sum, 0.25));
  const spread = scale(sub(s14, s23), COS_SPREAD);
  v128.store(y, add(x0, sum));
  const even1 = add(middle, spread);
  const odd1 = add(scale(d14, SIN_72), scale(d23, SIN_36));
  put(add(even1, odd1), 1, y, dy, w, twiddled);
  put(sub(even1, odd1), 4, y, dy, w, twiddled);
  const even2 = sub(middle, spread);
  const odd2 = sub(scale(d14, SIN_36), scale(d23, SIN_72));
  put(add(even2, odd2), 2, y, dy, w, twiddled);
  put(sub(even2, odd2), 3, y, dy, w, twiddled);
}

function blend(a: v128, p: f64, b: v128, q: f64, c: v128, r: f64): v128 {
  return add(add(scale(a, p), scale(b, q)), scale(c, r));
}

export function butterfly7(x: usize, dx: usize, y: usize, dy: usize, w: usize, twiddled: bool): void {
  const x0 = v128.load(x);
  const x1 = v128.load(x + dx);
  const x2 = v128.load(x + 2 * dx);
  const x3 = v128.load(x + 3 * dx);
  const x4 = v128.load(x + 4 * dx);
  const x5 = v128.load(x + 5 * dx);
  const x6 = v128.load(x + 6 * dx);
  const s16 = add(x1, x6);
  const s25 = add(x2, x5);
  const s34 = add(x3, x4);
  const d16 = timesMinusI(sub(x1, x6));
  const d25 = timesMinusI(sub(x2, x5));
  const d34 = timesMinusI(sub(x3, x4));
  v128.store(y, add(add(x0, s16), add(s25, s34)));
  const even1 = add(x0, blend(s16, COS_1_7, s25, COS_2_7, s34, COS_3_7));
  const odd1 = blend(d16, SIN_1_7, d25, SIN_2_7, d34, SIN_3_7);
  put(add(even1, odd1), 1, y, dy, w, twiddled);
  put(sub(even1, odd1), 6, y, dy, w, twiddled);
  const even2 = add(x0, blend(s16, COS_2_7, s25, COS_3_7, s34, COS_1_7));
  const odd2 = blend(d16, SIN_2_7, d25, -SIN_3_7, d34, -SIN_1_7);
  put(add(even2, odd2), 2, y, dy, w, twiddled);
  put(sub(even2, odd2), 5, y, dy, w, twiddled);
  const even3 = add(x0, blend(s16, COS_3_7, s25, COS_1_7, s34, COS_2_7));
  const odd3 = blend(d16, SIN_3_7, d25, -SIN_1_7, d34, SIN_2_7);
  put(add(even3, odd3), 3, y, dy, w, twiddled);
  put(sub(even3, odd3), 4, y, dy, w, twiddled);
}

export function butterfly8(x: usize, dx: usize, y: usize, dy: usize, w: usize, twiddled: bool): void {
  const x0 = v128.load(x);
  const x4 = v128.load(x + 4 * dx);
  const s04 = add(x0, x4);
  const d04 = sub(x0, x4);
  const x2 = v128.load(x + 2 * dx);
  const x6 = v128.load(x + 6 * dx);
  const s26 = add(x2, x6);
  const d26 = timesMinusI(sub(x2, x6));
  const x1 = v128.load(x + dx);
  const x5 = v128.load(x + 5 * dx);
  const s15 = add(x1, x5);
  const d15 = sub(x1, x5);
  const x3 = v128.load(x + 3 * dx);
  const x7 = v128.load(x + 7 * dx);
  const s37 = add(x3, x7);
  const d37 = sub(x3, x7);
  const even0 = add(s04, s26);
  const odd0 = add(s15, s37);
  v128.store(y, add(even0, odd0));
  put(sub(even0, odd0), 4, y, dy, w, twiddled);
  const even2 = sub(s04, s26);
  const odd2 = timesMinusI(sub(s15, s37));
  put(add(even2, odd2), 2, y, dy, w, twiddled);
  put(sub(even2, odd2), 6, y, dy, w, twiddled);
  const along = scale(sub(d15, d37), SIN_45);
  const across = scale(timesMinusI(add(d15, d37)), SIN_45);
  const even1 = add(d04, d26);
  const odd1 = add(across, along);
  put(add(even1, odd1), 1, y, dy, w, twiddled);
  put(sub(even1, odd1), 5, y, dy, w, twiddled);
  const even3 = sub(d04, d26);
  const odd3 = sub(across, along);
  put(add(even3, odd3), 3, y, dy, w, twiddled);
  put(sub(even3, odd3), 7, y, dy, w, twiddled);
}

/**
 * Any odd radix, by the direct sum over mirrored pairs. With h = (radix − 1)/2, `table` has room for 2h complex
 * numbers, followed by the h × h roots exp(−2πi jk / radix) for j, k = 1 … h.
 */
export function butterflyOdd(
  radix: usize,
  table: usize,
  x: usize,
  dx: usize,
  y: usize,
  dy: usize,
  w: usize,
  twiddled: bool,
): void {
  const pairsEnd = table + (radix - 1) * COMPLEX;
  const x0 = v128.load(x);
  let total = x0;
  for (let pair = table, low = x + dx, high = x + (radix - 1) * dx; low < high; low += dx, high -= dx) {
    const a = v128.load(low);
    const b = v128.load(high);
    v128.store(pair, add(a, b));
    v128.store(pair, timesMinusI(sub(b, a)), COMPLEX);
    total = add(total, add(a, b));
    pair += 2 * COMPLEX;
  }
  v128.store(y, total);
  let root = pairsEnd;
  for (let k: usize = 1; k * 2 < radix; k++) {
    let even = x0;
    let odd = f64x2.splat(0);
    let pair = table;
    do {
      even = add(even, f64x2.mul(v128.load(pair), v128.load64_splat(root)));
      odd = add(odd, f64x2.mul(v128.load(pair, COMPLEX), v128.load64_splat(root, 8)));
      root += COMPLEX;
      pair += 2 * COMPLEX;
    } while (pair < pairsEnd);
    put(add(even, odd), k, y, dy, w, twiddled);
    put(sub(even, odd), radix - k, y, dy, w, twiddled);
  }
}

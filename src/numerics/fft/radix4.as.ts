// The radix-4 pass, where most of the time of an FFT goes. It is the `sweep` of complex-fft.ts, but its three twiddle
// factors are few enough to stay in registers for a whole run.
import { add, COMPLEX, rotate, sub, TWIDDLE, timesMinusI } from '../wasm/complex.as';

/** The butterflies of one run of dy bytes. */
function run(x: usize, dx: usize, y: usize, dy: usize, w: usize, twiddled: bool): void {
  const re1 = v128.load64_splat(w);
  const im1 = v128.load(w, 8);
  const re2 = v128.load64_splat(w, TWIDDLE);
  const im2 = v128.load(w, TWIDDLE + 8);
  const re3 = v128.load64_splat(w, 2 * TWIDDLE);
  const im3 = v128.load(w, 2 * TWIDDLE + 8);
  const end = x + dy;
  do {
    const x0 = v128.load(x);
    const x1 = v128.load(x + dx);
    const x2 = v128.load(x + 2 * dx);
    const x3 = v128.load(x + 3 * dx);
    const s02 = add(x0, x2);
    const d02 = sub(x0, x2);
    const s13 = add(x1, x3);
    const d13 = timesMinusI(sub(x1, x3));
    const y1 = add(d02, d13);
    const y2 = sub(s02, s13);
    const y3 = sub(d02, d13);
    v128.store(y, add(s02, s13));
    v128.store(y + dy, twiddled ? rotate(y1, re1, im1) : y1);
    v128.store(y + 2 * dy, twiddled ? rotate(y2, re2, im2) : y2);
    v128.store(y + 3 * dy, twiddled ? rotate(y3, re3, im3) : y3);
    x += COMPLEX;
    y += COMPLEX;
    // The first test drops the loop from the first pass at compile time.
  } while (dy > COMPLEX && x < end);
}

function runs(w: usize, x: usize, dx: usize, y: usize, dy: usize): void {
  const last = x + dx - dy;
  inline.always(run(x, dx, y, dy, w, false));
  if (x === last) return;
  do {
    x += dy;
    y += 4 * dy;
    w += 3 * TWIDDLE;
    inline.always(run(x, dx, y, dy, w, true));
  } while (x < last);
}

export function sweep4(w: usize, x: usize, dx: usize, y: usize, dy: usize): void {
  if (dy === COMPLEX) inline.always(runs(w, x, dx, y, COMPLEX));
  else inline.always(runs(w, x, dx, y, dy));
}

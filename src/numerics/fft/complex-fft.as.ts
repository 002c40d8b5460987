// The forward complex FFT, in Stockham's self-sorting form. src/numerics/fft/plan.ts writes the plans.

import { COMPLEX, TWIDDLE, times } from '../wasm/complex.as';
import { butterfly2, butterfly3, butterfly5, butterfly7, butterfly8, butterflyOdd } from './butterflies.as';
import { sweep4 } from './radix4.as';

// A plan is a row of 32-bit words. These are their offsets.
const LENGTH: usize = 0;
const SCRATCH: usize = 4;
/** The number of passes, or 0 for Bluestein's convolution. */
const PASSES: usize = 8;
/** For each pass: the radix, its twiddle factors, and the table of `butterflyOdd`. */
const FIRST_PASS: usize = 12;
const PASS: usize = 12;
const PADDED_PLAN: usize = 12;
const CHIRP: usize = 16;
const RESPONSE: usize = 20;
const PADDED_DATA: usize = 24;

export function bytesOf(plan: usize): usize {
  return load<usize>(plan, LENGTH) * COMPLEX;
}

/** Where to put the input of `transform(plan, ·, to)` if it need not survive. This keeps a third array out of the cache. */
export function stagingArea(plan: usize, to: usize): usize {
  return load<usize>(plan, PASSES) & 1 ? load<usize>(plan, SCRATCH) : to;
}

/** `unrolled` is the radix where it has a butterfly of its own, and 0 otherwise. */
function butterfly(
  unrolled: usize,
  pass: usize,
  x: usize,
  dx: usize,
  y: usize,
  dy: usize,
  w: usize,
  twiddled: bool,
): void {
  if (unrolled === 2) inline.always(butterfly2(x, dx, y, dy, w, twiddled));
  else if (unrolled === 3) inline.always(butterfly3(x, dx, y, dy, w, twiddled));
  else if (unrolled === 5) inline.always(butterfly5(x, dx, y, dy, w, twiddled));
  else if (unrolled === 7) inline.always(butterfly7(x, dx, y, dy, w, twiddled));
  else if (unrolled === 8) inline.always(butterfly8(x, dx, y, dy, w, twiddled));
  else butterflyOdd(load<usize>(pass), load<usize>(pass, 8), x, dx, y, dy, w, twiddled);
}

/** One pass over runs of dy bytes. The butterflies of a run share their twiddle factors, which are 1 in the first. */
function sweep(unrolled: usize, pass: usize, x: usize, dx: usize, y: usize, dy: usize): void {
  const others = (unrolled ? unrolled : load<usize>(pass)) - 1;
  const end = x + dx;
  let w = load<usize>(pass, 4);
  let runEnd = x + dy;
  do {
    inline.always(butterfly(unrolled, pass, x, dx, y, dy, w, false));
    x += COMPLEX;
    y += COMPLEX;
  } while (x < runEnd);
  if (dy === COMPLEX) {
    // In the first pass a run is one butterfly, and the constant stride saves its address arithmetic.
    for (y += others * COMPLEX; x < end; x += COMPLEX, y += (others + 1) * COMPLEX) {
      w += others * TWIDDLE;
      inline.always(butterfly(unrolled, pass, x, dx, y, COMPLEX, w, true));
    }
  }
  while (x < end) {
    y += others * dy;
    w += others * TWIDDLE;
    runEnd += dy;
    do {
      inline.always(butterfly(unrolled, pass, x, dx, y, dy, w, true));
      x += COMPLEX;
      y += COMPLEX;
    } while (x < runEnd);
  }
}

// Node 20 does not inline WebAssembly calls, so each radix gets its own copy of the loops here.
function sweep2(pass: usize, x: usize, dx: usize, y: usize, dy: usize): void {
  inline.always(sweep(2, pass, x, dx, y, dy));
}

function sweep3(pass: usize, x: usize, dx: usize, y: usize, dy: usize): void {
  inline.always(sweep(3, pass, x, dx, y, dy));
}

function sweep5(pass: usize, x: usize, dx: usize, y: usize, dy: usize): void {
  inline.always(sweep(5, pass, x, dx, y, dy));
}

function sweep7(pass: usize, x: usize, dx: usize, y: usize, dy: usize): void {
  inline.always(sweep(7, pass, x, dx, y, dy));
}

function sweep8(pass: usize, x: usize, dx: usize, y: usize, dy: usize): void {
  inline.always(sweep(8, pass, x, dx, y, dy));
}

function sweepOdd(pass: usize, x: usize, dx: usize, y: usize, dy: usize): void {
  inline.always(sweep(0, pass, x, dx, y, dy));
}

function stockham(plan: usize, from: usize, to: usize): void {
  const scratch = load<usize>(plan, SCRATCH);
  let pass = plan + FIRST_PASS;
  let x = from;
  let dy = COMPLEX;
  for (let left = load<usize>(plan, PASSES); left > 0; left--, pass += PASS) {
    const radix = load<usize>(pass);
    const dx = bytesOf(plan) / radix;
    const y = left & 1 ? to : scratch;
    if (radix === 4) sweep4(load<usize>(pass, 4), x, dx, y, dy);
    else if (radix === 8) sweep8(pass, x, dx, y, dy);
    else if (radix === 7) sweep7(pass, x, dx, y, dy);
    else if (radix === 5) sweep5(pass, x, dx, y, dy);
    else if (radix === 3) sweep3(pass, x, dx, y, dy);
    else if (radix === 2) sweep2(pass, x, dx, y, dy);
    else sweepOdd(pass, x, dx, y, dy);
    x = y;
    dy *= radix;
  }
}

function bluestein(plan: usize, from: usize, to: usize): void {
  const padded = load<usize>(plan, PADDED_PLAN);
  const chirp = load<usize>(plan, CHIRP);
  const response = load<usize>(plan, RESPONSE);
  const data = load<usize>(plan, PADDED_DATA);
  const staged = stagingArea(padded, data);
  const bytes = bytesOf(plan);
  const paddedBytes = bytesOf(padded);
  for (let j: usize = 0; j < bytes; j += COMPLEX) v128.store(staged + j, times(v128.load(from + j), chirp + j));
  memory.fill(staged + bytes, 0, paddedBytes - bytes);
  transform(padded, staged, data);
  for (let j: usize = 0; j < paddedBytes; j += COMPLEX)
    v128.store(staged + j, times(v128.load(data + j), response + j));
  // The inverse is the forward transform, read backwards.
  transform(padded, staged, data);
  v128.store(to, v128.load(data));
  for (let j = COMPLEX; j < bytes; j += COMPLEX)
    v128.store(to + j, times(v128.load(data + paddedBytes - j), chirp + j));
}

/** `from` is the staging area, or another array, which is then left as it is. */
export function transform(plan: usize, from: usize, to: usize): void {
  if (load<usize>(plan, PASSES)) stockham(plan, from, to);
  else bluestein(plan, from, to);
}

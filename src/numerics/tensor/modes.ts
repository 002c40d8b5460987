/** Complex numbers, one for each mode, and the diagonal operators that act on them. */
export type Complex = readonly [re: number, im: number];

export interface Modes {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function times([a, b]: Complex, [c, d]: Complex): Complex {
  return [a * c - b * d, a * d + b * c];
}

export function reciprocal([re, im]: Complex): Complex {
  const square = re * re + im * im;
  return [re / square, -im / square];
}

export function zeroModes(size: number): Modes {
  return { re: new Float64Array(size), im: new Float64Array(size) };
}

export function mapModes({ re, im }: Modes, f: (z: Complex) => Complex): Modes {
  const out = zeroModes(re.length);
  for (let i = 0; i < re.length; i++) [out.re[i], out.im[i]] = f([re[i], im[i]]);
  return out;
}

/** out = base + factor · x, mode by mode. `out` may be any of the others. */
export function multiplyModes(factor: Modes, x: Modes, out: Modes, base?: Modes): void {
  const { re: a, im: b } = factor;
  const { re: c, im: d } = x;
  for (let i = 0; i < a.length; i++) {
    const re = a[i] * c[i] - b[i] * d[i];
    const im = a[i] * d[i] + b[i] * c[i];
    out.re[i] = base ? base.re[i] + re : re;
    out.im[i] = base ? base.im[i] + im : im;
  }
}

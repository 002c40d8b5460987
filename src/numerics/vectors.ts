import { kernelsFor } from './wasm/workspace.js';

/** NaN if any element is NaN. */
export function maxAbs(values: Float64Array): number {
  const kernels = values.length > 1 && kernelsFor(values);
  if (kernels) return kernels.maxAbs(values.length, values.byteOffset);
  let most = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size <= most) continue;
    if (Number.isNaN(size)) return size;
    most = size;
  }
  return most;
}

/** out = a · x + b · y. Here and below, `out` may be one of the inputs. */
export function combine(out: Float64Array, a: number, x: Float64Array, b: number, y: Float64Array): void {
  const kernels = kernelsFor(out, x, y);
  if (kernels) kernels.combine(out.length, out.byteOffset, a, x.byteOffset, b, y.byteOffset);
  else for (let i = 0; i < out.length; i++) out[i] = a * x[i] + b * y[i];
}

/** out = factor · base^power · other, element by element. */
export function scaledProduct(
  out: Float64Array,
  factor: number,
  base: Float64Array,
  power: number,
  other: Float64Array,
): void {
  const kernels = kernelsFor(out, base, other);
  if (kernels) kernels.scaledProduct(out.length, out.byteOffset, factor, base.byteOffset, power, other.byteOffset);
  else for (let i = 0; i < out.length; i++) out[i] = factor * other[i] * integerPower(base[i], power);
}

/** For a small integer exponent ≥ 0; many times faster than Math.pow. */
export function integerPower(base: number, exponent: number): number {
  let product = 1;
  for (let k = 0; k < exponent; k++) product *= base;
  return product;
}

/** Neumaier's compensated sum, so that a sum over 10⁵ nodes keeps all its digits. */
export function accurateSum(values: Float64Array): number {
  let sum = 0;
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const next = sum + value;
    lost += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
    sum = next;
  }
  return sum + lost;
}

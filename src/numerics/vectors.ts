/** NaN if any element is NaN. */
export function maxAbs(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size <= most) continue;
    if (Number.isNaN(size)) return size;
    most = size;
  }
  return most;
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

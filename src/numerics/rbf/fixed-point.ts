/** Arithmetic to any precision: the bigint n stands for n / 2^bits. Sums are those of bigints. */
export class FixedPoint {
  readonly one: bigint;
  private readonly bits: bigint;

  constructor(bits: number) {
    this.bits = BigInt(bits);
    this.one = 1n << this.bits;
  }

  from(value: number): bigint {
    let [whole, shift] = [value, this.bits];
    for (; !Number.isInteger(whole); shift--) whole *= 2;
    return BigInt(whole) << shift;
  }

  /** Rounded to a double, but to no finer a place than 2^−120. */
  toNumber(a: bigint): number {
    return Number(a >> (this.bits - 120n)) / 2 ** 120;
  }

  times(a: bigint, b: bigint): bigint {
    return (a * b) >> this.bits;
  }

  over(a: bigint, b: bigint): bigint {
    return (a << this.bits) / b;
  }

  /** Σ a[i] · b[i] over the length of a. */
  dot(a: readonly bigint[], b: readonly bigint[]): bigint {
    let total = 0n;
    for (let i = 0; i < a.length; i++) total += a[i] * b[i];
    return total >> this.bits;
  }

  /** For a ≥ 1, by Newton's method from above. */
  sqrt(a: bigint): bigint {
    let root = this.from(Math.sqrt(this.toNumber(a)) * (1 + 1e-12));
    for (;;) {
      const next = (root + this.over(a, root)) >> 1n;
      if (next >= root) return root;
      root = next;
    }
  }

  /** exp(−a) for a ≥ 0, by its series after halving a below 1. */
  decay(a: bigint): bigint {
    if (a > this.one) {
      const root = this.decay(a >> 1n);
      return this.times(root, root);
    }
    let total = 0n;
    for (let [term, k] = [this.one, 1n]; term !== 0n; k++) {
      total += term;
      term = -this.times(term, a) / k;
    }
    return total;
  }
}

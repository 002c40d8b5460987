/** Radial kernels φ(r) = f(z), with z = (εr)². */
import type { FixedPoint } from './fixed-point.js';

/** f(z), f′(z) and f″(z). */
type Kernel = (z: bigint, numbers: FixedPoint) => [bigint, bigint, bigint];

/** f = (1 + z)^(halves/2) */
function power(halves: 1 | -1 | -2): Kernel {
  return (z, numbers) => {
    const base = numbers.one + z;
    const size = halves === -2 ? base : numbers.sqrt(base);
    const f = halves > 0 ? size : numbers.over(numbers.one, size);
    const slope = numbers.over(BigInt(halves) * f, 2n * base);
    return [f, slope, numbers.over(BigInt(halves - 2) * slope, 2n * base)];
  };
}

const KERNELS = {
  multiquadric: power(1),
  'inverse-multiquadric': power(-1),
  'inverse-quadric': power(-2),
  gaussian(z, numbers) {
    const f = numbers.decay(z);
    return [f, -f, f];
  },
} as const satisfies Record<string, Kernel>;

export type KernelName = keyof typeof KERNELS;

/** φ, φ′ and φ″, each at r = 0, 1, …, count − 1. */
export function sampleKernel(name: KernelName, shape: number, count: number, numbers: FixedPoint): bigint[][] {
  const squared = numbers.times(numbers.from(shape), numbers.from(shape));
  const samples = Array.from({ length: count }, (_, distance) => {
    const r = BigInt(distance);
    const z = squared * r * r;
    const [f, slope, bend] = KERNELS[name](z, numbers);
    return [
      f,
      numbers.times(squared, 2n * r * slope),
      numbers.times(squared, 2n * slope + 4n * numbers.times(z, bend)),
    ];
  });
  return [0, 1, 2].map((order) => samples.map((sample) => sample[order]));
}

import { portableFft } from './portable.js';
import { simdFft } from './simd.js';
import type { RealFft } from './transform.js';

/**
 * A transform of any length from 2 up. The first `residents` arrays that it makes lie in the kernels' memory, where they
 * are worked on without copies. Any other array of the right length serves too. Nothing needs to be released.
 */
export function realFft(size: number, residents = 0): RealFft {
  if (!Number.isInteger(size) || size < 2) throw new RangeError(`An FFT needs at least 2 points, not ${size}.`);
  return simdFft(size, residents) ?? portableFft(size);
}

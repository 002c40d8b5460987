/** (a + eps u^p) u_x as  factor · D1 differenced:  a product, or the derivative of a u + eps u^(p+1)/(p+1). */
import { plus, power, type Sequence, times } from '../../numerics/loops/sequence.js';
import type { RbfOptions } from './options.js';

export function advectionForm(
  { a, eps, p }: { a: number; eps: number; p: number },
  form: RbfOptions['advection'],
  u: Sequence,
): Record<'differenced' | 'factor', Sequence> {
  if (form === 'product') return { differenced: u, factor: plus(a, times(eps, power(u, p))) };
  return { differenced: times(u, plus(a, times(eps / (p + 1), power(u, p)))), factor: 1 };
}

/** (a + eps u^p) u_x as  factor(u) · D1 differenced(u):  a product, or the derivative of a u + eps u^(p+1)/(p+1). */
import { integerPower } from '../../numerics/vectors.js';
import type { RbfOptions } from './options.js';

interface AdvectionForm {
  differenced(u: Float64Array): Float64Array;
  factor(u: number): number;
}

export function advectionForm(
  { a, eps, p }: { a: number; eps: number; p: number },
  form: RbfOptions['advection'],
  size: number,
): AdvectionForm {
  if (form === 'product') return { differenced: (u) => u, factor: (u) => a + eps * integerPower(u, p) };
  const flux = new Float64Array(size);
  return {
    differenced(u) {
      for (let i = 0; i < size; i++) flux[i] = u[i] * (a + (eps / (p + 1)) * integerPower(u[i], p));
      return flux;
    },
    factor: () => 1,
  };
}

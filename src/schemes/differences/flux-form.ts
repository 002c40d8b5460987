/** What the uniform and the moving mesh share: the flux, and the values at which the ends are held. */
import type { Boundary } from '../../equations/case.js';
import type { Equation } from '../../equations/family.js';
import { plus, power, type Sequence, times } from '../../numerics/loops/sequence.js';
import type { OptionSpec } from '../options.js';
import type { Problem } from '../scheme.js';

/** The g of a u_x + (eps u^p + eps2 u^p2) u_x = g_x. */
export function fluxOf({ a, eps, p, eps2, p2 }: Equation, u: Sequence): Sequence {
  return times(u, plus(a, times(eps / (p + 1), power(u, p)), times(eps2 / (p2 + 1), power(u, p2))));
}

export const ENDS_OPTION = {
  summary: 'the values at which the ends are held',
  default: 'fixed',
  words: { fixed: 'end values held at the boundary values', initial: 'end values held at their initial values' },
} as const satisfies OptionSpec;

export function heldEnds({ boundary, u0 }: Problem, ends: keyof typeof ENDS_OPTION.words): Boundary {
  return ends === 'fixed' ? boundary : { left: u0[0], right: u0[u0.length - 1] };
}

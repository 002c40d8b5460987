/** What the uniform and the moving mesh share: the flux, and the values at which the ends are held. */
import type { Boundary } from '../../equations/case.js';
import { type Equation, nonlinearFlux } from '../../equations/family.js';
import type { OptionSpec } from '../options.js';
import type { Problem } from '../scheme.js';

/** The g of a u_x + (eps u^p + eps2 u^p2) u_x = g_x. */
export function flux(equation: Equation, u: number): number {
  return equation.a * u + nonlinearFlux(equation, u);
}

export const ENDS_OPTION = {
  summary: 'the values at which the ends are held',
  default: 'fixed',
  words: { fixed: 'end values held at the boundary values', initial: 'end values held at their initial values' },
} as const satisfies OptionSpec;

export function heldEnds({ boundary, u0 }: Problem, ends: keyof typeof ENDS_OPTION.words): Boundary {
  return ends === 'fixed' ? boundary : { left: u0[0], right: u0[u0.length - 1] };
}

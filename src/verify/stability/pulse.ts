/** The pulses from which a solver's growth is measured, as cases. */
import type { Case } from '../../equations/case.js';
import type { Equation } from '../../equations/family.js';
import { timeAt } from '../../simulation/march/clock.js';
import type { GrowthEvidence } from '../verify-result.js';

/** A linear equation and the steps at which it is to be solved. */
export interface Frozen {
  readonly equation: Equation;
  readonly h: number;
  readonly dt: number;
}

export interface Growth extends GrowthEvidence {
  /** Why the run itself ended, where the growth is too fast for a fit. */
  diverged?: string;
}

type Shape = (j: string) => string;
export const SPIKE: Shape = (j) => `exp(-3*${j}^2)`;
/** Without the modes near θ = π, at which the symbol of a global method jumps and so spreads a spike everywhere. */
export const BAND: Shape = (j) => `sin(2.3*(${j} - 0.5))/(pi*(${j} - 0.5))*exp(-${j}^2/128)`;

export function pulseCase({ equation, h, dt }: Frozen, cells: number, formula: string, steps: number[]): Case {
  const half = (cells * h) / 2;
  const times = steps.map((count) => timeAt(count, dt));
  return { equation, initial: { kind: 'formula', formula }, domain: [-half, half], h, dt, times };
}

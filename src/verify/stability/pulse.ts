/** The pulses from which a solver's growth is measured, as cases. */
import type { Case } from '../../equations/case.js';
import type { Equation } from '../../equations/family.js';
import { timeAt } from '../../simulation/march/clock.js';
import { exactStep } from '../equation-scales.js';
import type { GrowthEvidence, Mode } from '../verify-result.js';

/** A linear equation, or one that a low pulse makes so, and the steps at which it is to be solved. */
export interface Frozen {
  readonly equation: Equation;
  readonly h: number;
  readonly dt: number;
  readonly periodic?: boolean;
  /** For a solver that has its interval or its number of nodes built in. */
  readonly domain?: Case['domain'];
  /** Of the pulse, for a solver that has its nonlinear term built in. */
  readonly height?: number;
}

export interface Growth extends GrowthEvidence {
  /** Why the run itself ended, where the growth is too fast for a fit. */
  diverged?: string;
}

/** Added to the uncertainty of each measured |g|. */
export const ROUND_OFF = 1e-11;

export function excessOf({ modulus, uncertainty }: Pick<Mode, 'modulus' | 'uncertainty'>): number {
  return modulus - 1 - uncertainty - ROUND_OFF;
}

export function grows({ largest, uncertainty, diverged }: Growth): boolean {
  return diverged !== undefined || excessOf({ modulus: largest, uncertainty }) > 0;
}

type Shape = (j: string) => string;
export const SPIKE: Shape = (j) => `exp(-3*${j}^2)`;
/** Without the modes near θ = π, at which the symbol of a global method jumps and so spreads a spike everywhere. */
export const BAND: Shape = (j) => `sin(2.3*(${j} - 0.5))/(pi*(${j} - 0.5))*exp(-${j}^2/128)`;

export interface Pulse {
  readonly shape: Shape;
  readonly height: number;
  /** In cells, from the middle. */
  readonly shift?: number;
}

export function pulseCase(problem: Frozen, cells: number, { shape, height, shift = 0 }: Pulse, steps: number[]): Case {
  const { equation, h, dt, periodic, domain = [(-cells * h) / 2, (cells * h) / 2] } = problem;
  const formula = `${height}*${shape(`((x - (${domain[0] + Math.floor(cells / 2) * h}))/${h} - ${shift})`)}`;
  // A step of few binary digits adds up exactly, and must not be rounded to decimals.
  const times = steps.map((count) => (dt === exactStep(dt) ? count * dt : timeAt(count, dt)));
  return {
    equation,
    initial: { kind: 'formula', formula },
    ...(periodic && { boundary: 'periodic' }),
    domain,
    h,
    dt,
    times,
  };
}

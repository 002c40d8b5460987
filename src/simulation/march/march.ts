import { maxAbs } from '../../numerics/vectors.js';
import type { Stepper } from '../../schemes/scheme.js';
import { Breakdown } from '../../support/errors.js';
import { timeAt } from './clock.js';

export interface Divergence {
  /** When it was noticed: within half a percent of the run's length of when it happened. */
  t: number;
  reason: string;
}

/** No solution of these equations comes near this multiple of its initial size. */
export const BLOW_UP = 1e6;

/** Steps to each of the increasing step counts in `stops` and calls `visit` there, unless the run diverges first. */
export function march(
  stepper: Pick<Stepper, 'step' | 'values'>,
  dt: number,
  stops: readonly number[],
  visit: (steps: number) => void,
): Divergence | undefined {
  const ceiling = BLOW_UP * Math.max(1, maxAbs(stepper.values()));
  // Reading the values costs part of a step, so long runs are inspected only now and then.
  const interval = Math.max(1, Math.min(64, Math.floor((stops.at(-1) ?? 0) / 200)));
  let steps = 0;
  try {
    for (const stop of stops) {
      do {
        const inspection = Math.min(stop, steps + interval);
        while (steps < inspection) {
          steps++;
          stepper.step();
        }
        if (!(maxAbs(stepper.values()) <= ceiling)) throw new Breakdown('the solution blew up');
      } while (steps < stop);
      visit(steps);
    }
  } catch (error) {
    if (error instanceof Breakdown) return { t: timeAt(steps, dt), reason: error.message };
    throw error;
  }
  return undefined;
}

export function increasing(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((first, second) => first - second);
}

/** A case as a solver is given it: with an h that divides the interval, and times that are whole steps. */
import type { Case } from '../equations/case.js';
import { stepsTo, timeAt } from '../simulation/march/clock.js';
import { increasing } from '../simulation/march/march.js';
import { cellsOf } from '../simulation/setup/prepare.js';
import { exactStep } from './equation-scales.js';

export function countsOf({ times, dt }: Case): number[] {
  return increasing(times.filter((t, _, all) => t > 0 || all.length === 1).map((t) => Math.max(1, stepsTo(t, dt))));
}

export function ownSteps(spec: Case): Case {
  const { domain, dt } = spec;
  return {
    ...spec,
    h: (domain[1] - domain[0]) / cellsOf(spec),
    times: countsOf(spec).map((count) => timeAt(count, dt)),
  };
}

/** The case on so many cells, at these counts of a step next to `dt` that no clock can miscount. */
export function onSteps(spec: Case, cells: number, dt: number, counts: readonly number[]): Case {
  const step = exactStep(dt);
  return {
    ...spec,
    h: (spec.domain[1] - spec.domain[0]) / cells,
    dt: step,
    times: counts.map((count) => count * step),
  };
}

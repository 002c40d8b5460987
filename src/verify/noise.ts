/** The part of an outside solver's error that no refinement removes: its digits, single precision, or a tolerance. */
import type { Case } from '../equations/case.js';
import { inertia } from '../equations/family.js';
import type { Survey } from './data-survey.js';
import { type Solution, type Subject, stepsOf } from './subject.js';
import { distance } from './true-solution.js';

const SINGLE = 2 ** -23;
/** How many times the change between two runs their error may be. A tolerance bounds each step, and the steps add up. */
const MARGIN = { rounded: 4, adaptive: 10 };
/** As a share of the height: more than this is a fault, whatever its source. */
const MOST = 0.02;

/** Whether the answer has no more digits than single precision. */
export function isRounded({ resolution }: Solution, { size }: Survey): boolean {
  return resolution > (SINGLE / 8) * size;
}

/** In single precision each step rounds u, and a solve with 1 − mu ∂² + c ∂⁴ loses as many digits as its condition. */
export function roundOff(survey: Survey, run: { h: number; dt: number; solution: Solution }, t: number): number {
  const printed = 3 * run.solution.resolution;
  if (!isRounded(run.solution, survey)) return printed;
  const solves = (survey.rate * t * inertia(survey.model.equation, 2 / run.h)) / 16;
  return Math.max(printed, SINGLE * survey.size * (2 * Math.sqrt(t / run.dt) + Math.min(solves, 1000)));
}

/**
 * Asks for the last time again in a way that should not matter: an adaptive solver with other times around it, and one
 * of few digits with two more steps, which round differently. Zero for any other subject.
 */
export async function noiseOf(subject: Subject, spec: Case, solution: Solution, survey: Survey): Promise<number> {
  const adaptive = subject.traits?.adaptive !== undefined;
  if (!adaptive && !isRounded(solution, survey)) return 0;
  const steps = stepsOf(spec);
  const end = Math.max(...spec.times);
  const around = [Math.floor(0.37 * steps) * spec.dt, end, Math.ceil(1.3 * steps) * spec.dt].filter((t) => t > 0);
  const other = adaptive ? { ...spec, times: around } : { ...spec, dt: end / (steps + 2), times: [end] };
  const [first, second] = [solution, await subject.solve(other)].map(({ snapshots }) =>
    snapshots.find(({ t }) => t === end),
  );
  if (!first || !second) return 0;
  return Math.min(MOST * survey.height, MARGIN[adaptive ? 'adaptive' : 'rounded'] * distance(first.u, second.u));
}

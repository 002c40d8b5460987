/** Runs of one problem on finer and finer grids or steps. */
import { timeAt } from '../simulation/march/clock.js';
import { InputError } from '../support/errors.js';
import { powerOfTwoAbove } from './equation-scales.js';
import { isRounded, noiseOf, roundOff } from './noise.js';
import { stepWords } from './number-format.js';
import type { RefinementCase } from './refinement-case.js';
import { stableStep } from './stable-step.js';
import type { Solution, Subject } from './subject.js';
import type { Failure } from './verify-result.js';

export interface Size {
  readonly cells: number;
  readonly steps: number;
}

export interface Rung extends Size {
  readonly h: number;
  readonly dt: number;
  readonly solution: Solution;
  /** What an adaptive tolerance or single precision leaves in it. Measured only to confirm a failure. */
  noise?: number;
}

export interface Ladder {
  readonly problem: RefinementCase;
  /** The ratio between the steps of successive rungs. */
  readonly ratio: number;
  size(level: number): Size;
}

/** How much further the steps are refined before a failure is believed. */
const FURTHER = 4;

export function spacing({ spec: { domain } }: RefinementCase, cells: number): number {
  return (domain[1] - domain[0]) / cells;
}

export function spanOf({ spec: { times } }: RefinementCase): number {
  return times[times.length - 1];
}

/** The fewest steps with which the subject is known to be stable on that grid. */
export function fewestSteps(subject: Subject, problem: RefinementCase, cells: number): number {
  const steps = spanOf(problem) / stableStep(subject, problem, spacing(problem, cells));
  return subject.traits && steps > 0 ? powerOfTwoAbove(steps) : steps;
}

/** A multiple of four, so that both output times fall on even steps: a three-level scheme's odd ones differ. */
export function wholeSteps(steps: number): number {
  return 4 * Math.ceil(steps / 4 - 1e-9);
}

export function cellsAt({ cells }: RefinementCase, ratio: number, level: number): number {
  return 2 * Math.round((cells * ratio ** level) / 2);
}

export function usualLevels({ doublings }: RefinementCase, ratio: number): number {
  return Math.max(Math.min(3, doublings), Math.round(doublings / Math.log2(ratio)));
}

export interface Judgement<Evidence> {
  readonly evidence: Evidence;
  readonly failure?: Failure;
  /** Finer runs would show nothing more. */
  readonly final?: boolean;
  /** A pass that may be an accident of two errors that cancel. */
  readonly doubtful?: boolean;
}

async function runRung(subject: Subject, problem: RefinementCase, size: Size): Promise<Rung> {
  const h = spacing(problem, size.cells);
  const step = spanOf(problem) / size.steps;
  const dt = subject.traits ? step : timeAt(1, step);
  return { ...size, h, dt, solution: await subject.solve({ ...problem.spec, h, dt }) };
}

/**
 * Climbs until the judgement on the last rungs is final or the usual refinement is reached. A failure may only mean
 * that the grids are still too coarse, so it must last through some further rungs. A run that diverges discards
 * the coarser ones.
 */
export async function climb<Evidence>(
  subject: Subject,
  { problem, ratio, size }: Ladder,
  judge: (rungs: Rung[]) => Judgement<Evidence>,
): Promise<Partial<Judgement<Evidence>>> {
  const usual = usualLevels(problem, ratio);
  const most = usual + Math.max(1, Math.round(Math.log(FURTHER) / Math.log(ratio)));
  let rungs: Rung[] = [];
  let judgement: Partial<Judgement<Evidence>> = {};
  for (let level = 0; level <= most; level++) {
    const { cells, steps } = size(level);
    const cost = subject.cost(cells, steps);
    const isEnough = (level > usual && !judgement.doubtful) || cost > subject.budget.usual;
    if (rungs.length >= 3 && (judgement.failure ? cost > subject.budget.further : isEnough)) break;
    const rung = await runRung(subject, problem, { cells, steps }).catch((error: unknown) => {
      // A scheme may refuse a grid as too coarse for its basis.
      if (!(error instanceof InputError && rungs.length === 0 && level + 3 <= usual)) throw error;
    });
    if (!rung) continue;
    if (rung.solution.diverged) {
      rungs = [];
      judgement = { failure: divergence(rung) };
      if (level + 3 > most) break;
      continue;
    }
    rungs.push(rung);
    if (rungs.length < 3) continue;
    judgement = judge(rungs);
    if (judgement.failure) {
      rung.noise = await noiseOf(subject, { ...problem.spec, h: rung.h, dt: rung.dt }, rung.solution, problem);
      if (rung.noise > 0) judgement = judge(rungs);
    }
    if (judgement.final) break;
  }
  return judgement;
}

export function divergence(run: { h: number; dt: number; solution: Solution }): Failure {
  return {
    expected: 'a bounded solution',
    measured: `with ${stepWords(run)}, ${run.solution.diverged}`,
    cause: 'The method is unstable at these steps, an inner iteration fails, or a term has the wrong sign.',
  };
}

export function floorOf(problem: RefinementCase, rungs: readonly Rung[]): number {
  const floors = rungs.map((rung) => Math.max(roundOff(problem, rung, spanOf(problem)), rung.noise ?? 0));
  return Math.max(problem.floor, ...floors);
}

/** Whether the solver's digits or its tolerance set the floor. */
export function isBlurred(problem: RefinementCase, rungs: readonly Rung[]): boolean {
  return rungs.some(({ solution, noise = 0 }) => isRounded(solution, problem) || noise > problem.floor);
}

/** Runs of one stage on finer and finer grids or steps. */
import { timeAt } from '../simulation/march/clock.js';
import { InputError } from '../support/errors.js';
import { highestFrequency } from './equation-scales.js';
import { stepWords } from './number-format.js';
import type { RefinementCase } from './refinement-case.js';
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
}

export interface Ladder {
  readonly stage: RefinementCase;
  /** The ratio between the steps of successive rungs. */
  readonly ratio: number;
  size(level: number): Size;
}

/** How far the steps are refined before a verdict, and how much further before a failure is believed. */
const REFINEMENT = { usual: 16, further: 4 };
/** Estimated seconds: a dearer run is made only for want of three rungs, or to confirm a failure. */
export const BUDGET = { usual: 0.04, further: 3 };
/** The share of a stated limit on dt that is used, and the ω dt that any explicit method is taken to bear. */
const SAFE = { share: 0.6, turn: 0.5 };

export function spacing({ spec: { domain } }: RefinementCase, cells: number): number {
  return (domain[1] - domain[0]) / cells;
}

export function spanOf({ spec: { times } }: RefinementCase): number {
  return times[times.length - 1];
}

/** The fewest steps with which the subject is known to be stable on that grid. */
export function fewestSteps({ stability }: Subject, stage: RefinementCase, cells: number): number {
  const { linear, given } = stage;
  const h = spacing(stage, cells);
  const fastest = (at: number): number => Math.max(...linear.map((each) => highestFrequency(each, Math.PI / at)));
  const span = spanOf(stage);
  if (stability?.kind === 'conditional') {
    return span / (SAFE.share * Math.min(...linear.map((each) => stability.largestStep(each, h))));
  }
  if (stability && stability.kind !== 'weak') return 0;
  return (span * fastest(h)) / Math.max(SAFE.turn, stability ? 0 : given.dt * fastest(given.h));
}

/** A multiple of four, so that both output times fall on even steps: a three-level scheme's odd ones differ. */
export function wholeSteps(steps: number): number {
  return 4 * Math.ceil(steps / 4 - 1e-9);
}

export function cellsAt({ cells }: RefinementCase, ratio: number, level: number): number {
  return 2 * Math.round((cells * ratio ** level) / 2);
}

export function usualLevels(ratio: number): number {
  return Math.max(3, Math.round(Math.log(REFINEMENT.usual) / Math.log(ratio)));
}

export interface Judgement<Evidence> {
  readonly evidence: Evidence;
  readonly failure?: Failure;
  /** Finer runs would show nothing more. */
  readonly final?: boolean;
  /** A pass that may be an accident of two errors that cancel. */
  readonly doubtful?: boolean;
}

async function runRung(subject: Subject, stage: RefinementCase, size: Size): Promise<Rung> {
  const h = spacing(stage, size.cells);
  const dt = timeAt(1, spanOf(stage) / size.steps);
  return { ...size, h, dt, solution: await subject.solve({ ...stage.spec, h, dt }) };
}

/**
 * Climbs until the judgement on the last rungs is final or the usual refinement is reached. A failure may only mean
 * that the grids are still too coarse, so it must last through some further rungs. A run that diverges discards
 * the coarser ones.
 */
export async function climb<Evidence>(
  subject: Subject,
  { stage, ratio, size }: Ladder,
  judge: (rungs: Rung[]) => Judgement<Evidence>,
): Promise<Partial<Judgement<Evidence>>> {
  const usual = usualLevels(ratio);
  const most = usual + Math.max(1, Math.round(Math.log(REFINEMENT.further) / Math.log(ratio)));
  let rungs: Rung[] = [];
  let judgement: Partial<Judgement<Evidence>> = {};
  for (let level = 0; level <= most; level++) {
    const { cells, steps } = size(level);
    const cost = subject.cost(cells, steps);
    const isEnough = (level > usual && !judgement.doubtful) || cost > BUDGET.usual;
    if (rungs.length >= 3 && (judgement.failure ? cost > BUDGET.further : isEnough)) break;
    const rung = await runRung(subject, stage, { cells, steps }).catch((error: unknown) => {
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
    if (rungs.length >= 3) judgement = judge(rungs);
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

/** Below this share of the height, differences may come from an inner tolerance or from round-off. */
const FLOOR = 1e-8;

export function floorOf({ height }: RefinementCase, rungs: readonly Rung[]): number {
  return Math.max(FLOOR * height, ...rungs.map(({ solution }) => 3 * solution.resolution));
}

export function isLimitedByDigits(stage: RefinementCase, rungs: readonly Rung[]): boolean {
  return floorOf(stage, rungs) > 10 * FLOOR * stage.height;
}

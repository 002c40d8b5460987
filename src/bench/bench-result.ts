import type { Case } from '../equations/case.js';
import type { InvariantName } from '../equations/family.js';
import type { ResultHeader } from '../support/result-header.js';

/** The change of each invariant over the run, relative to its start; null where that is zero or is not kept. */
export type Drift = Record<InvariantName, number | null>;

/** In seconds, over the timed samples. */
export interface Spread {
  samples: number;
  min: number;
  /** Absent from results in which `seconds` is the median. */
  median?: number;
  max: number;
  /** The median absolute deviation. */
  mad: number;
}

interface Setting {
  case: string;
  scheme: string;
  h: number;
  dt: number;
  /** What does not depend on the machine. */
  cost: { nodes: number; steps: number; solves: number | null };
}

export interface CompletedPoint extends Setting {
  state: 'completed';
  /** At the case's last time. */
  L2: number;
  Linf: number;
  /** The least of the timed samples. */
  seconds: number;
  spread: Spread;
  drift: Drift;
  /** Whether it is on its scheme's Pareto front of L∞ against seconds, for this case. */
  front: boolean;
}

/** 'refused' is a size that the scheme does not take, and 'failed' a crash or a garbled answer. */
export type Mishap = 'diverged' | 'timed-out' | 'refused' | 'failed';

export interface UnfinishedPoint extends Setting {
  state: Mishap;
  reason: string;
  L2: null;
  Linf: null;
  seconds: null;
}

export type BenchPoint = CompletedPoint | UnfinishedPoint;

/** Why a sweep went no further. */
export type Ending = 'accurate' | 'time-limit' | 'stalled' | 'refused' | 'failed';

/** What a target that was not reached would cost if the error went on falling as in the last runs. Never ranked. */
export interface Extrapolated {
  target: number;
  seconds: number;
}

/** One scheme on one case. */
export interface Sweep {
  case: string;
  scheme: string;
  ending: Ending;
  /** The cause of a refusal or a failure. */
  reason?: string;
  /** The settings that the search tried. Only the best at each cost, and those that broke, become points. */
  trials: number;
  extrapolated?: Extrapolated[];
  /** An outside solver's seconds for one step on the coarsest grid. Its points' seconds include this. */
  startUp?: number;
}

export interface BenchCase {
  name: string;
  /** The member of the family, such as "Rosenau-KdV". */
  member: string;
  case: Case;
  /** When the errors are measured. */
  t: number;
  truth: 'exact' | 'reference';
  /** What an error cannot be trusted below: the exact wave's height at the ends, or the reference's own error. */
  floor: number;
}

export interface BenchScheme {
  id: string;
  title: string;
  origin: 'published' | 'reference' | 'module' | 'command';
}

export interface Cheapest {
  case: string;
  /** The L∞ to be reached. */
  target: number;
  /** The fastest point of each scheme that reaches it, fastest first. */
  ranking: Pick<CompletedPoint, 'scheme' | 'h' | 'dt' | 'Linf' | 'seconds'>[];
}

export interface BenchResult extends ResultHeader<'bench'> {
  /** Seconds for one run. */
  timeLimit: number;
  cases: BenchCase[];
  schemes: BenchScheme[];
  sweeps: Sweep[];
  points: BenchPoint[];
  cheapest: Cheapest[];
  notices: string[];
  partial?: { reason: string; missing: { case: string; scheme: string }[] };
}

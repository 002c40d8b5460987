import type { Case } from '../equations/case.js';
import type { InvariantName } from '../equations/family.js';
import type { Norm } from '../simulation/measure/quantities.js';
import type { Sample } from '../simulation/simulate.js';
import type { ResultHeader } from '../support/result-header.js';
import type { GridKind } from './nodes.js';
import type { TruthSource } from './truth.js';

/** A number that is not finite is null in JSON. */
export interface CheckedSample extends Sample {
  /** The change of each invariant since t = 0 that the equation does not account for, relative to its size. */
  drift: Record<InvariantName, number>;
  /** What the printed digits, the grid and the reference solution leave open about each norm and each drift. */
  uncertainty: Record<Norm | InvariantName, number>;
}

export type Limited = Norm | `drift-${InvariantName}`;

export type Limits = Partial<Record<Limited, number>>;

export interface Check {
  name: Limited | 'finite' | 'initial' | 'evolved' | 'stand-in';
  passed: boolean;
  outcome: 'held' | 'failed' | 'undecided';
  /** The worst value, with its time and its uncertainty. */
  value?: number;
  t?: number;
  uncertainty?: number;
  limit?: number;
  /** Another time that the worst snapshot fits, with its error there. */
  fits?: { t: number; Linf: number };
  message: string;
}

export interface CheckResult extends ResultHeader<'check'> {
  file: string;
  /** How it was read. Results of release 0.1 lack this. */
  read?: { files: string[]; format: string; layout: string };
  /** With the boundary that was inferred, if any. */
  case: Case;
  /** That of the first snapshot; `h` is null where the nodes are uneven. */
  grid: { kind: GridKind; nodes: number; h: number | null };
  /** The significant digits of u in the file. */
  digits: number;
  truth: TruthSource;
  /** The invariants from which drift is measured: the file's at t = 0, or else those of the case's initial data. */
  start: Record<InvariantName, number>;
  samples: CheckedSample[];
  /** The largest modulus over the samples. */
  drift: Record<InvariantName, number>;
  checks: Check[];
  passed: boolean;
  notices: string[];
}

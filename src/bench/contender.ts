/** What a search runs: a scheme in this process or an outside solver, behind one face. */
import { INVARIANTS, keptInvariants } from '../equations/family.js';
import type { Model } from '../equations/model.js';
import type { Errors } from '../simulation/measure/error-norms.js';
import { integral } from '../simulation/measure/quantities.js';
import type { Snapshot } from '../simulation/measure/snapshot.js';
import type { Drift, Mishap } from './bench-result.js';
import type { Size, TestProblem } from './test-problem.js';

export interface Completion extends Errors {
  readonly state: 'completed';
  readonly solves: number | null;
  /** Roughly what the run took, without start-up. It steers the search. */
  readonly seconds: number;
  /** Whether `seconds` covers all that a repeat does, and so can stand as the first sample. */
  readonly isSample?: boolean;
  drift(): Drift;
  /** Does the same run `count` times with nothing measured along the way, and returns the seconds for all. */
  repeat(count: number): number | Promise<number>;
}

export type Outcome = Completion | { readonly state: Mishap; readonly reason: string };

export interface Contender {
  readonly periodic: boolean;
  /** Whether its order in space is above any power. */
  readonly spectral: boolean;
  /** Rough nanoseconds for one step. */
  stepCost(cells: number): number;
  /** Gives up after about that many seconds. */
  attempt(size: Size, seconds: number): Outcome | Promise<Outcome>;
}

/** An error of this many times the wave's height is a run on its way to overflow. */
const RUNAWAY = 10;
/** Below this an invariant is zero, and has no relative drift. */
const ZERO = 1e-10;

/** The completion with the largest errors over the test problem's times, or a divergence if they dwarf the wave. */
export function judged(
  testProblem: TestProblem,
  errors: readonly Errors[],
  run: Omit<Completion, 'state' | keyof Errors>,
): Outcome {
  const [L2, Linf] = (['L2', 'Linf'] as const).map((name) => errors.reduce((most, at) => Math.max(most, at[name]), 0));
  if (Linf <= RUNAWAY * (testProblem.height || 1)) return { state: 'completed', L2, Linf, ...run };
  return { state: 'diverged', reason: `the error is over ${RUNAWAY} times the height of the wave` };
}

export function driftOf(model: Model, first: Snapshot, last: Snapshot): Drift {
  const isDriven = model.source || model.ends === 'exact' || model.boundary.left !== model.boundary.right;
  const kept = isDriven ? [] : keptInvariants(model.equation);
  const [I1, I2, I3] = INVARIANTS.map((quantity) => {
    const [start, end] = [first, last].map((snapshot) => integral(snapshot, model, { quantity }));
    return !kept.includes(quantity) || Math.abs(start) < ZERO ? null : Math.abs(end / start - 1);
  });
  return { I1, I2, I3 };
}

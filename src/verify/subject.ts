/** What the laws see of a solver: its claims, and the snapshots that it gives for a case. */

import { runInNewContext } from 'node:vm';
import type { Case } from '../equations/case.js';
import type { Equation, InvariantName } from '../equations/family.js';
import { buildModel } from '../equations/model.js';
import { withoutKernels } from '../numerics/wasm/arena.js';
import { type OptionValues, resolveOptions } from '../schemes/options.js';
import { SCHEMES } from '../schemes/registry.js';
import type { Claims, Orders, Scheme, Stability } from '../schemes/scheme.js';
import { refusalOf } from '../schemes/scheme.js';
import { stepsTo, timeAt } from '../simulation/march/clock.js';
import { march } from '../simulation/march/march.js';
import { type Snapshot, snapshotOf } from '../simulation/measure/snapshot.js';
import { cellsOf, prepare } from '../simulation/setup/prepare.js';
import { Breakdown, RunError } from '../support/errors.js';
import { brief } from './number-format.js';
import type { Failure } from './verify-result.js';

export interface Solution {
  /** At t = 0, then at each time of the case that the run reached. */
  readonly snapshots: Snapshot[];
  /** The sums that the scheme claims to keep, at each snapshot. */
  readonly kept: { name: InvariantName; values: number[] }[];
  /** The step between the values that the solver can report. */
  readonly resolution: number;
  /** At each snapshot and for each end, the scheme's own h u_x and h² u_xx, if they were asked for. */
  readonly endDerivatives?: number[][][];
  readonly diverged?: string;
  /** Set where a tentative run ended in an error of the solver's own. */
  readonly crashed?: boolean;
}

/** In estimated seconds for one run: a dearer one is made only for want of three rungs, or to confirm a failure. */
export interface Budget {
  readonly usual: number;
  readonly further: number;
}

/** What an outside solver has shown of itself. It claims none of this. */
export interface Traits {
  /** Why dt does not set its steps, if it does not. */
  readonly adaptive?: string;
  /** Of an adaptive solver's answers, if it starts from the data as they are given. */
  readonly resolution?: number;
  /** Whether it stops with an error at long steps, as a check of the Courant number does. */
  readonly guardsStep?: boolean;
  readonly fixedInterval: boolean;
  readonly fixedGrid: boolean;
  /** A fault that its first steps already show, and that spoils every measurement. */
  readonly flaw?: Failure;
  takes(spec: Case): Promise<boolean>;
}

export interface Subject {
  /** What is left out is not claimed. */
  orders(equation: Equation): Partial<Orders>;
  /** Absent for an outside solver, which is trusted at its case's own steps only. */
  readonly stability?: Stability;
  readonly within?: Claims['within'];
  /** Whether it takes every domain as a period. */
  readonly periodic?: boolean;
  /** A built-in scheme must state all that is true of it. Others are not failed for what their case never meets. */
  readonly isBuiltIn?: boolean;
  readonly traits?: Traits;
  readonly budget: Budget;
  /** A scheme with other settings. */
  variant?(settings: SubjectSettings): Subject;
  readonly claims?: Claims;
  refuses(spec: Case): string | undefined;
  /** Rough seconds. A scheme's are the same on every machine; an outside solver's come from its runs so far. */
  cost(cells: number, steps: number): number;
  /** A `tentative` run may hang or crash, as it is made beyond the steps for which the solver is meant. */
  solve(spec: Case, tentative?: boolean): Promise<Solution>;
}

export interface SubjectSettings {
  options?: OptionValues;
  /** Replace the scheme's own claims. */
  orders?: Partial<Orders>;
  /** Seconds for one run. */
  timeLimit?: number;
  /** Runs on the JavaScript twins of the kernels, unless the run is dear. */
  twins?: boolean;
  endDerivatives?: boolean;
}

const BUDGET: Budget = { usual: 0.04, further: 3 };
/** Estimated seconds, which the twins take up to eight times over. */
const DEAR = 1;

/** Only a script's time limit can stop a loop that never yields. */
function limited<T>(seconds: number | undefined, work: () => T): T {
  if (seconds === undefined) return work();
  try {
    return runInNewContext('work()', { work }, { timeout: Math.min(Math.ceil(1000 * seconds), 2 ** 31 - 1) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new RunError(`the scheme did not finish within ${seconds} s`);
  }
}

function stepThrough(spec: Case, scheme: Scheme, settings: SubjectSettings): Solution {
  const prepared = prepare(spec, scheme, settings.options);
  const { problem, options } = prepared;
  const snapshots: Snapshot[] = [];
  const endDerivatives: number[][][] = [];
  let diverged: string | undefined;
  try {
    const stepper = scheme.create(problem, options);
    const stops = [0, ...spec.times.map((t) => stepsTo(t, spec.dt))];
    const end = march(stepper, spec.dt, stops, (steps) => {
      const { t, x, u, h, period, derivative } = snapshotOf(prepared, stepper, timeAt(steps, spec.dt));
      if (u.length !== x.length) throw new RunError(`the scheme gave ${u.length} values for ${x.length} nodes`);
      snapshots.push({ t, x: x.slice(), u: Float64Array.from(u), h, period });
      if (!settings.endDerivatives || !derivative) return;
      const at = (node: number): number[] =>
        ([1, 2] as const).map((order) => spec.h ** order * derivative(order)[node]);
      endDerivatives.push([at(0), at(u.length - 1)]);
    });
    diverged = end && `${end.reason} at t = ${brief(end.t)}`;
  } catch (error) {
    if (!(error instanceof Breakdown)) throw error;
    diverged = error.message;
  }
  const kept = (scheme.claims.keeps ?? []).map((sum) => ({
    name: sum.name,
    values: snapshots.map(({ u }) => sum.value(u, problem, options)),
  }));
  return { snapshots, kept, resolution: 0, endDerivatives, diverged };
}

export function noSolution(why: string): Solution {
  return { snapshots: [], kept: [], resolution: 0, diverged: why };
}

export function schemeSubject(scheme: Scheme, settings: SubjectSettings = {}): Subject {
  const { options, orders, timeLimit, twins } = settings;
  const { order, stability, within } = scheme.claims;
  const resolved = resolveOptions(scheme.options, options);
  const cost: Subject['cost'] = (cells, steps) =>
    1e-9 * steps * (scheme.stepCost?.(cells + 1, resolved) ?? 100 * cells);
  return {
    orders: (equation) => ({ ...(typeof order === 'function' ? order(equation) : order), ...orders }),
    stability,
    within,
    periodic: scheme.grid === 'periodic',
    isBuiltIn: SCHEMES.includes(scheme),
    budget: BUDGET,
    claims: scheme.claims,
    variant: (other) => schemeSubject(scheme, { ...settings, ...other, options: { ...options, ...other.options } }),
    refuses: (spec) => refusalOf(scheme, buildModel(spec)),
    cost,
    async solve(spec, tentative) {
      const run = (): Solution => limited(timeLimit, () => stepThrough(spec, scheme, settings));
      try {
        return twins && cost(cellsOf(spec), stepsOf(spec)) <= DEAR ? withoutKernels(run) : run();
      } catch (error) {
        if (!(tentative && error instanceof RunError)) throw error;
        return noSolution(error.message);
      }
    },
  };
}

export function stepsOf({ times, dt }: Pick<Case, 'times' | 'dt'>): number {
  return stepsTo(Math.max(...times), dt);
}

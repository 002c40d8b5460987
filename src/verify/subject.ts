/** What the laws see of a solver: its claims, and the snapshots that it gives for a case. */

import { runInNewContext } from 'node:vm';
import type { Case } from '../equations/case.js';
import type { Equation, InvariantName } from '../equations/family.js';
import { buildModel } from '../equations/model.js';
import { maxAbs } from '../numerics/vectors.js';
import { type OptionValues, resolveOptions } from '../schemes/options.js';
import type { Claims, Orders, Scheme, Stability } from '../schemes/scheme.js';
import { refusalOf } from '../schemes/scheme.js';
import { stepsTo, timeAt } from '../simulation/march/clock.js';
import { BLOW_UP, march } from '../simulation/march/march.js';
import { type Snapshot, snapshotOf } from '../simulation/measure/snapshot.js';
import { buildGrid } from '../simulation/setup/grid.js';
import { cellsOf, prepare } from '../simulation/setup/prepare.js';
import { NotFinite } from '../solvers/answer.js';
import { askSolver, DEFAULT_TIME_LIMIT, type SolverCommand } from '../solvers/command.js';
import { Breakdown, RunError } from '../support/errors.js';
import { brief } from './number-format.js';

export interface Solution {
  /** At t = 0, then at each time of the case that the run reached. */
  readonly snapshots: Snapshot[];
  /** The sums that the scheme claims to keep, at each snapshot. */
  readonly kept: { name: InvariantName; values: number[] }[];
  /** The step between the values that the solver can report. */
  readonly resolution: number;
  readonly diverged?: string;
}

export interface Subject {
  /** What is left out is not claimed. */
  orders(equation: Equation): Partial<Orders>;
  /** Absent for an outside solver, which is trusted at its case's own steps only. */
  readonly stability?: Stability;
  readonly within?: Claims['within'];
  refuses(spec: Case): string | undefined;
  /** Rough seconds, the same on every machine; 0 where unknown. */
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
}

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

function stepThrough(spec: Case, scheme: Scheme, given?: OptionValues): Solution {
  const prepared = prepare(spec, scheme, given);
  const { problem, options } = prepared;
  const snapshots: Snapshot[] = [];
  let diverged: string | undefined;
  try {
    const stepper = scheme.create(problem, options);
    const stops = [0, ...spec.times.map((t) => stepsTo(t, spec.dt))];
    const end = march(stepper, spec.dt, stops, (steps) => {
      const { t, x, u, h, period } = snapshotOf(prepared, stepper, timeAt(steps, spec.dt));
      if (u.length !== x.length) throw new RunError(`the scheme gave ${u.length} values for ${x.length} nodes`);
      snapshots.push({ t, x: x.slice(), u: Float64Array.from(u), h, period });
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
  return { snapshots, kept, resolution: 0, diverged };
}

/** The laws share some of their runs. */
function remembering(solve: Subject['solve']): Subject['solve'] {
  const solved = new Map<string, Solution>();
  return async (spec, tentative) => {
    const key = JSON.stringify(spec);
    const solution = solved.get(key) ?? (await solve(spec, tentative));
    if (!solution.diverged) solved.set(key, solution);
    return solution;
  };
}

function tolerantly(solve: Subject['solve']): Subject['solve'] {
  return (spec, tentative) =>
    solve(spec, tentative).catch((error: unknown) => {
      if (!(error instanceof NotFinite || (tentative && error instanceof RunError))) throw error;
      return { snapshots: [], kept: [], resolution: 0, diverged: error.message };
    });
}

export function schemeSubject(scheme: Scheme, { options, orders, timeLimit }: SubjectSettings = {}): Subject {
  const { order, stability, within } = scheme.claims;
  const resolved = resolveOptions(scheme.options, options);
  return {
    orders: (equation) => ({ ...(typeof order === 'function' ? order(equation) : order), ...orders }),
    stability,
    within,
    refuses: (spec) => refusalOf(scheme, buildModel(spec)),
    cost: (cells, steps) => 1e-9 * steps * (scheme.stepCost?.(cells + 1, resolved) ?? 100 * cells),
    solve: tolerantly(async (spec) => limited(timeLimit, () => stepThrough(spec, scheme, options))),
  };
}

/** A tentative run gets this many times as long as the slowest run so far, and some seconds more. */
const PATIENCE = { factor: 10, seconds: 2 };

export function commandSubject(solver: SolverCommand, orders: Partial<Orders> = {}, signal?: AbortSignal): Subject {
  const fullLimit = solver.timeLimit ?? DEFAULT_TIME_LIMIT;
  let slowest = 0;

  async function solve(spec: Case, tentative = false): Promise<Solution> {
    const { equation, boundary, profile } = buildModel(spec);
    const { x, h } = buildGrid(spec.domain, cellsOf(spec), false);
    const u0 = x.map((at) => profile(at, 0));
    const { dt, times } = spec;
    const timeLimit = tentative ? Math.min(fullLimit, PATIENCE.factor * slowest + PATIENCE.seconds) : fullLimit;
    const started = performance.now();
    const request = { equation, x, u0, dt, times, boundary };
    const { columns, resolution } = await askSolver({ ...solver, timeLimit }, request, signal);
    slowest = Math.max(slowest, (performance.now() - started) / 1000);
    const all = [u0, ...columns].map((u, i) => ({ t: times[i - 1] ?? 0, x, u, h }));
    const lost = all.findIndex(({ u }) => maxAbs(u) > BLOW_UP * Math.max(1, maxAbs(u0)));
    if (lost < 0) return { snapshots: all, kept: [], resolution };
    const diverged = `the solution blew up by t = ${brief(all[lost].t)}`;
    return { snapshots: all.slice(0, lost), kept: [], resolution, diverged };
  }

  return {
    orders: () => orders,
    refuses: ({ initial }) => (initial.kind === 'manufactured' ? 'the request has no source term' : undefined),
    cost: () => 0,
    solve: remembering(tolerantly(solve)),
  };
}

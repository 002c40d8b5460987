/** A run that returns only the numbers asked of it, so that it can be sent to a worker and shared between tables. */
import type { Case } from '../equations/case.js';
import type { OptionValues } from '../schemes/options.js';
import { findScheme } from '../schemes/registry.js';
import type { Stepper } from '../schemes/scheme.js';
import { Breakdown } from '../support/errors.js';
import { type Divergence, increasing, march } from './march.js';
import { type Measurement, measure } from './measure.js';
import { type Conventions, cellsOf, prepare } from './prepare.js';
import { snapshotOf } from './snapshot.js';

export interface Run {
  case: Omit<Case, 'times'>;
  scheme: string;
  options: OptionValues;
  conventions: Conventions;
}

export interface Probe {
  steps: number;
  /** The time at which the exact solution is taken: steps · dt, unless the clock overshot. */
  t: number;
  measurement: Measurement;
}

export interface ProbedRun extends Run {
  probes: Probe[];
}

export interface ProbeValues {
  /** One for each probe; null where the quantity does not exist or the run diverged before it. */
  values: (number | null)[];
  diverged?: Divergence;
}

export function probeRun(run: ProbedRun): ProbeValues {
  const { probes } = run;
  const prepared = prepare({ ...run.case, times: probes.map(({ t }) => t) }, run.scheme, run.options, run.conventions);
  const { scheme, problem, options } = prepared;
  const values: ProbeValues['values'] = probes.map(() => null);
  let stepper: Stepper;
  try {
    stepper = scheme.create(problem, options);
  } catch (error) {
    if (error instanceof Breakdown) return { values, diverged: { t: 0, reason: error.message } };
    throw error;
  }
  const diverged = march(stepper, problem.dt, increasing(probes.map(({ steps }) => steps)), (reached) => {
    probes.forEach(({ steps, t, measurement }, i) => {
      if (steps === reached) values[i] = measure(snapshotOf(prepared, stepper, t), problem, measurement) ?? null;
    });
  });
  return { values, ...(diverged && { diverged }) };
}

/** Rough seconds, from the sizes alone: the same on every machine. */
export function estimatedCost(run: ProbedRun): number {
  const nodes = cellsOf(run.case) + 1;
  const stepCost = findScheme(run.scheme).stepCost?.(nodes, run.options) ?? 100 * nodes;
  return 1e-9 * stepCost * Math.max(1, ...run.probes.map(({ steps }) => steps));
}

/** A run that returns only the numbers asked of it, so that it can be sent to a worker and shared between tables. */
import type { Case } from '../equations/case.js';
import { type FieldCase, isFieldCase } from '../equations/field-case.js';
import type { OptionValues } from '../schemes/options.js';
import { findScheme } from '../schemes/registry.js';
import type { Stepper } from '../schemes/scheme.js';
import { Breakdown } from '../support/errors.js';
import { fieldSnapshot, measureField } from './field/measure.js';
import { checkFieldRun, prepareField } from './field/prepare.js';
import { timeAt } from './march/clock.js';
import { type Divergence, increasing, march } from './march/march.js';
import { type Measurement, measure } from './measure/quantities.js';
import { snapshotOf } from './measure/snapshot.js';
import { Camera, type PictureRequest } from './picture/camera.js';
import type { Picture } from './picture/picture.js';
import { fieldSight, type Sight, sightOf } from './picture/sight.js';
import { type Conventions, cellsOf, checkRun, prepare } from './setup/prepare.js';

export interface Run {
  case: Omit<Case, 'times'> | Omit<FieldCase, 'times'>;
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
  pictures?: PictureRequest[];
}

export interface ProbeValues {
  /** One for each probe; null where the quantity does not exist or the run diverged before it. */
  values: (number | null)[];
  /** One for each that was asked for, unless the run could not start. */
  pictures?: Picture[];
  diverged?: Divergence;
}

/** Throws an InputError for whatever would stop the run from reaching the time t. */
export function checkReach(run: Run, t: number): void {
  const spec = { ...run.case, times: [t] };
  if (isFieldCase(spec)) checkFieldRun(spec, findScheme(run.scheme), run.options);
  else checkRun(spec, findScheme(run.scheme), run.options);
}

interface Started {
  stepper: Stepper;
  read(probe: Probe): number | undefined;
  sight(t: number): Sight;
}

function start(run: ProbedRun): Started {
  const spec = { ...run.case, times: run.probes.map(({ t }) => t) };
  if (isFieldCase(spec)) {
    const { method, problem, options } = prepareField(spec, findScheme(run.scheme), run.options, run.conventions);
    const stepper = method.create(problem, options);
    return {
      stepper,
      read: ({ t, measurement }) => measureField(fieldSnapshot(problem, stepper.values(), t), problem, measurement),
      sight: (t) => fieldSight(fieldSnapshot(problem, stepper.values(), t), problem),
    };
  }
  const prepared = prepare(spec, run.scheme, run.options, run.conventions);
  const { scheme, problem, options } = prepared;
  const stepper = scheme.create(problem, options);
  return {
    stepper,
    read: ({ t, measurement }) => measure(snapshotOf(prepared, stepper, t), problem, measurement),
    sight: (t) => sightOf(snapshotOf(prepared, stepper, t), problem),
  };
}

export function probeRun(run: ProbedRun): ProbeValues {
  const { probes } = run;
  const values: ProbeValues['values'] = probes.map(() => null);
  let started: Started;
  try {
    started = start(run);
  } catch (error) {
    if (error instanceof Breakdown) return { values, diverged: { t: 0, reason: error.message } };
    throw error;
  }
  const cameras = (run.pictures ?? []).map((request) => new Camera(run.case, request));
  const stops = increasing([...probes.map(({ steps }) => steps), ...cameras.flatMap((camera) => camera.stops)]);
  const diverged = march(started.stepper, run.case.dt, stops, (reached) => {
    for (const camera of cameras) camera.see(reached, started.sight(timeAt(reached, run.case.dt)));
    probes.forEach((probe, i) => {
      if (probe.steps === reached) values[i] = started.read(probe) ?? null;
    });
  });
  const pictures = cameras.map((camera) => camera.picture());
  return { values, ...(run.pictures && { pictures }), ...(diverged && { diverged }) };
}

/** Rough seconds, from the sizes alone: the same on every machine. */
export function estimatedCost(run: ProbedRun): number {
  const nodes = cellsOf(run.case) + 1;
  const scheme = findScheme(run.scheme);
  const stepCost = isFieldCase(run.case)
    ? scheme.fields?.stepCost(nodes, run.case.equation.dimensions)
    : scheme.stepCost?.(nodes, run.options);
  return (
    1e-9 *
    (stepCost ?? 100 * nodes) *
    Math.max(1, ...[...run.probes, ...(run.pictures ?? [])].map(({ steps }) => steps))
  );
}

import type { Case } from '../equations/case.js';
import { INVARIANTS } from '../equations/family.js';
import type { Model } from '../equations/model.js';
import type { OptionValues } from '../schemes/options.js';
import type { Scheme } from '../schemes/scheme.js';
import { type ResultHeader, resultHeader } from '../support/result.js';
import { stepsTo, timeAt } from './clock.js';
import { type Divergence, increasing, march } from './march.js';
import { integral, measure } from './measure.js';
import { setUpNotices } from './notices.js';
import { prepare } from './prepare.js';
import { type Snapshot, snapshotOf } from './snapshot.js';

export interface Sample {
  t: number;
  /** The errors are null where the true solution is not known. */
  L2: number | null;
  Linf: number | null;
  I1: number;
  I2: number;
  I3: number;
}

export interface RunResult extends ResultHeader<'run'> {
  scheme: string;
  options: OptionValues;
  case: Case;
  /** The spacing used, which differs from the case's if that does not divide the domain. */
  h: number;
  dt: number;
  cost: { nodes: number; steps: number; solves: number | null };
  /** The state at t = 0, from which drift is measured. */
  start: Sample;
  /** One for each of the case's times that the run reached. */
  samples: Sample[];
  diverged?: Divergence;
  notices: string[];
}

export interface SimulateOptions {
  /** The scheme's options. */
  options?: OptionValues;
  /** Called at each of the case's times. Copy the arrays to keep them. */
  onSnapshot?(snapshot: Snapshot): void;
}

export function sampleOf(snapshot: Snapshot, model: Model): Sample {
  const [L2, Linf] = (['L2', 'Linf'] as const).map((quantity) =>
    model.motion === 'exact' ? (measure(snapshot, model, { quantity }) ?? null) : null,
  );
  const [I1, I2, I3] = INVARIANTS.map((quantity) => integral(snapshot, model, { quantity }));
  return { t: snapshot.t, L2, Linf, I1, I2, I3 };
}

/** Runs a scheme on a case that has been validated. */
export function simulate(spec: Case, wanted: string | Scheme, settings: SimulateOptions = {}): RunResult {
  const prepared = prepare(spec, wanted, settings.options);
  const { scheme, options, problem } = prepared;
  const { grid, dt } = problem;
  const notices = setUpNotices(spec, problem);
  const stepper = scheme.create(problem, options);
  const start = sampleOf(snapshotOf(prepared, stepper, 0), problem);
  const samples: Sample[] = [];
  const stops = increasing(spec.times.map((t) => stepsTo(t, dt)));
  const diverged = march(stepper, dt, stops, (steps) => {
    const snapshot = snapshotOf(prepared, stepper, timeAt(steps, dt));
    samples.push(sampleOf(snapshot, problem));
    settings.onSnapshot?.(snapshot);
  });
  const steps = diverged ? stepsTo(diverged.t, dt) : stops[stops.length - 1];
  return {
    ...resultHeader('run'),
    scheme: scheme.id,
    options,
    case: spec,
    h: grid.h,
    dt,
    cost: { nodes: grid.x.length, steps, solves: stepper.solves?.() ?? null },
    start,
    samples,
    ...(diverged && { diverged }),
    notices: [...notices, ...(stepper.notices?.() ?? [])],
  };
}

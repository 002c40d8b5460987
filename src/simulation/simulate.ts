import type { Case } from '../equations/case.js';
import { INVARIANTS } from '../equations/family.js';
import type { Model } from '../equations/model.js';
import type { OptionValues } from '../schemes/options.js';
import type { Scheme, Stepper } from '../schemes/scheme.js';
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

export interface RunResult<Spec = Case, Row = Sample> extends ResultHeader<'run'> {
  scheme: string;
  options: OptionValues;
  case: Spec;
  /** The spacing used, which differs from the case's if that does not divide the domain. */
  h: number;
  dt: number;
  cost: { nodes: number; steps: number; solves: number | null };
  /** The state at t = 0, from which drift is measured. */
  start: Row;
  /** One for each of the case's times that the run reached. */
  samples: Row[];
  diverged?: Divergence;
  notices: string[];
}

export interface SimulateOptions<Shot = Snapshot> {
  /** The scheme's options. */
  options?: OptionValues;
  /** Called at each of the case's times. Copy the arrays to keep them. */
  onSnapshot?(snapshot: Shot): void;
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
  const notices = setUpNotices(spec, problem);
  const stepper = scheme.create(problem, options);
  return recordRun(
    { scheme: scheme.id, options, case: spec, h: problem.grid.h, notices },
    stepper,
    (t) => snapshotOf(prepared, stepper, t),
    (snapshot) => sampleOf(snapshot, problem),
    settings.onSnapshot,
  );
}

/** Steps through the case's times and takes a sample at each, for a case of either kind. */
export function recordRun<Spec extends Pick<Case, 'dt' | 'times'>, Shot, Row>(
  { notices, ...setUp }: Pick<RunResult<Spec>, 'scheme' | 'options' | 'case' | 'h' | 'notices'>,
  stepper: Stepper,
  snapshotAt: (t: number) => Shot,
  sample: (snapshot: Shot) => Row,
  onSnapshot?: (snapshot: Shot) => void,
): RunResult<Spec, Row> {
  const { dt, times } = setUp.case;
  const nodes = stepper.values().length;
  const start = sample(snapshotAt(0));
  const samples: Row[] = [];
  const stops = increasing(times.map((t) => stepsTo(t, dt)));
  const diverged = march(stepper, dt, stops, (steps) => {
    const snapshot = snapshotAt(timeAt(steps, dt));
    samples.push(sample(snapshot));
    onSnapshot?.(snapshot);
  });
  const steps = diverged ? stepsTo(diverged.t, dt) : stops[stops.length - 1];
  return {
    ...resultHeader('run'),
    ...setUp,
    dt,
    cost: { nodes, steps, solves: stepper.solves?.() ?? null },
    start,
    samples,
    ...(diverged && { diverged }),
    notices: [...notices, ...(stepper.notices?.() ?? [])],
  };
}

import type { Case } from '../equations/case.js';
import { INVARIANTS } from '../equations/family.js';
import { buildModel, type Model } from '../equations/model.js';
import type { OptionValues } from '../schemes/options.js';
import { findScheme } from '../schemes/registry.js';
import type { Scheme, Stepper } from '../schemes/scheme.js';
import { InputError } from '../support/errors.js';
import { type ResultHeader, resultHeader } from '../support/result-header.js';
import { stepsTo, timeAt } from './march/clock.js';
import { type Divergence, increasing, march } from './march/march.js';
import { errorsOf } from './measure/error-norms.js';
import { integral } from './measure/quantities.js';
import {
  arrivalWarnings,
  errorWarnings,
  heightNearEnds,
  type Sample,
  stabilityWarnings,
} from './measure/run-warnings.js';
import { type Snapshot, snapshotOf } from './measure/snapshot.js';
import { Camera } from './picture/camera.js';
import { type Picture, VIEWS } from './picture/picture.js';
import { type Sight, sightOf } from './picture/sight.js';
import { type ReferenceData, referenceData, TRUSTED_MARGIN } from './reference.js';
import { setUpNotices } from './setup/notices.js';
import { prepare } from './setup/prepare.js';
import { endWarnings, gridWarnings, heightOf, timeAtEnds } from './setup/set-up-warnings.js';

export type { Sample };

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
  /** Present where the errors are measured from the reference solution. `error` estimates its own L∞ error. */
  reference?: Pick<ReferenceData, 'error' | 'nodes' | 'steps'>;
  diverged?: Divergence;
  notices: string[];
  /** Why the numbers are worthless, with the cure. A sound run has none. */
  warnings: string[];
  /** Only where it was asked for. */
  picture?: Picture;
}

export interface SimulateOptions<Shot = Snapshot> {
  /** The scheme's options. */
  options?: OptionValues;
  /** Whether a case with no exact solution gets its errors from the reference solver. For `run`, true unless given. */
  reference?: boolean;
  /** Whether the result also holds what a report needs in order to draw the run. */
  picture?: boolean;
  /** Called at each of the case's times. Copy the arrays to keep them. */
  onSnapshot?(snapshot: Shot): void;
}

export function sampleOf(snapshot: Snapshot, model: Model, reference?: ReferenceData): Sample {
  const known = reference !== undefined || model.motion === 'exact';
  const { L2, Linf } = known ? errorsOf(snapshot, model, reference) : { L2: null, Linf: null };
  const [I1, I2, I3] = INVARIANTS.map((quantity) => integral(snapshot, model, { quantity }));
  return { t: snapshot.t, L2, Linf, I1, I2, I3 };
}

/** Runs a scheme on a case that has been validated: case → grid → march → measure → result. */
export function simulate(given: Case, wanted: string | Scheme, settings: SimulateOptions = {}): RunResult {
  const wraps = wrapsUnasked(given, findScheme(wanted));
  const spec: Case = wraps ? { ...given, boundary: 'periodic' } : given;
  const prepared = prepare(spec, wanted, settings.options);
  const { scheme, options, problem } = prepared;
  const notices = setUpNotices(spec, problem);
  const stepper = scheme.create(problem, options);
  const times = [0, ...spec.times].map((t) => timeAt(stepsTo(t, spec.dt), spec.dt));
  const truth = settings.reference && problem.motion !== 'exact' ? referenceData(spec, { times }) : undefined;
  const reference = truth && 'error' in truth ? truth : undefined;
  if (truth && 'refusal' in truth) notices.push(`There is no reference solution, and so no errors: ${truth.refusal}.`);
  const nearEnds = new Map<number, number>();
  const result = recordRun(
    { scheme: scheme.id, options, case: spec, h: problem.grid.h, notices },
    stepper,
    (t) => snapshotOf(prepared, stepper, t),
    (snapshot) => {
      if (problem.ends === 'held' && problem.motion === 'none')
        nearEnds.set(snapshot.t, heightNearEnds(snapshot, prepared));
      return sampleOf(snapshot, problem, reference);
    },
    (snapshot) => sightOf(snapshot, problem),
    settings,
  );
  const height = heightOf(spec, problem);
  const ofSetUp = [
    ...(stepper.nodes ? [] : gridWarnings(spec, problem, problem.grid.cells)),
    ...endWarnings(spec, problem),
  ];
  // A later sign would only restate an earlier cause, with the wrong cure.
  const signs = [
    ofSetUp,
    stabilityWarnings(result, prepared, height),
    arrivalWarnings(nearEnds, height),
    errorWarnings(result, height),
  ];
  result.warnings = [...(wraps ? [wrapWarning(scheme)] : []), ...(signs.find((found) => found.length > 0) ?? [])];
  return reference ? withReference(result, reference) : result;
}

/** A periodic scheme wraps a solution that meets an end. If the case names no boundary, the truth then wraps too. */
function wrapsUnasked(spec: Case, scheme: Scheme): boolean {
  if (scheme.grid !== 'periodic' || spec.boundary !== undefined) return false;
  const model = buildModel(spec);
  if (model.boundary.left !== model.boundary.right || timeAtEnds(spec, model) === undefined) return false;
  try {
    buildModel({ ...spec, boundary: 'periodic' });
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function wrapWarning({ id }: Scheme): string {
  return (
    `The solution reaches an end, where ${id} wraps it round, so the case was run and measured as periodic. ` +
    'Say "boundary": "periodic" if that is meant; otherwise widen the domain.'
  );
}

function withReference(result: RunResult, { error, nodes, steps }: ReferenceData): RunResult {
  const trusted = TRUSTED_MARGIN * error;
  if (result.samples.some(({ t, Linf }) => t > 0 && Linf !== null && Linf < trusted)) {
    result.notices.push(
      `The reference solution is only good to ${error.toExponential(1)}, so an error below ${trusted.toExponential(1)} ` +
        'is uncertain. A wider domain usually lowers that.',
    );
  }
  return { ...result, reference: { error, nodes, steps } };
}

/** Steps through the case's times and takes a sample at each, for a case of either kind. */
export function recordRun<Spec extends Pick<Case, 'domain' | 'dt' | 'times'>, Shot, Row>(
  { notices, ...setUp }: Pick<RunResult<Spec>, 'scheme' | 'options' | 'case' | 'h' | 'notices'>,
  stepper: Stepper,
  snapshotAt: (t: number) => Shot,
  sample: (snapshot: Shot) => Row,
  sight: (snapshot: Shot) => Sight,
  { picture, onSnapshot }: SimulateOptions<Shot>,
): RunResult<Spec, Row> {
  const { dt, times } = setUp.case;
  const nodes = stepper.values().length;
  const start = sample(snapshotAt(0));
  const samples: Row[] = [];
  const stops = increasing(times.map((t) => stepsTo(t, dt)));
  const camera = picture ? new Camera(setUp.case, { steps: stops[stops.length - 1], views: VIEWS }) : undefined;
  const sampled = new Set(stops);
  const diverged = march(stepper, dt, increasing([...stops, ...(camera?.stops ?? [])]), (steps) => {
    const snapshot = snapshotAt(timeAt(steps, dt));
    camera?.see(steps, sight(snapshot));
    if (!sampled.has(steps)) return;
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
    warnings: [],
    ...(camera && { picture: camera.picture() }),
  };
}

import { INVARIANTS, type InvariantName } from '../../equations/family.js';
import type { FieldCase } from '../../equations/field-case.js';
import { maxAbs } from '../../numerics/vectors.js';
import { findScheme } from '../../schemes/registry.js';
import type { Scheme } from '../../schemes/scheme.js';
import { errorWarnings } from '../measure/run-warnings.js';
import { fieldSight } from '../picture/sight.js';
import { fitNotices } from '../setup/notices.js';
import { type RunResult, recordRun, type Sample, type SimulateOptions } from '../simulate.js';
import { type FieldSnapshot, fieldSnapshot, measureField } from './measure.js';
import { prepareField } from './prepare.js';

/** RLW keeps its three integrals in any dimension, while nothing crosses the boundary. For EFK they are null. */
export type FieldSample = Omit<Sample, InvariantName> & Record<InvariantName, number | null>;

export type FieldRunResult = RunResult<FieldCase, FieldSample>;

/** Runs a scheme on a field case that has been validated. */
export function simulateField(
  spec: FieldCase,
  wanted: string | Scheme,
  settings: SimulateOptions<FieldSnapshot> = {},
): FieldRunResult {
  const scheme = findScheme(wanted);
  const { method, options, problem } = prepareField(spec, scheme, settings.options);
  const height = maxAbs(problem.u0);
  const stepper = method.create(problem, options);
  const result = recordRun(
    { scheme: scheme.id, options, case: spec, h: problem.axis.h, notices: fitNotices(spec, problem.axis) },
    stepper,
    (t) => fieldSnapshot(problem, stepper.values(), t),
    (snapshot) => {
      const [L2, Linf, I1, I2, I3] = (['L2', 'Linf', ...INVARIANTS] as const).map(
        (quantity) => measureField(snapshot, problem, { quantity }) ?? null,
      );
      return { t: snapshot.t, L2, Linf, I1, I2, I3 };
    },
    (snapshot) => fieldSight(snapshot, problem),
    settings,
  );
  return { ...result, warnings: errorWarnings(result, height) };
}

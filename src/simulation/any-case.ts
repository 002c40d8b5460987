import { type AnyCase, isFieldCase } from '../equations/field-case.js';
import type { Scheme } from '../schemes/scheme.js';
import type { FieldSnapshot } from './field/measure.js';
import { type FieldRunResult, simulateField } from './field/simulate.js';
import type { Snapshot } from './measure/snapshot.js';
import { type RunResult, type SimulateOptions, simulate } from './simulate.js';

/** A field's has `axes` where the family's has `x`. */
export type AnySnapshot = Snapshot | FieldSnapshot;
export type AnyRunResult = RunResult | FieldRunResult;

export function simulateAny(
  spec: AnyCase,
  scheme: string | Scheme,
  settings?: SimulateOptions<AnySnapshot>,
): AnyRunResult {
  if (isFieldCase(spec)) return simulateField(spec, scheme, settings);
  return simulate(spec, scheme, { ...settings, reference: settings?.reference ?? true });
}

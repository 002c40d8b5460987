import type { FieldModel } from '../../equations/field-model.js';
import type { Model } from '../../equations/model.js';
import { type FieldSnapshot, measureField } from '../field/measure.js';
import { isNorm, measure, type Quantity } from '../measure/quantities.js';
import type { Snapshot } from '../measure/snapshot.js';

/** A run of either kind at one step. */
export interface Sight {
  readonly snapshot: Snapshot | FieldSnapshot;
  /** Undefined for an error where there is no exact solution, and for an invariant that does not exist. */
  measure(quantity: Quantity): number | undefined;
}

export function sightOf(snapshot: Snapshot, model: Model): Sight {
  return {
    snapshot,
    measure: (quantity) =>
      isNorm(quantity) && model.motion !== 'exact' ? undefined : measure(snapshot, model, { quantity }),
  };
}

export function fieldSight(snapshot: FieldSnapshot, model: FieldModel): Sight {
  return { snapshot, measure: (quantity) => measureField(snapshot, model, { quantity }) };
}

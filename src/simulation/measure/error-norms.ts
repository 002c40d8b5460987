import type { Model } from '../../equations/model.js';
import { type ReferenceData, referenceAt } from '../reference.js';
import { norm } from './quantities.js';
import type { Snapshot } from './snapshot.js';

export interface Errors {
  readonly L2: number;
  readonly Linf: number;
}

/** u less the reference solution, or without one less the model's exact solution. */
export function pointErrors({ x, u, t }: Snapshot, model: Model, reference?: ReferenceData): Float64Array {
  const truth = reference ? referenceAt(reference, x, t) : x.map((at) => model.profile(at, t));
  return u.map((value, i) => value - truth[i]);
}

export function errorsOf(snapshot: Snapshot, model: Model, reference?: ReferenceData): Errors {
  const errors = pointErrors(snapshot, model, reference);
  return { L2: norm(snapshot, errors, 'L2'), Linf: norm(snapshot, errors, 'Linf') };
}

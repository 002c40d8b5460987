import type { Model } from '../../equations/model.js';
import { type ReferenceData, referenceAt } from '../reference.js';
import { norm } from './quantities.js';
import type { Snapshot } from './snapshot.js';

export interface Errors {
  readonly L2: number;
  readonly Linf: number;
}

/** The norms of the distance from the reference solution, or without one from the model's exact solution. */
export function errorsOf(snapshot: Snapshot, model: Model, reference?: ReferenceData): Errors {
  const { x, u, t } = snapshot;
  const truth = reference ? referenceAt(reference, x, t) : x.map((at) => model.profile(at, t));
  const errors = u.map((value, i) => value - truth[i]);
  return { L2: norm(snapshot, errors, 'L2'), Linf: norm(snapshot, errors, 'Linf') };
}

/** What a run is compared with: the exact solution, or else the reference solver's. */
import type { Case, SumData } from '../equations/case.js';
import { buildModel, type Model } from '../equations/model.js';
import { maxAbs } from '../numerics/vectors.js';
import { stepsTo, timeAt } from '../simulation/march/clock.js';
import { pointErrors } from '../simulation/measure/error-norms.js';
import type { Snapshot } from '../simulation/measure/snapshot.js';
import { type Refusal, referenceAt, referenceData } from '../simulation/reference.js';
import { gapAtEnds } from '../simulation/setup/data-scales.js';
import { TOUCHING } from '../simulation/setup/notices.js';
import { surveyOf } from './data-survey.js';

export interface Truth {
  readonly kind: 'exact' | 'reference';
  /** u less the truth, at one of the case's times. */
  errors(snapshot: Snapshot): Float64Array;
  /** The reference solver's own. */
  readonly error: number;
  /** How far it lies from the values at which the ends are held, up to that time. */
  gap(t: number): number;
}

/** A wave cut off at a held end disturbs the rest by up to so many times the cut. */
export const END_EFFECT = 20;
/** The times at which an exact wave is looked for at the ends. */
const GLANCES = 64;
/** Nodes × steps for the reference solution of a case as it was given. */
const OWN_BUDGET = 6e6;

export function truthOf(spec: Case, wavenumber: number, budget: number): Truth | Refusal {
  const model = buildModel(spec);
  const { motion, boundary, ends } = model;
  if (motion === 'exact') {
    const upTo = (t: number): number[] => Array.from({ length: GLANCES + 1 }, (_, i) => (i * t) / GLANCES);
    const gap = (t: number): number => gapAtEnds(model, spec.domain, upTo(t));
    return { kind: 'exact', errors: (snapshot) => pointErrors(snapshot, model), error: 0, gap };
  }
  const periodic = boundary.left === boundary.right ? spec : levelled(spec, boundary, wavenumber);
  const reference = referenceData(periodic, { budget });
  if ('refusal' in reference) return reference;
  const gapAt = (t: number): number => {
    const [left, right] = referenceAt(reference, Float64Array.from(spec.domain), t);
    return Math.max(Math.abs(left - boundary.left), Math.abs(right - boundary.right));
  };
  const gap = (until: number): number =>
    Math.max(reference.error, gapAtEnds(model, spec.domain, [0]), ...spec.times.filter((t) => t <= until).map(gapAt));
  return {
    kind: 'reference',
    errors: (snapshot) => pointErrors(snapshot, model, reference),
    error: reference.error,
    gap: ends === 'held' ? gap : () => 0,
  };
}

/** The reference solver is periodic, so a bore gets a second front, too far to the left to be felt. */
function levelled(spec: Case, { left, right }: Model['boundary'], wavenumber: number): Case {
  const { initial, domain } = spec;
  const length = domain[1] - domain[0];
  const terms = (initial.kind === 'sum' ? initial.terms : [initial]) as SumData['terms'];
  const front = { kind: 'bore', amplitude: right - left, x0: domain[0] - length, width: 2 / wavenumber } as const;
  return {
    ...spec,
    initial: { kind: 'sum', terms: [...terms, front] },
    boundary: { left: right, right },
    domain: [domain[0] - 2 * length, domain[1]],
  };
}

/**
 * The truth of a case on its own interval, at as many of its times as it is known: before the wave reaches a held end,
 * and within the reference solver's means. If that is none of them, at one earlier time.
 */
export function ownTruth(spec: Case): { truth: Truth; times: number[] } | Refusal {
  const { height, size, wavenumber } = surveyOf(spec);
  const { times, dt } = spec;
  const earlier = [4, 16].map((part) => [timeAt(Math.ceil(stepsTo(times[0], dt) / part), dt)]);
  const tries = [times, times.slice(0, Math.ceil(times.length / 2)), times.slice(0, 1), ...earlier];
  let refusal = "the wave reaches a held end, beyond which the equation's own solution is not that of the case";
  for (const wanted of new Map(tries.map((each) => [String(each), each])).values()) {
    const truth = truthOf({ ...spec, times: wanted }, wavenumber, OWN_BUDGET);
    if ('refusal' in truth) refusal = truth.refusal;
    else {
      const known = wanted.filter((t) => Math.max(truth.gap(t), truth.error) <= TOUCHING * (height || size));
      if (known.length > 0) return { truth, times: known };
    }
  }
  return { refusal };
}

export function distance(first: Float64Array, second: Float64Array): number {
  return maxAbs(first.map((value, i) => value - second[i]));
}

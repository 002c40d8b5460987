/** A case with what a search needs to know about it: its truth, and the coarsest grid that means anything. */
import type { Case } from '../equations/case.js';
import { buildModel } from '../equations/model.js';
import { timeAt } from '../simulation/march/clock.js';
import { increasing } from '../simulation/march/march.js';
import { type ReferenceData, referenceData, TRUSTED_MARGIN } from '../simulation/reference.js';
import { gapAtEnds, scalesOf } from '../simulation/setup/data-scales.js';
import { InputError } from '../support/errors.js';

/** Plain data, which a worker can be sent. */
export interface TestProblem {
  /** Its times are those at which errors count, in increasing order. */
  readonly spec: Case;
  readonly end: number;
  /** The number of steps must be a multiple of this for a step to land on each time. */
  readonly stride: number;
  /** Absent where the solution is exact. */
  readonly reference?: ReferenceData;
  /** The exact wave's height at the ends, or the reference's error. */
  readonly floor: number;
  /** The least error that the truth can certify. */
  readonly leastError: number;
  readonly height: number;
  readonly coarsest: Size;
}

export interface Size {
  readonly cells: number;
  readonly steps: number;
}

/** A grid must hold the data to this share of their height, or its nodes could miss the wave and the error with it. */
const VISIBLE = 0.03;
/** How far the fastest mode turns in the longest step, in radians. */
const LONGEST_TURN = 8;
/** A three-level scheme may copy its first step from the exact wave. */
const FEWEST_STEPS = 2;
const LARGEST_STRIDE = 100_000;

export function planTestProblem(given: Case, wanted: readonly number[]): TestProblem {
  const times = increasing(wanted).filter((t) => t > 0);
  if (times.length === 0) throw new InputError('times: errors need a time after 0');
  const spec = { ...given, times };
  const end = times[times.length - 1];
  const model = buildModel(spec);
  const { height, frequency, cellsFor } = scalesOf(spec, model);
  if (!Number.isFinite(height)) throw new InputError('initial: the data are not finite everywhere');
  const stride = strideOf(times, end);
  const steps = stride * Math.ceil(Math.max(FEWEST_STEPS, Math.floor((end * frequency) / LONGEST_TURN)) / stride);
  const testProblem = { spec, end, stride, height, coarsest: { cells: cellsFor(VISIBLE * height), steps } };
  if (model.motion === 'exact')
    return { ...testProblem, floor: gapAtEnds(model, spec.domain, [0, ...times]), leastError: 0 };
  const reference = referenceData(spec);
  if ('refusal' in reference) {
    throw new InputError(`errors cannot be measured without an exact or a reference solution: ${reference.refusal}.`);
  }
  return { ...testProblem, reference, floor: reference.error, leastError: TRUSTED_MARGIN * reference.error };
}

function strideOf(times: number[], end: number): number {
  const lands = (t: number, steps: number): boolean =>
    Math.abs(timeAt(Math.round((t * steps) / end), end / steps) - t) <= 1e-12 * t;
  for (let stride = 1; stride <= LARGEST_STRIDE; stride++) if (times.every((t) => lands(t, stride))) return stride;
  throw new InputError(`times: they must be multiples of one step, of at least 1/${LARGEST_STRIDE} of the last`);
}

/** The test problem's case at that size. */
export function sized({ spec, end }: TestProblem, { cells, steps }: Size): Case {
  return { ...spec, h: (spec.domain[1] - spec.domain[0]) / cells, dt: end / steps };
}

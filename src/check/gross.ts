/** The checks that need no limit from the user: the start, and faults too large for any purpose. */
import { keptInvariants } from '../equations/family.js';
import { maxAbs } from '../numerics/vectors.js';
import { gapAtEnds } from '../simulation/setup/data-scales.js';
import { distance } from '../snapshots/options.js';
import type { FileSnapshot } from '../snapshots/read.js';
import { toDigits } from '../support/numbers.js';
import type { Check, CheckedSample, Limited } from './check-result.js';
import { soundLikeness } from './coarseness.js';
import type { Comparison } from './comparison.js';
import { limitCheck, readingsOf, short } from './limits.js';
import { measureFile } from './samples.js';
import { standInFor } from './stand-in.js';
import type { Solution } from './truth.js';

/** An error at the start and one later, as shares of the wave's height, and a relative drift. */
const GROSS = { start: 0.005, error: 0.05, drift: 0.01 };
/** The most by which those are widened for a file with very few digits. */
const WIDENING = 5;
/** Up to this share of the height, what reaches an end is a tail and not the wave. */
const TAIL = 0.15;
/** The share of the height that a stand-in may leave open and still show anything. */
const MOST_OPEN = 0.5;

/** Holds the snapshot at t = 0 to the initial data, with or without their images. */
export function initialCheck(
  { file, grids, model, height }: Comparison,
  starts: readonly Float64Array[],
  rounding: number,
): Check {
  const [{ u }, { period }] = [file.snapshots[0], grids[0]];
  const [data] = starts;
  const value = Math.min(...starts.map((start) => distance(start, u)));
  // Cell averages and projections are off by up to h² u_xx / 12, and a program may overwrite the ends that it holds.
  const bend = maxAbs(data.subarray(2).map((next, i) => next - 2 * data[i + 1] + data[i]));
  const ends =
    period === undefined
      ? Math.max(Math.abs(data[0] - model.boundary.left), Math.abs(data[data.length - 1] - model.boundary.right))
      : 0;
  const inside = Math.min(...starts.map((start) => distance(start.subarray(1, -1), u.subarray(1))));
  const limit = toDigits(GROSS.start * height + bend / 8 + rounding + Math.min(ends, GROSS.error * height), 2);
  const passed = value <= limit || (inside <= limit && value <= limit + ends);
  const message = passed
    ? `the snapshot at t = 0 is the case's initial data, to ${short(value)}`
    : `the snapshot at t = 0 is ${short(value)} from the case's initial data, where ${short(limit)} is allowed`;
  return { name: 'initial', passed, outcome: passed ? 'held' : 'failed', t: 0, value, limit, message };
}

function widenedCheck(name: Limited, limit: number, samples: readonly CheckedSample[], { truth }: Comparison): Check {
  const open = readingsOf(name, samples).reduce((most, { uncertainty }) => Math.max(most, uncertainty || 0), 0);
  return limitCheck(name, toDigits(Math.max(limit, Math.min(2 * open, WIDENING * limit)), 2), samples, truth.source);
}

function once<Value>(make: () => Value): () => Value {
  let made: [Value] | undefined;
  return () => {
    made ??= [make()];
    return made[0];
  };
}

/** The error, and with `drifts` the invariants too. What says nothing against the file is left out, with a notice. */
export function grossChecks(
  comparison: Comparison,
  samples: readonly CheckedSample[],
  drifts: boolean,
  notices: Set<string>,
): Check[] {
  const { file, grids, model, truth, height } = comparison;
  const measured = (snapshots: FileSnapshot[]): CheckedSample[] =>
    measureFile({ ...comparison, file: { ...file, snapshots } }).samples;
  const ofTruth = once(() =>
    measured(file.snapshots.map(({ t, x }, i) => ({ t, x, u: (truth.at as Solution)(grids[i].x, t) }))),
  );
  const ofSound = once(() => {
    const snapshots = soundLikeness(comparison);
    return snapshots && measured(snapshots);
  });
  const isWithin = (
    name: Limited,
    limit: number,
    others: readonly CheckedSample[],
    factor: number,
  ): number | undefined => {
    const own = readingsOf(name, others).map(({ value }) => value);
    const holds = readingsOf(name, samples).every(
      ({ value, uncertainty }, i) => value - uncertainty <= limit + factor * own[i],
    );
    return holds ? own.reduce((a, b) => Math.max(a, b)) : undefined;
  };
  const asSound = ({ name, limit = 0 }: Check): number | undefined => {
    const sound = ofSound();
    return sound && isWithin(name as Limited, limit, sound, 2);
  };

  function errorCheck(): Check {
    // Held ends cut off the exact wave's tail, whatever the solver.
    const tail =
      model.motion === 'exact'
        ? gapAtEnds(
            model,
            comparison.spec.domain,
            samples.flatMap(({ t }) => t || []),
          )
        : 0;
    const check = widenedCheck('Linf', GROSS.error * height + (tail <= TAIL * height ? tail : 0), samples, comparison);
    const sound = check.outcome === 'held' ? undefined : asSound(check);
    if (sound === undefined) return check;
    notices.add('The error is large, but the grid and the step account for it. Refine them, or set --max-linf.');
    const message = `${short(check.value as number)} at t = ${check.t} has the size and shape of a sound difference scheme's error on this grid, ${short(sound)}`;
    return {
      ...check,
      passed: true,
      outcome: 'held',
      limit: toDigits((check.limit as number) + 2 * sound, 2),
      message,
    };
  }

  function excuseFor(check: Check): string | undefined {
    const { name, outcome, limit = 0, uncertainty = 0 } = check;
    // Only a measured error can vouch for a file whose drift is left out.
    if (outcome === 'held' || !truth.at) return undefined;
    if (outcome === 'undecided') return `the file's digits and its grid leave ±${short(uncertainty)} open`;
    const own = isWithin(name as Limited, limit, ofTruth(), 1);
    if (own !== undefined) return `the true solution itself drifts by ${short(own)} on these nodes`;
    const sound = asSound(check);
    return sound === undefined ? undefined : `a sound difference scheme drifts by ${short(sound)} on this grid`;
  }

  const invariants = drifts ? [...new Set([...keptInvariants(model.equation), 'I2'])] : [];
  const kept = invariants
    .map((name) => widenedCheck(`drift-${name}` as Limited, GROSS.drift, samples, comparison))
    .filter((check) => {
      const excuse = excuseFor(check);
      if (excuse) notices.add(`${check.name} is not checked, since ${excuse}.`);
      return !excuse;
    });
  if (truth.at) return [errorCheck(), ...kept];
  const standIn = standInCheck(comparison);
  // A user who limits the drift has said what is to be checked.
  return standIn.outcome === 'undecided' && !drifts ? kept : [standIn, ...kept];
}

function standInCheck(comparison: Comparison): Check {
  const { height } = comparison;
  const standIn = standInFor(comparison);
  const limit = toDigits(GROSS.error * height, 2);
  const telling =
    standIn?.readings.filter(
      ({ value, uncertainty }) => uncertainty <= MOST_OPEN * height || value > limit + uncertainty,
    ) ?? [];
  if (!standIn || telling.length === 0) {
    const message =
      'nothing is known to compare the file with. State the boundary, or judge the invariants alone with --max-drift';
    return { name: 'stand-in', passed: false, outcome: 'undecided', message };
  }
  const exceeded = telling.filter(({ value, uncertainty }) => !(value <= limit + uncertainty));
  const passed = exceeded.length === 0;
  const worst = (passed ? telling : exceeded).reduce((a, b) => (b.value > a.value ? b : a));
  const last = telling[telling.length - 1].t;
  const message =
    `${short(worst.value)} from a run of ${standIn.scheme} at t = ${worst.t} ${passed ? 'is within' : 'exceeds'} ${short(limit + worst.uncertainty)}` +
    (passed && last < standIn.readings[standIn.readings.length - 1].t
      ? `; after t = ${last} that run is too uncertain to compare`
      : '');
  return { name: 'stand-in', passed, outcome: passed ? 'held' : 'failed', ...worst, limit, message };
}

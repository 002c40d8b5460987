/** Holds the samples to limits. A limit holds only if the file can show that it does. */
import { INVARIANTS, type InvariantName } from '../equations/family.js';
import { isNorm } from '../simulation/measure/quantities.js';
import type { FileSnapshot } from '../snapshots/read.js';
import { toDigits } from '../support/numbers.js';
import type { Check, CheckedSample, Limited, Limits } from './check-result.js';
import type { TruthSource } from './truth.js';

/** Without limits only gross faults fail: an error as a share of the wave's height, and a relative drift. */
const GROSS = { error: 0.05, drift: 0.01 };
/** The most by which those are widened for a file with very few digits. */
const WIDENING = 5;

const short = (value: number): string => value.toExponential(2);

export function finiteCheck(snapshots: readonly FileSnapshot[]): Check {
  for (const { t, x, u } of snapshots) {
    const bad = u.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0)
      return {
        name: 'finite',
        passed: false,
        outcome: 'failed',
        t,
        message: `u is ${u[bad]} at t = ${t}, x = ${x[bad]}`,
      };
  }
  return { name: 'finite', passed: true, outcome: 'held', message: 'every value is finite' };
}

function readingsOf(
  name: Limited,
  samples: readonly CheckedSample[],
): { t: number; value: number; uncertainty: number }[] {
  if (isNorm(name))
    return samples.map((sample) => ({
      t: sample.t,
      value: sample[name] ?? Number.NaN,
      uncertainty: sample.uncertainty[name],
    }));
  const invariant = name.slice(-2) as InvariantName;
  return samples
    .filter(({ t }) => t > 0)
    .map(({ t, drift, uncertainty }) => ({
      t,
      value: Math.abs(drift[invariant]),
      uncertainty: uncertainty[invariant],
    }));
}

export function grossLimits(samples: readonly CheckedSample[], truth: TruthSource, height: number): Limits {
  const limits: [Limited, number][] = INVARIANTS.map((name) => [`drift-${name}`, GROSS.drift]);
  if (truth.kind !== 'none') limits.unshift(['Linf', GROSS.error * height]);
  const widened = limits.flatMap(([name, limit]) => {
    const readings = readingsOf(name, samples);
    const open = readings.reduce((most, { uncertainty }) => Math.max(most, uncertainty || 0), 0);
    return readings.length === 0 ? [] : [[name, toDigits(Math.max(limit, Math.min(2 * open, WIDENING * limit)), 2)]];
  });
  return Object.fromEntries(widened);
}

/**
 * Leaves out, with a notice, each gross limit on a drift that says nothing against the file: the grid is too coarse to
 * show it, or the true solution, measured on the same nodes, drifts as far.
 */
export function withoutExcused(
  checks: readonly Check[],
  samples: readonly CheckedSample[],
  notices: Set<string>,
  measureTruth: () => readonly CheckedSample[],
): Check[] {
  let ofTruth: readonly CheckedSample[] | undefined;
  const excuseFor = ({ name, outcome, limit = 0, uncertainty = 0 }: Check): string | undefined => {
    if (name === 'finite' || isNorm(name) || outcome === 'held') return undefined;
    if (outcome === 'undecided') return `the file's digits and its grid leave ±${short(uncertainty)} open`;
    ofTruth ??= measureTruth();
    const own = readingsOf(name, ofTruth).map(({ value }) => value);
    const isExplained = readingsOf(name, samples).every((file, i) => file.value - file.uncertainty <= limit + own[i]);
    const most = own.reduce((a, b) => Math.max(a, b));
    return isExplained ? `the true solution itself drifts by ${short(most)} on these nodes` : undefined;
  };
  return checks.filter((check) => {
    const excuse = excuseFor(check);
    if (excuse) notices.add(`${check.name} is not checked, since ${excuse}.`);
    return !excuse;
  });
}

export function limitCheck(name: Limited, limit: number, samples: readonly CheckedSample[], truth: TruthSource): Check {
  const undecided = (message: string): Check => ({ name, passed: false, outcome: 'undecided', limit, message });
  if (isNorm(name) && truth.kind === 'none') return undecided(truth.reason);
  const readings = readingsOf(name, samples);
  if (readings.length === 0) return undecided('the file has no time after t = 0');
  const broken = readings.find(({ value, uncertainty }) => !Number.isFinite(value + uncertainty));
  if (broken) return { ...undecided(`not finite at t = ${broken.t}`), outcome: 'failed', t: broken.t };
  const exceeded = readings.filter(({ value, uncertainty }) => value - uncertainty > limit);
  const open = readings.filter(({ value, uncertainty }) => value > limit || uncertainty > limit);
  const outcome = exceeded.length > 0 ? 'failed' : open.length > 0 ? 'undecided' : 'held';
  const worst = { failed: exceeded, undecided: open, held: readings }[outcome].reduce((a, b) =>
    b.value > a.value ? b : a,
  );
  const found = `${short(worst.value)} at t = ${worst.t}`;
  const sources = `the file's digits${isNorm(name) ? (truth.kind === 'reference' ? ' and the reference solution' : '') : ' and its grid'}`;
  const message = {
    held: `${found} is within ${short(limit)}`,
    failed: `${found} exceeds ${short(limit)}`,
    undecided: `${found} cannot be held to ${short(limit)}, since ${sources} leave ±${short(worst.uncertainty)} open`,
  }[outcome];
  return { name, passed: outcome === 'held', outcome, ...worst, limit, message };
}

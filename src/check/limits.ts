/** Holds the samples to limits. A limit holds only if the file can show that it does. */
import type { InvariantName } from '../equations/family.js';
import { isNorm } from '../simulation/measure/quantities.js';
import type { FileSnapshot } from '../snapshots/read.js';
import type { Check, CheckedSample, Limited } from './check-result.js';
import type { TruthSource } from './truth.js';

export const short = (value: number): string => value.toExponential(2);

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

export function readingsOf(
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

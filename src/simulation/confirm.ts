/**
 * No single computation may accuse anyone. A run behind a cell that differs is made again in fresh memory: on the
 * JavaScript twins of the kernels where that is cheap, which share no code with them, and otherwise as it was.
 */
import { withoutKernels } from '../numerics/wasm/arena.js';
import { estimatedCost, type ProbedRun, type ProbeValues, probeRun } from './probe.js';

/** A run with only the probes in question, and what they gave the first time. */
export interface Repeat {
  run: ProbedRun;
  first: ProbeValues;
}

/** The estimated seconds up to which the twins, which are several times slower, are affordable. */
const TWIN_SECONDS = 0.002;
/** The twins round differently: by this share of a value, by this much, and by so many times what a last bit moves. */
const ROUND_OFF = { relative: 1e-7, absolute: 1e-11, noise: 1000 } as const;

/** The index of the first probe at which the two differ by more than is allowed, or −1. */
function firstGap(first: ProbeValues, second: ProbeValues, allowed: (probe: number) => number): number {
  return first.values.findIndex((value, i) => {
    const other = second.values[i];
    return !(Object.is(value, other) || Math.abs((value ?? Number.NaN) - (other ?? Number.NaN)) <= allowed(i));
  });
}

function twinsAgree({ run, first }: Repeat, twin: ProbeValues, compute: typeof probeRun): boolean {
  const allowed = (i: number): number => ROUND_OFF.relative * Math.abs(first.values[i] ?? 0) + ROUND_OFF.absolute;
  if (firstGap(first, twin, allowed) < 0) return true;
  // An unstable or ill-conditioned run magnifies round-off. The kernels must then repeat it bit for bit, and a
  // disturbed last bit must move it about as far as the twins do.
  if (firstGap(first, compute(run), () => 0) >= 0) return false;
  const { values } = compute({ ...run, conventions: { ...run.conventions, jitter: !run.conventions.jitter } });
  return first.values.every((value, i) => {
    const [other, moved] = [twin.values[i], values[i]];
    if (value === null || other === null || moved === null)
      return (value === null) === (other === null) || Boolean(first.diverged && twin.diverged);
    return Object.is(value, other) || Math.abs(value - other) <= allowed(i) + ROUND_OFF.noise * Math.abs(value - moved);
  });
}

/** Says how the repeat disagrees with the first run; null if it confirms it. */
export function disagreementOf(repeat: Repeat, compute = probeRun): string | null {
  const { run, first } = repeat;
  const onTwins = estimatedCost(run) <= TWIN_SECONDS;
  const second = onTwins ? withoutKernels(() => compute(run)) : compute(run);
  if (onTwins ? twinsAgree(repeat, second, compute) : firstGap(first, second, () => 0) < 0) return null;
  const plain = firstGap(first, second, (probe) => ROUND_OFF.relative * Math.abs(first.values[probe] ?? 0));
  const i =
    plain < 0
      ? Math.max(
          0,
          firstGap(first, second, () => 0),
        )
      : plain;
  const { t, measurement } = run.probes[i];
  return (
    `${run.scheme} with h = ${run.case.h} and dt = ${run.case.dt} gave ${measurement.quantity} = ` +
    `${first.values[i] ?? 'no value'} at t = ${t}, but ${second.values[i] ?? 'no value'} in an independent repeat`
  );
}

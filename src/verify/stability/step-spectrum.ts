/** The spectrum of a whole linear step on a small grid with held ends, measured from the running solver. */
import type { Case } from '../../equations/case.js';
import { fastestRate, powerOfTwoBelow } from '../equation-scales.js';
import type { Solution, Subject } from '../subject.js';
import type { SpectrumEvidence } from '../verify-result.js';
import { type Frozen, pulseCase } from './pulse.js';
import type { Eigenmode } from './realisation.js';
import { minus, modulus } from './roots.js';

/** Each start is a run, which costs an outside solver a start-up. */
const GRIDS = { scheme: { cells: 32, starts: 8 }, outside: { cells: 16, starts: 4 } };
/** Frames lie so many radians of the fastest mode apart, within a limit on the steps, so that the modes can be told apart. */
const STRIDE = { turn: 1.5, most: 32 };
/** The first frame may come from a starting method. */
const SKIPPED = 1;
const NOISE = 1e-11;
/** An eigenvalue counts if a later window of frames has it too, within this. */
const REPEATED = 1e-4;
/** A mode belongs to an end if it is this many times as large there as in the middle half. */
const LOCAL = 5;

/** Zero at both ends, and with no pattern between them. */
export function roughData(cells: number, seed: number): (j: string) => string {
  const node = (j: string): string => `(${j} + ${Math.floor(cells / 2)})`;
  return (j) => `sin(${0.7 + 0.37 * seed}*${node(j)}^2 + ${seed})*tanh(3*${node(j)})*tanh(3*(${cells} - ${node(j)}))`;
}

/** A spline's own derivatives at the ends belong to its state, and a mode may live in them alone. */
function framesOf({ snapshots, endDerivatives }: Solution): number[][] {
  return snapshots.slice(1 + SKIPPED).map(({ u }, k) => {
    const [left = [], right = []] = endDerivatives?.[k + 1 + SKIPPED] ?? [];
    return [...left, ...u, ...right];
  });
}

function placeOf({ shape }: Eigenmode): SpectrumEvidence['place'] {
  const quarter = Math.floor(shape.length / 4);
  const parts = [shape.slice(0, quarter), shape.slice(quarter, -quarter), shape.slice(-quarter)];
  const [left, middle, right] = parts.map((part) => Math.max(...part));
  if (Math.max(left, right) < LOCAL * middle) return 'interior';
  return left > right ? 'left' : 'right';
}

/** A string says why a run did not get through. */
export async function stepSpectrum(
  subject: Subject,
  problem: Frozen,
  longest = STRIDE.most,
): Promise<SpectrumEvidence | string> {
  const { eigenmodes, STACKED } = await import('./realisation.js');
  const { equation, h, dt, height = 0.25 } = problem;
  const { cells, starts } = GRIDS[subject.traits ? 'outside' : 'scheme'];
  const turn = dt * fastestRate(equation, Math.PI / h);
  const stride = Math.max(1, Math.min(longest, powerOfTwoBelow(STRIDE.turn / turn)));
  const count = SKIPPED + STACKED + Math.ceil((2 * (cells + 4)) / starts) + 1;
  const stops = Array.from({ length: count }, (_, k) => (k + 1) * stride);
  const solutions: Solution[] = [];
  for (let seed = 1; seed <= starts; seed++) {
    const spec: Case = pulseCase(problem, cells, { shape: roughData(cells, seed), height }, stops);
    const solution = await subject.solve(spec, true);
    // A mode that grows fast must be caught in fewer steps.
    if (solution.diverged) return stride > 1 ? stepSpectrum(subject, problem, 1) : solution.diverged;
    solutions.push(solution);
  }
  const rounding = Math.max(...solutions.map(({ resolution }) => resolution)) / height;
  const noise = Math.max(NOISE, 30 * rounding, problem.height === undefined ? 0 : 1e-6);
  const series = solutions.map(framesOf);
  const [early, late] = [series.map((frames) => frames.slice(0, -1)), series.map((frames) => frames.slice(1))].map(
    (window) => eigenmodes(window, noise),
  );
  const found = early
    .map((mode) => ({ mode, doubt: noise + Math.min(...late.map(({ value }) => modulus(minus(value, mode.value)))) }))
    .filter(({ mode, doubt }) => doubt <= Math.max(REPEATED, 100 * noise, (modulus(mode.value) - 1) / 10))
    .map(({ mode, doubt }) => ({
      mode,
      size: modulus(mode.value) ** (1 / stride),
      uncertainty: (10 * doubt) / stride,
    }));
  if (found.length === 0) return 'no eigenvalue could be told from the noise';
  const worst = found.reduce((most, each) =>
    each.size - each.uncertainty > most.size - most.uncertainty ? each : most,
  );
  return {
    speed: equation.a,
    h,
    dt,
    cells,
    radius: worst.size,
    uncertainty: worst.uncertainty,
    place: placeOf(worst.mode),
    moduli: found.map(({ size }) => size).sort((first, second) => second - first),
  };
}

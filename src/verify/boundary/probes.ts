/** Short runs with a wave right on the ends, on the case's own interval and equation. */
import type { Case } from '../../equations/case.js';
import { buildModel } from '../../equations/model.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { surveyOf } from '../data-survey.js';
import { fastestRate, powerOfTwoAbove, powerOfTwoBelow } from '../equation-scales.js';
import { roundOff } from '../noise.js';
import { onSteps } from '../own-steps.js';
import { stableStep } from '../stable-step.js';
import { type Solution, type Subject, stepsOf } from '../subject.js';
import { distance } from '../true-solution.js';
import { Inapplicable } from '../verify-result.js';

export interface Probe {
  readonly h: number;
  readonly dt: number;
  /** Infinite if the run diverged. */
  readonly gap: number;
  readonly allowed: number;
  readonly solution: Solution;
  /** Whether held ends have left their values together, as on a period. */
  readonly joined?: boolean;
}

/** The wave's width in the case's own cells, and its height as a share of the case's, for which its dt is meant. */
const WAVE = { cells: 4, height: 0.25 };
/** The radians by which the wave's modes turn in the run, and the steps that it may take on the case's own grid. */
const RUN = { turn: 1, fewest: 8, most: 64 };
/** As a share of the motion: a smaller gap may come from an inner tolerance. */
const NEGLIGIBLE = 1e-4;

/** A few steps that move a wave of this wavenumber, on a grid `refinement` times as fine. */
function shortRun(subject: Subject, spec: Case, wavenumber: number, refinement: number): Case {
  const survey = { ...surveyOf(spec), trusted: spec };
  const span = RUN.turn / (Math.max(...survey.linear.map((each) => fastestRate(each, wavenumber))) || 1 / spec.dt);
  const dt = powerOfTwoBelow(Math.min(spec.dt, span / RUN.fewest));
  const steps = Math.min(RUN.most, powerOfTwoBelow(span / dt));
  const stable = stableStep(subject, survey, spec.h / refinement);
  const split = refinement === 1 ? 1 : Math.max(refinement, powerOfTwoAbove(dt / stable));
  return onSteps(spec, refinement * cellsOf(spec), dt / split, [(split * steps) / 2, split * steps]);
}

/** (s + s²/2) exp(−s²) about `centre`, made periodic. It is zero there, so it suits held ends as well as a seam. */
export function waveCase(subject: Subject, spec: Case, centre: number, refinement: number, shape = WAVE): Case {
  const { equation, boundary, domain } = spec;
  const { model, height, size } = surveyOf(spec);
  const { left, right } = model.boundary;
  const length = domain[1] - domain[0];
  const sharpness = cellsOf(spec) / (2 * Math.PI * shape.cells);
  const angle = (from: number): string => `${(2 * Math.PI) / length}*(x - (${from}))`;
  const square = `${4 * sharpness ** 2}*sin(${angle(centre)}/2)^2`;
  const wave = `${shape.height * (height || size || 1)}*(${sharpness}*sin(${angle(centre)}) + ${square}/2)*exp(-${square})`;
  const formula = `${wave} + (${left}) + (${right - left})*sin(${angle(domain[0])}/4)^2`;
  const { h, dt, times } = shortRun(subject, spec, (2 * Math.PI * sharpness) / length, refinement);
  const ends = boundary === 'periodic' || (left === 0 && right === 0) ? boundary : model.boundary;
  const probe: Case = { equation, initial: { kind: 'formula', formula }, boundary: ends, domain, h, dt, times };
  const refusal = subject.refuses(probe);
  if (refusal !== undefined) throw new Inapplicable(`it takes no wave on its ends: ${refusal}`);
  return probe;
}

function probeOf(own: Case, spec: Case, solution: Solution, gap: () => number): Probe {
  const { h, dt } = spec;
  if (solution.diverged) return { h, dt, gap: Number.POSITIVE_INFINITY, allowed: 0, solution };
  const [start, , end] = solution.snapshots;
  const floor = roundOff(surveyOf(own), { h, dt, solution }, end.t) + 1e-12 * surveyOf(own).size;
  return { h, dt, gap: gap(), allowed: NEGLIGIBLE * distance(start.u, end.u) + floor, solution };
}

/** How far the ends are from their values. */
export async function atHeldEnds(subject: Subject, own: Case, refinement = 1): Promise<Probe> {
  const spec =
    own.boundary === 'exact'
      ? shortRun(subject, own, surveyOf(own).wavenumber, refinement)
      : waveCase(subject, own, own.domain[0], refinement);
  const { endValues } = buildModel(spec);
  const solution = await subject.solve(spec);
  const frames = solution.snapshots.slice(1);
  const gaps = frames.flatMap(({ u, t }) => [u[0] - endValues(t).left, u[u.length - 1] - endValues(t).right]);
  const probe = probeOf(own, spec, solution, () => Math.max(...gaps.map(Math.abs)));
  const joined = !solution.diverged && probe.gap > probe.allowed && frames.every(({ u }) => u[0] === u[u.length - 1]);
  return { ...probe, joined };
}

/** The node near the middle. Its number is even, which also suits elements of two cells. */
export function farFromSeam(own: Case): { shift: number; centre: number } {
  const [left, right] = own.domain;
  const shift = 2 * Math.round(cellsOf(own) / 4);
  return { shift, centre: left + (shift * (right - left)) / cellsOf(own) };
}

/** How far a wave on the seam is from the same wave half a period away. That needs no true solution. */
export async function atSeam(subject: Subject, own: Case, refinement = 1, tentative = false): Promise<Probe> {
  const { shift, centre } = farFromSeam(own);
  const spec = waveCase(subject, own, own.domain[0], refinement);
  const away = await subject.solve(waveCase(subject, own, centre, refinement), tentative);
  const solution = away.diverged ? away : await subject.solve(spec, tentative);
  return probeOf(own, spec, solution, () => {
    const gaps = solution.snapshots.map(({ u }, k) =>
      distance(
        u,
        u.map((_, i) => away.snapshots[k].u[(i + refinement * shift) % cellsOf(spec)]),
      ),
    );
    return Math.max(...gaps);
  });
}

export function isAffordable(subject: Subject, own: Case, refinement: number): boolean {
  const spec = waveCase(subject, own, own.domain[0], refinement);
  return subject.cost(cellsOf(spec), stepsOf(spec)) <= subject.budget.further;
}

/**
 * The conservation law. A sum that the scheme claims to keep is kept to round-off. I1, I2 and I3 drift from their
 * true course by an amount that falls at the scheme's order when h and dt are refined together. With nu, the true
 * course of I2 is its decay, dI2/dt = −2 nu ∫ u_x², and I3 has none.
 */

import { inflowRates } from '../check/truth.js';
import type { Case } from '../equations/case.js';
import { densitiesOf, INVARIANTS, type InvariantName } from '../equations/family.js';
import type { Model } from '../equations/model.js';
import { realFft } from '../numerics/fft/real-fft.js';
import { integral } from '../simulation/measure/quantities.js';
import type { Snapshot } from '../simulation/measure/snapshot.js';
import { judgeKept } from './kept-sums.js';
import { climb, floorOf, type Judgement, type Rung } from './ladder.js';
import { brief } from './number-format.js';
import { onGrids } from './plan.js';
import { jointLadder, jointPower } from './refinement.js';
import { type RefinementCase, SUBSTITUTED } from './refinement-case.js';
import type { Subject } from './subject.js';
import { type DriftEvidence, type Failure, Inapplicable, type Verdict } from './verify-result.js';

/** How far the order of a drift may fall short of the scheme's. */
const SLACK = 0.3;
/** Where two successive ratios of drifts agree to this, no finer grid is needed to tell their order. */
const STEADY = 0.05;

export async function conservationLaw(
  subject: Subject,
  spec: Case,
  ratio?: number,
  asked: readonly InvariantName[] = INVARIANTS,
): Promise<Verdict> {
  if (spec.initial.kind === 'manufactured') throw new Inapplicable('a source term changes the invariants');
  if (spec.boundary === 'exact') throw new Inapplicable('the invariants flow through ends that move');
  const wanted = asked.filter((name) => name !== 'I3' || !spec.equation.nu);
  if (wanted.length === 0) throw new Inapplicable('with nu, I3 is not kept');
  return onGrids(subject, spec, (problem) => conservationOn(subject, problem, wanted, ratio));
}

async function conservationOn(
  subject: Subject,
  problem: RefinementCase,
  wanted: InvariantName[],
  ratio?: number,
): Promise<Verdict> {
  const order = jointPower(subject, problem);
  const drifts = new Map<Rung, number[]>();
  const { evidence, failure } = await climb(subject, await jointLadder(subject, problem, ratio), (rungs) => {
    for (const rung of rungs) drifts.set(rung, drifts.get(rung) ?? driftsOf(problem, rung, wanted));
    const judgements = [
      ...judgeKept(problem, rungs).filter(({ evidence: { invariant } }) => wanted.includes(invariant)),
      ...wanted.map((name, k) =>
        judgeDrift(
          problem,
          rungs,
          name,
          rungs.map((rung) => (drifts.get(rung) as number[])[k]),
          order,
        ),
      ),
    ];
    const failed = judgements.filter((each) => each.failure);
    const decisive = failed.find((each) => each.final);
    return {
      evidence: judgements.map((each) => each.evidence),
      failure: (decisive ?? failed[0])?.failure,
      final: decisive !== undefined,
    };
  });
  const summary = failure?.measured ?? driftSummary(evidence ?? []) + (problem.substituted ? SUBSTITUTED : '');
  return { summary, failure, drifts: evidence };
}

function driftSummary(drifts: DriftEvidence[]): string {
  const shown = drifts.filter((drift, i) => drifts.findIndex(({ invariant }) => invariant === drift.invariant) === i);
  const words = ({ exact, order, floor }: DriftEvidence): string => {
    if (exact) return 'exact';
    return order === null ? `below ${brief(floor, 2)}` : `order ${order.toFixed(1)}`;
  };
  return shown
    .map((drift) => `${drift.invariant}${drift.decays ? "'s decay" : ''} ${words(drift)}`)
    .sort()
    .join(', ');
}

/** Differences would add an error of their own to that of a spectral solver, so waves are differentiated by FFT. */
function withDerivatives(snapshot: Snapshot, { boundary }: Model): Snapshot {
  const { u, h, period } = snapshot;
  if (h === undefined || boundary.left !== boundary.right) return snapshot;
  const fft = realFft(period === undefined ? u.length - 1 : u.length);
  const wavenumbers = fft.symbol().map((_, mode) => (2 * Math.PI * mode) / (fft.size * h));
  const [spectrum, signal] = [fft.spectrum(), fft.signal()];
  let before = fft.spectrum();
  fft.forward(u.subarray(0, fft.size), before);
  const derivatives = [1, 2].map(() => {
    fft.differentiate(spectrum, wavenumbers, before);
    fft.inverse(spectrum, signal);
    before = spectrum.slice();
    return u.map((_, i) => signal[i % fft.size]);
  });
  return { ...snapshot, derivative: (order) => derivatives[order - 1] };
}

/** Signed, at the last time. */
function driftsOf(
  problem: RefinementCase,
  { solution: { snapshots } }: Rung,
  wanted: readonly InvariantName[],
): number[] {
  const { model } = problem;
  const last = snapshots[snapshots.length - 1];
  const [start, end] = [snapshots[0], last].map((each) => withDerivatives(each, model));
  const course = (quantity: InvariantName): number => {
    if (!decays(model, quantity)) return integral(start, model, { quantity }) + inflowRates(model)[quantity] * end.t;
    // The true solution has the integral of the decay rate in it, with no error from a quadrature in time.
    const u = problem
      .truth()
      .errors(last)
      .map((error, i) => last.u[i] - error);
    return integral(withDerivatives({ ...last, u }, model), model, { quantity });
  };
  return wanted.map((quantity) => {
    const size = integral(start, model, { quantity, integrand: `abs(${densitiesOf(model.equation)[quantity]})` });
    return size > 0 ? (integral(end, model, { quantity }) - course(quantity)) / size : 0;
  });
}

function decays({ equation }: Model, invariant: InvariantName): boolean {
  return invariant === 'I2' && equation.nu !== 0;
}

function judgeDrift(
  problem: RefinementCase,
  rungs: Rung[],
  invariant: InvariantName,
  drifts: number[],
  claimed: number,
): Judgement<DriftEvidence> {
  const floor = floorOf(problem, rungs) / problem.height;
  const [coarse, fine] = rungs.slice(-2);
  const [before, last] = drifts.slice(-2);
  const ratio = Math.min(...[coarse.h / fine.h, coarse.dt / fine.dt].filter((each) => each > 1));
  const order =
    Math.abs(last) <= floor
      ? null
      : Math.log(Math.max(Math.abs(before), Number.MIN_VALUE) / Math.abs(last)) / Math.log(ratio);
  const inflow = inflowRates(problem.model)[invariant];
  const grids = rungs.map(({ h, dt }, i) => ({ h, dt, drift: drifts[i] }));
  const evidence = {
    invariant,
    exact: false,
    inflow,
    grids,
    order,
    floor,
    ...(decays(problem.model, invariant) && { decays: true }),
  };
  if (order === null || order >= claimed - SLACK) return { evidence };
  const leaks = order < 0.5;
  const failure: Failure = {
    expected: `a drift of ${invariant}${evidence.decays ? ' from its decay at 2 nu ∫ u_x²' : ''} that falls at order ${claimed} as h and dt are refined`,
    measured: `${invariant} drifts by ${drifts.map((drift) => brief(drift, 2)).join(', ')}: order ${Number(order.toFixed(2)) + 0}`,
    cause: leaks
      ? `It ${last < 0 ? 'loses' : 'gains'} ${invariant} at a fixed rate: damping, a filter, a wrong coefficient or a wrong end value.`
      : 'A part of the method that is of lower order than claimed, such as a lagged term or an upwind stencil, dissipates.',
  };
  const steady = Math.abs(drifts[drifts.length - 3] / before / (before / last) - 1) < STEADY;
  return { evidence, failure, final: steady && order < claimed - 2 * SLACK };
}

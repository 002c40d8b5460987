/** The order laws: at least the claimed order in h or in dt, and the true solution as the limit. */
import type { Case } from '../equations/case.js';
import { maxAbs } from '../numerics/vectors.js';
import { explainLimit } from './diagnosis.js';
import { climb, floorOf, type Judgement, type Rung } from './ladder.js';
import { brief } from './number-format.js';
import { jointLadder, jointPower, power, refineSpace, refineTime } from './refinement.js';
import { type RefinementCase, refinementCaseOf, SUBSTITUTED } from './refinement-case.js';
import type { Subject } from './subject.js';
import { errorsOn, gridErrors } from './successive-errors.js';
import type { LimitEvidence, OrderEvidence, Verdict } from './verify-result.js';

/** How many times the change between two extrapolations the last one may lie from the truth. */
const MARGIN = 2;

export async function orderLaw(subject: Subject, spec: Case, axis: 'space' | 'time', ratio?: number): Promise<Verdict> {
  const stage = refinementCaseOf(spec);
  const order = await (axis === 'space' ? refineSpace : refineTime)(subject, stage, ratio);
  if (order.failure) return { summary: order.failure.measured, failure: order.failure, order: order.evidence };
  const claimed = jointPower(subject.orders(stage.model.equation));
  const limit = await climb(subject, await jointLadder(subject, stage, ratio), (rungs) =>
    judgeLimit(stage, rungs, claimed),
  );
  const { failure } = limit;
  const summary =
    failure?.measured ?? orderSummary(order.evidence as OrderEvidence) + (stage.substituted ? SUBSTITUTED : '');
  return { summary, failure, order: order.evidence, limit: limit.evidence };
}

function orderSummary({ claimed, observed, floor }: OrderEvidence): string {
  const claim = claimed === null ? `no claim, so at least ${power(undefined)}` : `claimed ${claimed}`;
  return `${observed === null ? `error below ${brief(floor, 2)} from the start` : `order ${observed.toFixed(2)}`} (${claim})`;
}

/** Richardson's extrapolation from the last two rungs, with the one from the two before as its error estimate. */
function judgeLimit(stage: RefinementCase, rungs: Rung[], claimed: number): Judgement<LimitEvidence> {
  const grids = gridErrors(stage, rungs, 'dt');
  const { error, difference, order } = grids[grids.length - 1];
  const three = rungs.slice(-3);
  // Too low an order only widens the estimate, so the observed one is rounded down unless it is nearly whole.
  const seen = Math.max(1, Math.floor((order ?? claimed) + 0.1));
  const exponent = claimed > 1 ? Math.min(claimed, seen) : seen;
  const errors = three.map((rung) => errorsOn(stage, rung, three[0]));
  const [before, limit] = [1, 2].map((i) => {
    const [coarse, fine] = [three[i - 1], three[i]];
    const ratio = fine.cells > coarse.cells ? coarse.h / fine.h : coarse.dt / fine.dt;
    return errors[i].map((value, j) => value + (value - errors[i - 1][j]) / (ratio ** exponent - 1));
  });
  const floor = 3 * (floorOf(stage, rungs) + stage.truth().error);
  const refinement = three[1].dt / three[2].dt;
  const change = maxAbs(limit.map((value, j) => value - before[j])) / Math.min(1, refinement - 1);
  const evidence = { grids, distance: maxAbs(limit), allowed: MARGIN * change + floor };
  if (evidence.distance <= evidence.allowed) return { evidence, final: error <= floor };
  const failure = {
    expected: `the true solution as the limit, within ${brief(evidence.allowed, 2)}`,
    measured: `a limit ${brief(evidence.distance, 2)} from the true solution`,
    get cause(): string {
      return explainLimit(stage, three[0], limit);
    },
  };
  return {
    evidence,
    failure,
    final: (difference ?? 0) < evidence.distance / 100 || evidence.distance > 30 * evidence.allowed,
  };
}

/** The order laws: at least the claimed order in h or in dt, and the true solution as the limit. */
import type { Case } from '../equations/case.js';
import { maxAbs } from '../numerics/vectors.js';
import { climb, floorOf, type Judgement, type Rung } from './ladder.js';
import { brief } from './number-format.js';
import { power } from './observed-order.js';
import { onGrids, problemFor } from './plan.js';
import { jointLadder, jointPower, refineSpace, refineTime } from './refinement.js';
import { type RefinementCase, SUBSTITUTED } from './refinement-case.js';
import type { Subject } from './subject.js';
import { errorsOn, gridErrors } from './successive-errors.js';
import { Inapplicable, type LimitEvidence, type OrderEvidence, type Verdict } from './verify-result.js';

type Limit = Partial<Judgement<LimitEvidence>>;

/** How many times the change between two extrapolations the last one may lie from the truth. */
const MARGIN = 2;

/** Without `withLimit`, the limit is left to the other order law, which makes the same runs for it. */
export async function orderLaw(
  subject: Subject,
  spec: Case,
  axis: 'space' | 'time',
  ratio?: number,
  withLimit = true,
): Promise<Verdict> {
  const { traits } = subject;
  if (axis === 'time' && traits?.adaptive) throw new Inapplicable(traits.adaptive);

  async function judge(problem: RefinementCase): Promise<Verdict> {
    const order = await (axis === 'space' ? refineSpace : refineTime)(subject, problem, ratio);
    if (order.failure) return { summary: order.failure.measured, failure: order.failure, order: order.evidence };
    const evidence = order.evidence as OrderEvidence;
    const isLeftOut = traits?.fixedGrid || (!withLimit && evidence.observed !== null);
    const joint = (): RefinementCase => (traits && axis === 'time' ? problemFor(subject, spec, 'h') : problem);
    const { failure, evidence: limit } = isLeftOut ? ({} as Limit) : await limitOf(subject, joint(), ratio);
    if (!failure && evidence.observed === null && evidence.floor > 10 * problem.floor) {
      throw new Inapplicable(
        `no order can be seen, as the runs differ by less than the ${brief(evidence.floor, 2)} that its ` +
          `${traits?.adaptive ? 'tolerance' : 'digits'} can show`,
      );
    }
    const summary = failure?.measured ?? orderSummary(evidence) + (problem.substituted ? SUBSTITUTED : '');
    return { summary, failure, order: evidence, limit };
  }

  return axis === 'space' ? onGrids(subject, spec, judge) : judge(problemFor(subject, spec, 'dt'));
}

function orderSummary({ claimed, observed, floor }: OrderEvidence): string {
  const claim = claimed === null ? `no claim, so at least ${power(undefined)}` : `claimed ${claimed}`;
  return `${observed === null ? `error below ${brief(floor, 2)} from the start` : `order ${observed.toFixed(2)}`} (${claim})`;
}

async function limitOf(subject: Subject, problem: RefinementCase, ratio?: number): Promise<Limit> {
  const claimed = jointPower(subject, problem);
  return climb(subject, await jointLadder(subject, problem, ratio), (rungs) =>
    judgeLimit(problem, rungs, claimed, subject.traits !== undefined),
  );
}

/** Richardson's extrapolation from the last two rungs, with the one from the two before as its error estimate. */
function judgeLimit(
  problem: RefinementCase,
  rungs: Rung[],
  claimed: number,
  uneven: boolean,
): Judgement<LimitEvidence> {
  const three = rungs.slice(-3);
  // Where dt may shrink faster than h, or not at all, it is h that sets the order.
  const axis = uneven && rungs.every((rung, i) => i === 0 || rung.cells > rungs[i - 1].cells) ? 'h' : 'dt';
  const grids = gridErrors(problem, rungs, axis);
  const { error, difference, order } = grids[grids.length - 1];
  // Too low an order only widens the estimate, so the observed one is rounded down unless it is nearly whole.
  const seen = Math.max(1, Math.floor((order ?? claimed) + 0.1));
  const exponent = claimed > 1 ? Math.min(claimed, seen) : seen;
  const errors = three.map((rung) => errorsOn(problem, rung, three[0]));
  const [before, limit] = [1, 2].map((i) => {
    const [coarse, fine] = [three[i - 1], three[i]];
    const ratio = fine.cells > coarse.cells ? coarse.h / fine.h : coarse.dt / fine.dt;
    return errors[i].map((value, j) => value + (value - errors[i - 1][j]) / (ratio ** exponent - 1));
  });
  const floor = 3 * (floorOf(problem, rungs) + problem.truth().error);
  const refinement = three[1][axis] / three[2][axis];
  const change = maxAbs(limit.map((value, j) => value - before[j])) / Math.min(1, refinement - 1);
  const evidence = { grids, distance: maxAbs(limit), allowed: MARGIN * change + floor };
  if (evidence.distance <= evidence.allowed) return { evidence, final: error <= floor };
  const failure = {
    expected: `the true solution as the limit, within ${brief(evidence.allowed, 2)}`,
    measured: `a limit ${brief(evidence.distance, 2)} from the true solution`,
    cause: 'It converges to the solution of another equation: check the signs, the coefficients and the power p.',
  };
  return {
    evidence,
    failure,
    final: (difference ?? 0) < evidence.distance / 100 || evidence.distance > 30 * evidence.allowed,
  };
}

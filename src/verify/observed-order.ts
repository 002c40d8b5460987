/** The order that successive differences show, and whether it is the claimed one. */
import { floorOf, isBlurred, type Judgement, type Rung } from './ladder.js';
import { brief, orderWords } from './number-format.js';
import type { RefinementCase } from './refinement-case.js';
import { type Axis, gridErrors } from './successive-errors.js';
import type { Order, OrderEvidence } from './verify-result.js';

/** How far an observed order may fall short of the claim. */
const ORDER_SLACK = 0.2;
/** An order that moves by less than this from one rung to the next has settled. */
const STEADY = 0.1;
/** Within this many floors, printed digits still disturb a difference by some percent. */
const NOISY = 4;
/** The order that counts as faster than any power, and the one that is asked for where none is claimed. */
export const SPECTRAL = 8;
const UNCLAIMED = 1;
/** As a share of the height: an answer with a higher floor has too few digits for any law. */
const TOO_BLURRED = 1e-3;

export function power(order: Order | undefined): number {
  return order === 'spectral' ? SPECTRAL : (order ?? UNCLAIMED);
}

const CAUSES = {
  h: 'A stencil, a weight or an end condition is of lower order than the rest, or the claim is too high.',
  dt: 'A stage, a starting step or an inner iteration is of lower order than the rest, or the claim is too high.',
  firstInTime:
    'Order 1 comes from a nonlinear term that lags a step, one step too many or too few, or a first-order splitting.',
  none: 'The runs do not settle: an instability, a loose inner tolerance, or a term that depends on the step.',
  digits: 'Print u with 17 significant digits, from double precision.',
};

export function judgeOrder(
  problem: RefinementCase,
  rungs: Rung[],
  axis: Axis,
  claimed: Order | undefined,
): Judgement<OrderEvidence> {
  const grids = gridErrors(problem, rungs, axis);
  const floor = floorOf(problem, rungs);
  const isClear = (i: number): boolean => (grids[i].difference ?? 0) > floor;
  const last = grids.length - 1;
  const final = !isClear(last);
  const wanted = power(claimed) - ORDER_SLACK;
  // Noise can only lower the order into a difference below the floor, so the order before it may speak instead.
  const clear = grids.findLastIndex((_, i) => isClear(i));
  const isNoisy = isBlurred(problem, rungs) && (grids[clear]?.difference ?? 0) < NOISY * floor;
  const witnesses = [...(isNoisy ? [clear - 1] : []), clear, clear + 1].map((i) => grids[i]?.order ?? null);
  const seen = witnesses.find((order) => order !== null && order >= wanted) ?? grids[clear]?.order ?? null;
  const evidence = { claimed: claimed ?? null, observed: seen, floor, grids };
  const blurred = final && rungs.some(({ solution }) => solution.resolution > TOO_BLURRED * problem.height);
  const moved = Math.abs((grids[last].order ?? 0) - (grids[last - 1].order ?? Number.POSITIVE_INFINITY));
  if (seen === null ? !blurred : seen >= wanted) {
    return { evidence, final, doubtful: moved > STEADY && Math.abs((seen ?? 0) - power(claimed)) > STEADY };
  }

  const expected = `${claimed === undefined ? 'convergence' : orderWords(claimed)} in ${axis}: at least ${brief(wanted)}`;
  if (seen === null) {
    const measured = `no order, as the runs differ by less than the ${brief(floor, 2)} that their digits can show`;
    return { evidence, final, failure: { expected, measured, cause: CAUSES.digits } };
  }
  const differences = grids.slice(1).map(({ difference }) => brief(difference ?? 0, 2));
  const measured = `order ${seen.toFixed(2)}; successive runs differ by ${differences.join(', ')}`;
  const cause = seen < 0.5 ? CAUSES.none : axis === 'dt' && seen < 1.5 ? CAUSES.firstInTime : CAUSES[axis];
  return { evidence, final: final || (moved < STEADY && seen < wanted - 0.5), failure: { expected, measured, cause } };
}

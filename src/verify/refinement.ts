/** The three ladders, and the judgement of an order from successive differences. */
import type { Orders } from '../schemes/scheme.js';
import {
  BUDGET,
  cellsAt,
  climb,
  fewestSteps,
  floorOf,
  isLimitedByDigits,
  type Judgement,
  type Ladder,
  type Rung,
  usualLevels,
  wholeSteps,
} from './ladder.js';
import { brief, orderWords } from './number-format.js';
import type { RefinementCase } from './refinement-case.js';
import type { Subject } from './subject.js';
import { type Axis, gridErrors } from './successive-errors.js';
import type { Order, OrderEvidence } from './verify-result.js';

/** How far an observed order may fall short of the claim. */
const ORDER_SLACK = 0.2;
/** An order that moves by less than this from one rung to the next has settled. */
const STEADY = 0.1;
/** Within this many floors, printed digits still disturb a difference by some percent. */
const NOISY = 4;
/** The order that counts as faster than any power, and the one that is asked for where none is claimed. */
const SPECTRAL = 8;
const UNCLAIMED = 1;
const FIRST_STEPS = 8;
/** The steps of the runs in which h alone is refined. */
const FIXED_STEPS = 32;
/** How far the error of the first steps may be cut, for the sake of stability, and still show its order. */
const VISIBLE = 1e-2;

export function power(order: Order | undefined): number {
  return order === 'spectral' ? SPECTRAL : (order ?? UNCLAIMED);
}

/** The order to be expected when h and dt are refined together. */
export function jointPower({ space, time }: Partial<Orders>): number {
  return Math.min(power(space), power(time));
}

/** A fast method would leap from too coarse to the floor. An outside solver keeps to powers of two. */
function usualRatio(subject: Subject, order: Order | undefined): number {
  return subject.stability && power(order) >= SPECTRAL ? Math.SQRT2 : 2;
}

function stepsAt(first: number, ratio: number, level: number): number {
  if (level === 0) return wholeSteps(first);
  return Math.max(stepsAt(first, ratio, level - 1) + 4, wholeSteps(wholeSteps(first) * ratio ** level));
}

/** With dt the same in every run, its error drops out of the differences. */
export function refineSpace(
  subject: Subject,
  stage: RefinementCase,
  given?: number,
): Promise<Partial<Judgement<OrderEvidence>>> {
  const claimed = subject.orders(stage.model.equation).space;
  const ratio = given ?? usualRatio(subject, claimed);
  const stepsFor = (cells: number): number => wholeSteps(Math.max(FIXED_STEPS, fewestSteps(subject, stage, cells)));
  const grids = Array.from({ length: usualLevels(ratio) - 1 }, (_, i) => cellsAt(stage, ratio, i + 2));
  const finest = grids.findLast((cells) => subject.cost(cells, stepsFor(cells)) <= BUDGET.usual) ?? grids[0];
  const steps = stepsFor(finest);
  const size: Ladder['size'] = (level) => ({ cells: cellsAt(stage, ratio, level), steps });
  return climb(subject, { stage, ratio, size }, (rungs) => {
    const judgement = judgeOrder(stage, rungs, 'h', claimed);
    const next = ratio * rungs[rungs.length - 1].cells;
    return {
      ...judgement,
      final: judgement.final || (next > 1.1 * finest && fewestSteps(subject, stage, next) > steps),
    };
  });
}

/** With the same grid in every run, its error drops out of the differences. */
export async function refineTime(
  subject: Subject,
  stage: RefinementCase,
  given?: number,
): Promise<Partial<Judgement<OrderEvidence>>> {
  const claimed = subject.orders(stage.model.equation).time;
  const ratio = given ?? usualRatio(subject, claimed);
  const start = (cells: number): number =>
    Math.max(FIRST_STEPS / (power(claimed) >= SPECTRAL ? 2 : 1), fewestSteps(subject, stage, cells));
  const on = (cells: number): Promise<Partial<Judgement<OrderEvidence>>> => {
    const size: Ladder['size'] = (level) => ({ cells, steps: stepsAt(start(cells), ratio, level) });
    return climb(subject, { stage, ratio, size }, (rungs) => judgeOrder(stage, rungs, 'dt', claimed));
  };
  // On a fine grid an explicit method may need steps so short that their error is lost in round-off.
  const visible = FIRST_STEPS * VISIBLE ** (-1 / Math.max(2, claimed === undefined ? 4 : power(claimed)));
  const suits = (cells: number): boolean =>
    start(cells) <= visible && subject.cost(cells, 4 * start(cells)) <= BUDGET.usual;
  const cells = [4 * stage.cells, 2 * stage.cells].find(suits) ?? stage.cells;
  const first = await on(cells);
  const finer = (start(4 * cells) <= 8 * visible ? 4 : 2) * cells;
  if (!first.failure || subject.cost(finer, 4 * start(finer)) > BUDGET.further) return first;
  // A mixed term such as h² dt looks like order 1 on one grid. It fades on a finer grid, and a true order 1 does not.
  const second = await on(finer);
  return second.failure ? first : second;
}

/** h and dt together. h is refined no further than the grid on which its error is at the floor. */
export async function jointLadder(subject: Subject, stage: RefinementCase, ratio = 2): Promise<Ladder> {
  let most = Number.POSITIVE_INFINITY;
  if (!subject.stability || subject.orders(stage.model.equation).space === 'spectral') {
    const { evidence } = await refineSpace(subject, stage, subject.stability ? undefined : ratio);
    const enough = evidence?.grids.findIndex(({ difference }) => difference !== null && difference <= evidence.floor);
    const { domain } = stage.spec;
    if (evidence && enough !== undefined && enough > 0)
      most = Math.round((domain[1] - domain[0]) / evidence.grids[enough].h);
  }
  const cells = (level: number): number => Math.min(most, cellsAt(stage, ratio, level));
  const first = Math.max(FIRST_STEPS, fewestSteps(subject, stage, stage.cells));
  const size: Ladder['size'] = (level) => ({
    cells: cells(level),
    steps: Math.max(stepsAt(first, ratio, level), wholeSteps(fewestSteps(subject, stage, cells(level)))),
  });
  return { stage, ratio, size };
}

const CAUSES = {
  h: 'A stencil, a weight or an end condition is of lower order than the rest, or the claim is too high.',
  dt: 'A stage, a starting step or an inner iteration is of lower order than the rest, or the claim is too high.',
  firstInTime:
    'Order 1 comes from a nonlinear term that lags a step, one step too many or too few, or a first-order splitting.',
  none: 'The runs do not settle: an instability, a loose inner tolerance, or a term that depends on the step.',
  digits: 'Print u with 17 significant digits, from double precision.',
};

function judgeOrder(
  stage: RefinementCase,
  rungs: Rung[],
  axis: Axis,
  claimed: Order | undefined,
): Judgement<OrderEvidence> {
  const grids = gridErrors(stage, rungs, axis);
  const floor = floorOf(stage, rungs);
  const isClear = (i: number): boolean => (grids[i].difference ?? 0) > floor;
  const last = grids.length - 1;
  const final = !isClear(last);
  const wanted = power(claimed) - ORDER_SLACK;
  // Noise can only lower the order into a difference below the floor, so the order before it may speak instead.
  const clear = grids.findLastIndex((_, i) => isClear(i));
  const isNoisy = isLimitedByDigits(stage, rungs) && (grids[clear]?.difference ?? 0) < NOISY * floor;
  const witnesses = [...(isNoisy ? [clear - 1] : []), clear, clear + 1].map((i) => grids[i]?.order ?? null);
  const seen = witnesses.find((order) => order !== null && order >= wanted) ?? grids[clear]?.order ?? null;
  const evidence = { claimed: claimed ?? null, observed: seen, floor, grids };
  const blurred = final && isLimitedByDigits(stage, rungs);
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

/** The three ladders: h alone, dt alone, and both together. */
import { cellsAt, climb, fewestSteps, type Judgement, type Ladder, usualLevels, wholeSteps } from './ladder.js';
import { judgeOrder, power, SPECTRAL } from './observed-order.js';
import { cutShort, type RefinementCase } from './refinement-case.js';
import type { Subject } from './subject.js';
import type { Order, OrderEvidence } from './verify-result.js';

type SpaceLadder = Ladder & { finest: number };
export type Refined = Partial<Judgement<OrderEvidence>>;

const FIRST_STEPS = 8;
/** The steps of the runs in which h alone is refined. Exact ends disagree with the error of dt, by a term such as h dt². */
const FIXED_STEPS = { held: 32, periodic: 32, exact: 512 };
/** How far the error of the first steps may be cut, for the sake of stability, and still show its order. */
const VISIBLE = 1e-2;
/** In floors: a difference that still shows its order after one more refinement. */
const AMPLE = 300;

/** The order to be expected when h and dt are refined together. */
export function jointPower(subject: Subject, { model }: RefinementCase): number {
  const { space, time } = subject.orders(model.equation);
  return subject.traits?.adaptive ? power(space) : Math.min(power(space), power(time));
}

/** A fast method would leap from too coarse to the floor. An outside solver keeps to powers of two. */
function usualRatio(subject: Subject, order: Order | undefined): number {
  return subject.stability && power(order) >= SPECTRAL ? Math.SQRT2 : 2;
}

function stepsAt(first: number, ratio: number, level: number): number {
  if (level === 0) return wholeSteps(first);
  return Math.max(stepsAt(first, ratio, level - 1) + 4, wholeSteps(wholeSteps(first) * ratio ** level));
}

/** With dt the same in every run, its error drops out of the differences. It is a dt that suits the `finest` grid. */
function gridsUpTo(subject: Subject, problem: RefinementCase, ratio: number, finest: number): SpaceLadder {
  const steps = wholeSteps(Math.max(FIXED_STEPS[problem.model.ends], fewestSteps(subject, problem, finest)));
  return { problem, ratio, finest, size: (level) => ({ cells: cellsAt(problem, ratio, level), steps }) };
}

function spaceLadder(subject: Subject, problem: RefinementCase, ratio: number): SpaceLadder {
  const ladders = Array.from({ length: usualLevels(problem, ratio) - 1 }, (_, i) =>
    gridsUpTo(subject, problem, ratio, cellsAt(problem, ratio, i + 2)),
  );
  // An outside solver's plan has been cut to size already, and must not move with the time that its runs take.
  const isAffordable = ({ finest, size }: SpaceLadder): boolean =>
    subject.traits !== undefined || subject.cost(finest, size(0).steps) <= subject.budget.usual;
  return ladders.findLast(isAffordable) ?? ladders[0];
}

/** `isCutShort` if finer grids might still show more, but would need a shorter step. */
async function climbGrids(subject: Subject, ladder: SpaceLadder): Promise<Refined & { isCutShort: boolean }> {
  const { problem, ratio, finest, size } = ladder;
  const claimed = subject.orders(problem.model.equation).space;
  let isCutShort = false;
  const refined = await climb(subject, ladder, (rungs) => {
    const judgement = judgeOrder(problem, rungs, 'h', claimed);
    const next = ratio * rungs[rungs.length - 1].cells;
    const needsShorterSteps = next > 1.1 * finest && fewestSteps(subject, problem, next) > size(0).steps;
    isCutShort = needsShorterSteps && !judgement.final;
    return { ...judgement, final: judgement.final || needsShorterSteps };
  });
  return { ...refined, isCutShort };
}

/** One grid finer, and without the coarsest. It takes no more steps where the differences can bear a shorter time. */
function finerLadder(
  subject: Subject,
  { problem, ratio, finest, size }: SpaceLadder,
  last: OrderEvidence,
): SpaceLadder {
  const finer = { ...problem, cells: Math.round(finest / ratio ** 2), doublings: 3 };
  const on = (each: RefinementCase): SpaceLadder => gridsUpTo(subject, each, ratio, cellsAt(finer, ratio, 3));
  const share = size(0).steps / on(finer).size(0).steps;
  const isAmple = share * (last.grids.at(-1)?.difference ?? 0) > AMPLE * last.floor;
  return on(isAmple ? cutShort(finer, share) : finer);
}

export async function refineSpace(subject: Subject, problem: RefinementCase, given?: number): Promise<Refined> {
  const ratio = given ?? usualRatio(subject, subject.orders(problem.model.equation).space);
  let ladder = spaceLadder(subject, problem, ratio);
  for (let further = 2; ; further--) {
    const refined = await climbGrids(subject, ladder);
    if (!refined.failure || !refined.evidence || !refined.isCutShort || further === 0) return refined;
    ladder = finerLadder(subject, ladder, refined.evidence);
    if (subject.cost(ladder.finest, ladder.size(0).steps) > subject.budget.further / 4) return refined;
  }
}

/** With the same grid in every run, its error drops out of the differences. */
export async function refineTime(subject: Subject, problem: RefinementCase, given?: number): Promise<Refined> {
  const claimed = subject.orders(problem.model.equation).time;
  const ratio = given ?? usualRatio(subject, claimed);
  const { budget, traits } = subject;
  const start = (cells: number): number =>
    Math.max(FIRST_STEPS / (power(claimed) >= SPECTRAL ? 2 : 1), fewestSteps(subject, problem, cells));
  const on = (cells: number): Promise<Refined> => {
    const size: Ladder['size'] = (level) => ({ cells, steps: stepsAt(start(cells), ratio, level) });
    return climb(subject, { problem, ratio, size }, (rungs) => judgeOrder(problem, rungs, 'dt', claimed));
  };
  if (traits?.fixedGrid) return on(problem.cells);
  // On a fine grid an explicit method may need steps so short that their error is lost in round-off.
  const visible = FIRST_STEPS * VISIBLE ** (-1 / Math.max(2, claimed === undefined ? 4 : power(claimed)));
  const suits = (cells: number): boolean =>
    start(cells) <= visible && (traits !== undefined || subject.cost(cells, 4 * start(cells)) <= budget.usual);
  const cells = [4 * problem.cells, 2 * problem.cells].find(suits) ?? problem.cells;
  const first = await on(cells);
  const finer = (start(4 * cells) <= 8 * visible ? 4 : 2) * cells;
  if (!first.failure || subject.cost(finer, 4 * start(finer)) > budget.further) return first;
  // A mixed term such as h² dt looks like order 1 on one grid. It fades on a finer grid, and a true order 1 does not.
  const second = await on(finer);
  const isUnseen = traits !== undefined && second.evidence?.observed === null;
  return second.failure || isUnseen ? first : second;
}

/** h and dt together. h is refined no further than the grid on which its error is at the floor. */
export async function jointLadder(subject: Subject, problem: RefinementCase, ratio = 2): Promise<Ladder> {
  const { traits } = subject;
  if (traits?.adaptive) return spaceLadder(subject, problem, ratio);
  let most = Number.POSITIVE_INFINITY;
  const { space } = subject.orders(problem.model.equation);
  if (space === 'spectral' || (traits && space === undefined)) {
    const { evidence } = await climbGrids(
      subject,
      spaceLadder(subject, problem, traits ? ratio : usualRatio(subject, space)),
    );
    const enough = evidence?.grids.findIndex(({ difference }) => difference !== null && difference <= evidence.floor);
    const { domain } = problem.spec;
    if (evidence && enough !== undefined && enough > 0)
      most = Math.round((domain[1] - domain[0]) / evidence.grids[enough].h);
  }
  const cells = (level: number): number => Math.min(most, cellsAt(problem, ratio, level));
  const first = Math.max(FIRST_STEPS, fewestSteps(subject, problem, problem.cells));
  const counts: number[] = [];
  const steps = (level: number): number => {
    const least = traits && level > 0 ? wholeSteps(ratio * steps(level - 1)) : stepsAt(first, ratio, level);
    counts[level] ??= Math.max(least, wholeSteps(fewestSteps(subject, problem, cells(level))));
    return counts[level];
  };
  return { problem, ratio, size: (level) => ({ cells: cells(level), steps: steps(level) }) };
}

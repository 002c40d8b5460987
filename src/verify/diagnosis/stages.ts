/** Faults of the stepping: its order on one grid, the part of the equation that lowers it, and the saving of frames. */
import type { InitialData } from '../../equations/case.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import type { Cause } from './cause.js';
import {
  type Bump,
  bumpData,
  bumpFormula,
  type Examination,
  type Frames,
  fastestUpTo,
  gapOf,
  safeStep,
} from './examination.js';

interface TimeOrder {
  readonly order: number;
  /** How many times greater the error is at the end than a quarter of the way there. */
  readonly growth: number;
}

const FIRST_STEPS = 8;
/** Differences count from so many units of the last digit, and from this share of the height. */
const CLEAR = { units: 20, share: 1e-12 };
/** How far an order may be from a whole number. */
const SLACK = 0.25;
/** At this share of the height the nonlinear terms are out of sight. */
const FAINT = 2 ** -24;

/** A bump only three cells wide, whose error in time is as large as a stable step allows. */
function narrowBump({ own, length, bump }: Examination): Bump {
  return { ...bump, width: Math.min(length / 12, (3 * length) / cellsOf(own)) };
}

/** 'unseen' where the runs agree to round-off; undefined where their differences have no whole order. */
async function timeOrder(
  examination: Examination,
  initial: InitialData,
  height: number,
): Promise<TimeOrder | 'unseen' | undefined> {
  const cells = cellsOf(examination.own);
  const longest = safeStep(examination, cells) / 2;
  const runs: Frames[] = [];
  for (const split of [1, 2, 4, 8]) {
    const counts = [(split * FIRST_STEPS) / 4, split * FIRST_STEPS];
    const found = await examination.run({ initial, cells, dt: longest / split, counts });
    if (!found) return undefined;
    runs.push(found);
  }
  const [early, late] = [0, 1].map((k) => runs.slice(1).map(({ frames }, i) => gapOf(frames[k], runs[i].frames[k])));
  const floor = Math.max(CLEAR.units * runs[0].resolution, CLEAR.share * height);
  const orders = [1, 2].filter((i) => late[i] > floor).map((i) => Math.log2(late[i - 1] / late[i]));
  if (orders.length === 0) return late[0] < 16 * floor ? 'unseen' : undefined;
  const order = Math.round(orders[orders.length - 1]);
  return orders.every((each) => Math.abs(each - order) < SLACK) ? { order, growth: late[1] / early[1] } : undefined;
}

/** `claimed` is the order in time that the solver should have. */
export async function stagesCause(examination: Examination, claimed: number): Promise<Cause | undefined> {
  const { equation, model } = examination;
  const bump = narrowBump(examination);
  const isLow = (found: TimeOrder | 'unseen' | undefined): found is TimeOrder =>
    typeof found === 'object' && found.order >= 1 && found.order < claimed - SLACK;
  const full = await timeOrder(examination, bumpData(bump), bump.height);
  if (!isLow(full)) {
    if (!model.source || full === undefined) return undefined;
    const formula = `${bumpFormula(bump)}*cos(1 + ${fastestUpTo(equation, bump.height, 2 / bump.width)}*t)`;
    const forced = await timeOrder(examination, { kind: 'manufactured', formula }, bump.height);
    if (!isLow(forced)) return undefined;
    return {
      kind: 'source',
      message: `With a source, and only then, its order in dt falls to ${forced.order}: a stage takes the source at the wrong time.`,
    };
  }
  const opening = `Its stepping has order ${full.order}, not ${claimed}`;
  if (full.growth < 1.5) {
    return {
      kind: 'stages',
      message: `${opening}, and that error is made at the start and does not grow: check the first step.`,
    };
  }
  const faint = { ...bump, height: FAINT * bump.height };
  const linear =
    equation.eps !== 0 || equation.eps2 !== 0 ? await timeOrder(examination, bumpData(faint), faint.height) : full;
  const isNonlinear = linear === 'unseen' || (linear !== undefined && linear.order > full.order);
  const place = isNonlinear
    ? ', through the nonlinear term alone: check the level or the stage at which that term is taken, and any splitting'
    : ': check the weights and the arguments of its stages';
  return { kind: 'stages', message: `${opening}${place}.` };
}

/** The frame at a time must not depend on which earlier times are asked for. */
export async function outputsCause(examination: Examination): Promise<Cause | undefined> {
  const { own, bump, run } = examination;
  const cells = cellsOf(own);
  const trial = { initial: bumpData(narrowBump(examination)), cells, dt: safeStep(examination, cells) / 16 };
  const among = await run({ ...trial, counts: [4, 8, 12] });
  const alone = await run({ ...trial, counts: [12] });
  if (!among || !alone) return undefined;
  const { start, frames, resolution } = among;
  const [moved, movedAlone] = [frames[2], alone.frames[0]].map((u) => gapOf(u, start));
  const gap = gapOf(frames[2], alone.frames[0]);
  if (!(gap > 0.04 * moved && gap > CLEAR.units * resolution + CLEAR.share * bump.height)) return undefined;
  if (movedAlone <= 4 * resolution) {
    return {
      kind: 'frames',
      message: 'Each frame is saved before its steps are taken, so it belongs to the output time before.',
    };
  }
  const steps = Math.round((12 * moved) / movedAlone) - 12;
  const amount =
    steps === 0
      ? 'differs'
      : `is ${Math.abs(steps)} step${Math.abs(steps) === 1 ? '' : 's'} ${steps > 0 ? 'later' : 'earlier'}`;
  return {
    kind: 'clock',
    message: `Its clock slips at each output: the frame at 12 dt ${amount} when those at 4 dt and 8 dt are asked for too.`,
  };
}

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
  /** Infinite where the runs agree to round-off. */
  readonly order: number;
  /** How many times greater the error is at the end than a quarter of the way there. */
  readonly growth: number;
}

const FIRST_STEPS = 8;
const MOST_HALVINGS = 6;
/** Differences count from so many units of the last digit, and from this share of the height. */
const CLEAR = { units: 10, share: 1e-12 };
/** How far an order may be from a whole number. */
const SLACK = 0.25;
/** An error below this share of what is usual for its order is a side effect of something else. */
const SLIGHT = 2e-5;
/** At this share of the height the nonlinear terms are out of sight. */
const FAINT = 2 ** -24;
/** In cells. On one grid any data show the order, and the narrower they are, the larger the error of a stable step. */
const WIDTHS = [3, 1];

function narrowBump({ own, length, bump }: Examination, cells: number): Bump {
  return { ...bump, width: Math.min(length / 12, (cells * length) / cellsOf(own)) };
}

/** Halves dt until two orders in a row are the same whole number. */
async function timeOrder(
  examination: Examination,
  initial: InitialData,
  height: number,
): Promise<TimeOrder | undefined> {
  const cells = cellsOf(examination.own);
  const longest = safeStep(examination, cells);
  const gaps: number[] = [];
  let before: Frames | undefined;
  for (let split = 1; split <= 2 ** MOST_HALVINGS; split *= 2) {
    const counts = [(split * FIRST_STEPS) / 4, split * FIRST_STEPS];
    const found = await examination.run({ initial, cells, dt: longest / split, counts });
    if (!found) return undefined;
    const [early, late] = before?.frames.map((u, k) => gapOf(u, found.frames[k])) ?? [];
    before = found;
    if (late === undefined) continue;
    const floor = Math.max(CLEAR.units * found.resolution, CLEAR.share * height);
    if (late <= floor) return gaps.length === 0 ? { order: Number.POSITIVE_INFINITY, growth: 1 } : undefined;
    gaps.unshift(late);
    const orders = gaps.slice(1, 3).map((gap, i) => Math.log2(gap / gaps[i]));
    const order = Math.round(orders[0]);
    if (orders.length < 2 || orders.some((each) => !(Math.abs(each - order) < SLACK))) continue;
    const motion = gapOf(found.frames[1], found.start) / height;
    const usual = height * motion * (motion / counts[1]) ** order;
    return late > SLIGHT * usual ? { order, growth: late / early } : undefined;
  }
  return undefined;
}

const isLow = (found: TimeOrder, claimed: number): boolean => found.order >= 1 && found.order < claimed - SLACK;

/** `claimed` is the order in time that the solver should have. */
export async function stagesCause(examination: Examination, claimed: number): Promise<Cause | undefined> {
  for (const bump of claimed > 1 ? WIDTHS.map((cells) => narrowBump(examination, cells)) : []) {
    const found = await timeOrder(examination, bumpData(bump), bump.height);
    if (!found || !Number.isFinite(found.order)) continue;
    if (!isLow(found, claimed)) return undefined;
    const place = await placeOf(examination, bump, found);
    return { kind: 'stages', message: `Its stepping has order ${found.order}, not ${claimed}${place}.` };
  }
  return undefined;
}

/** For a solver whose stages are right without a source. */
export async function sourceTimeCause(examination: Examination, claimed: number): Promise<Cause | undefined> {
  const bump = narrowBump(examination, WIDTHS[0]);
  const formula = `${bumpFormula(bump)}*cos(1 + ${fastestUpTo(examination.equation, bump.height, 2 / bump.width)}*t)`;
  const found = await timeOrder(examination, { kind: 'manufactured', formula }, bump.height);
  if (!found || !isLow(found, claimed)) return undefined;
  const message = `With a source, and only then, its order in dt falls to ${found.order}: a stage takes the source at the wrong time.`;
  return { kind: 'source', message };
}

async function placeOf(examination: Examination, bump: Bump, full: TimeOrder): Promise<string> {
  if (full.growth < 1.5) return ', and that error is made at the start and does not grow: check the first step';
  const { eps, eps2 } = examination.equation;
  const faint = { ...bump, height: FAINT * bump.height };
  const linear = eps !== 0 || eps2 !== 0 ? await timeOrder(examination, bumpData(faint), faint.height) : full;
  return linear && linear.order > full.order
    ? ', through the nonlinear term alone: check the level or the stage at which that term is taken, and any splitting'
    : ': check the weights and the arguments of its stages';
}

/** The frame at a time must not depend on which earlier times are asked for. */
export async function outputsCause(examination: Examination): Promise<Cause | undefined> {
  const { own, bump, run } = examination;
  const cells = cellsOf(own);
  const trial = { initial: bumpData(narrowBump(examination, WIDTHS[0])), cells, dt: safeStep(examination, cells) / 16 };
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

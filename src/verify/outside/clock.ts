/** Faults in an outside solver's bookkeeping of steps and frames. They show without any true solution. */
import type { Case } from '../../equations/case.js';
import { accurateSum, maxAbs } from '../../numerics/vectors.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { surveyOf } from '../data-survey.js';
import { powerOfTwoBelow } from '../equation-scales.js';
import { roundOff } from '../noise.js';
import { brief } from '../number-format.js';
import { countsOf, onSteps } from '../own-steps.js';
import type { Solution, Subject } from '../subject.js';
import { distance } from '../true-solution.js';
import type { Failure } from '../verify-result.js';

/** Between the first frames. Even, since a three-level scheme's odd steps differ. */
const STRIDE = 4;
/** The radians by which the data's modes turn in one of the first steps, at most. */
const TURN = 0.02;
/** A change counts from so many units of the last digit. */
const CLEAR = 100;
/** In steps: the least offset that counts, and the share of it that may be something else. */
const OFFSET = { least: 0.75, unexplained: 0.2 };
/** The share of the frames' distance from the data that a displacement may leave. */
const DISPLACED = 0.02;
/** Frames can be continued only if they move and bend by less than this share. */
const GENTLE = 0.25;
/** In steps: the least change of the answer that counts as a miscount. */
const SLIP = 0.2;

const dot = (first: Float64Array, second: Float64Array): number =>
  accurateSum(first.map((value, i) => value * second[i]));

function stepWords(count: number): string {
  const whole = Math.round(Math.abs(count));
  return whole === 1 ? 'one step' : `${whole} steps`;
}

/** Three frames, close to the start. */
export function firstSteps(spec: Case): Case {
  const dt = powerOfTwoBelow(Math.min(spec.dt, TURN / (surveyOf(spec).rate || Number.MIN_VALUE)));
  return onSteps(spec, cellsOf(spec), dt, [STRIDE, 2 * STRIDE, 3 * STRIDE]);
}

export const STANDS_STILL: Failure = {
  expected: 'a solution that moves',
  measured: 'every frame is identical to the initial data',
  cause: 'No step reaches the array that is saved: the loop does not run, or its result is thrown away.',
  diagnosis: { kind: 'frames' },
};

export function sameFrames({ snapshots, resolution }: Solution): Failure | undefined {
  const [start, first, ...later] = snapshots.map(({ u }) => u);
  const areSame = later.length > 0 && later.every((u) => distance(u, first) === 0);
  if (!areSame || distance(first, start) <= CLEAR * resolution) return undefined;
  return {
    expected: 'a frame of its own for each time',
    measured: `the frames at t = ${snapshots
      .slice(1)
      .map(({ t }) => brief(t))
      .join(', ')} are identical`,
    cause: 'Every saved frame is the same array: copy u when you save it.',
    diagnosis: { kind: 'frames' },
  };
}

/** On a travelling wave, values that are saved at the wrong nodes look much like a wrong time. `rest` is what a time leaves. */
function displacement(start: Float64Array, miss: Float64Array, rest: number): Failure | undefined {
  const last = start.length - 1;
  const ways = [
    ...[0, 1].map((seam) => ({ words: 'in reverse order', from: (i: number) => last - seam - i })),
    ...[1, -1, 2, -2].map((by) => ({
      words: `${Math.abs(by) === 1 ? 'one node' : 'two nodes'} too far to the ${by > 0 ? 'right' : 'left'}`,
      from: (i: number) => i - by,
    })),
  ];
  const inner = miss.subarray(2, -2);
  const left = ({ from }: (typeof ways)[number]): number =>
    maxAbs(inner.map((value, k) => value + start[k + 2] - start[from(k + 2)]));
  const way = ways.find((each) => left(each) < Math.min(DISPLACED * maxAbs(inner), rest / 3));
  return (
    way && {
      expected: 'the value of each node at that node',
      measured: `every frame has its values ${way.words}`,
      cause: `It saves its values ${way.words}: check the slice that leaves out the ghost cells, and the order of the nodes.`,
      diagnosis: { kind: 'frames' },
    }
  );
}

/** The first frames, continued back to t = 0, must meet the initial data and not the data of a step before or after. */
export function clockOffset({ snapshots, resolution, diverged }: Solution): Failure | undefined {
  if (diverged) return undefined;
  const [start, first, second, third] = snapshots.map(({ u }) => u);
  const step = first.map((u, i) => (-2.5 * u + 4 * second[i] - 1.5 * third[i]) / STRIDE);
  const miss = first.map((u, i) => 3 * u - 3 * second[i] + third[i] - start[i]);
  const steps = dot(miss, step) / dot(step, step);
  const rest = maxAbs(miss.map((value, i) => value - steps * step[i]));
  const isClear = maxAbs(step) > CLEAR * resolution && rest <= OFFSET.unexplained * maxAbs(miss);
  const bend = maxAbs(first.map((u, i) => u - 2 * second[i] + third[i]));
  const isGentle = bend <= GENTLE * distance(first, second) && distance(first, second) <= GENTLE * maxAbs(start);
  const moved = isGentle && displacement(start, miss, rest);
  if (moved) return moved;
  if (!isClear || !isGentle || !(Math.abs(steps) >= OFFSET.least)) return undefined;
  return {
    expected: 'u at each time t after round(t/dt) steps',
    measured: `every frame is that of a time ${brief(Math.abs(steps), 2)} dt ${steps > 0 ? 'later' : 'earlier'} than asked`,
    cause: `Its clock is off: it takes ${stepWords(steps)} too ${steps > 0 ? 'many' : 'few'} before it saves a frame.`,
    diagnosis: { kind: 'clock' },
  };
}

/** With a dt that differs in its tenth digit and adds up exactly, only a clock that miscounts gives another answer. */
export async function clockSlip(subject: Subject, own: Case, solution: Solution): Promise<Failure | undefined> {
  if (!subject.traits || subject.traits.adaptive) return undefined;
  const counts = countsOf(own);
  const twin = await subject.solve(onSteps(own, cellsOf(own), own.dt, [...counts, counts[counts.length - 1] + 1]));
  if (twin.diverged) return undefined;
  const frames = twin.snapshots.map(({ u }) => u);
  const step = distance(frames[counts.length], frames[counts.length + 1]);
  const survey = surveyOf(own);
  const slips = own.times
    .map((t, k) => ({ t, gap: distance(solution.snapshots[k + 1].u, frames[k + 1]) }))
    .filter(
      ({ t, gap }) =>
        gap > SLIP * step + roundOff(survey, { ...own, solution }, t) + 1e-8 * survey.size * (1 + survey.rate * t),
    );
  if (slips.length === 0) return undefined;
  const gap = Math.max(...slips.map((slip) => slip.gap));
  const times = slips.map(({ t }) => t).join(', ');
  return {
    expected: 'u at each time t after round(t/dt) steps',
    measured: `at t = ${times}, u moves by ${brief(gap, 2)} when dt changes in its tenth digit; one step moves it by ${brief(step, 2)}`,
    cause:
      `Its clock miscounts the steps to t = ${times}, through the round-off in a running sum of dt or in t/dt. ` +
      'Take round(t/dt) steps.',
    diagnosis: { kind: 'clock' },
  };
}

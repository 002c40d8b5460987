/**
 * An adaptive solver's tolerance leaves an error that no grid removes, like a fault. A run of an instant tells them
 * apart. While the data turn by τ radians, any integrator errs by about τ² whatever its tolerance, and a term that is
 * off by a share δ errs by δ τ. So such a run shows the solver's rate of change alone.
 */
import type { Case } from '../equations/case.js';
import { cellsOf } from '../simulation/setup/prepare.js';
import { type Survey, surveyOf } from './data-survey.js';
import { powerOfTwoAbove } from './equation-scales.js';
import { onSteps } from './own-steps.js';
import type { Subject } from './subject.js';
import { distance, END_EFFECT, type Truth } from './true-solution.js';

export interface Instant {
  readonly span: number;
  /** What an integrator may leave in that time. */
  readonly floor: number;
}

/** The bounds of τ. Beyond the longer, a term could be off by 1 % unseen. */
const TURN = { least: 1e-6, most: 2e-4 };
/** An integrator's error is taken to be at most this times τ², since shorter waves turn faster. */
const MARGIN = 50;
/** As a share of the height: the most that is put down to a tolerance. An instant cannot show a source's course in time. */
const MOST = { free: 0.02, driven: 2e-3 };

export const isDriven = ({ model }: Survey): boolean => model.source !== undefined || model.ends === 'exact';

export function mostFromTolerance(survey: Survey): number {
  return MOST[isDriven(survey) ? 'driven' : 'free'] * survey.height;
}

/** The finest difference that its answers show, or undefined if it changes the data before it starts, as by a projection. */
export async function resolutionAtStart(solve: Subject['solve'], spec: Case): Promise<number | undefined> {
  const { rate, height } = surveyOf(spec);
  if (!(rate > 0)) return undefined;
  const span = powerOfTwoAbove((MARGIN * TURN.least ** 2) / rate);
  const { snapshots, diverged, resolution } = await solve(onSteps(spec, cellsOf(spec), span / 2, [2]), true);
  // A case may cut its wave off at the ends.
  const [start, end] = snapshots.map(({ u }) => u.subarray(1, -1));
  return !diverged && distance(start, end) <= 3 * resolution + MARGIN * rate * span * height ? resolution : undefined;
}

/** The shortest run that the solver's digits and the truth can judge, if there is one. */
export function instantFor(
  { traits }: Subject,
  { rate, height }: Survey,
  truthAt: (span: number) => Truth | undefined,
): Instant | undefined {
  const { adaptive, resolution } = traits ?? {};
  if (!adaptive || resolution === undefined || !(rate > 0)) return undefined;
  const truth = truthAt(powerOfTwoAbove(TURN.least / rate));
  const error = truth ? 3 * truth.error + END_EFFECT * truth.gap(0) : Number.POSITIVE_INFINITY;
  const turn = Math.max(TURN.least, Math.sqrt((12 * resolution + error) / (MARGIN * height)));
  if (!(turn <= TURN.most)) return undefined;
  const span = powerOfTwoAbove(turn / rate);
  return { span, floor: MARGIN * (rate * span) ** 2 * height };
}

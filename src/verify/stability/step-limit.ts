/** The largest stable dt, by bisection. */
import type { Case } from '../../equations/case.js';
import { maxAbs } from '../../numerics/vectors.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import { toDigits } from '../../support/numbers.js';
import { surveyOf } from '../data-survey.js';
import { exactStep, fastestRate } from '../equation-scales.js';
import { brief } from '../number-format.js';
import { onSteps, ownSteps } from '../own-steps.js';
import type { Subject } from '../subject.js';
import type { StepLimit } from '../verify-result.js';
import { measureGrowth, periodCells } from './growth.js';
import { type Frozen, grows, pulseCase, SPIKE } from './pulse.js';

/** The ω dt at which the search gives up, and the ratios to which it narrows. */
const SEARCH = { turn: 8, scheme: 1.005, outside: 1.03, nonlinear: 1.1 };
/** An outside solver gets one run for each dt. Beats can double a stable pulse over the second half of it. */
const TRIAL = { steps: 64, growth: 3 };
/** The steps that its own case is run for, and how many times its usual size it may reach. */
const OWN = { fewest: 32, most: 512, growth: 5 };

type Holds = (dt: number) => Promise<boolean>;

async function bisect(holds: Holds, stable: number, unstable: number, ratio: number): Promise<number> {
  let [low, high] = [stable, unstable];
  while (high / low > ratio) {
    const middle = Math.sqrt(low * high);
    if (await holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}

async function pulseStaysLow(subject: Subject, problem: Frozen): Promise<boolean> {
  const { domain, h, height = 0.25 } = problem;
  const cells = domain ? cellsOf({ domain, h }) : periodCells(problem);
  const stops = [TRIAL.steps / 2, TRIAL.steps];
  const { snapshots, diverged } = await subject.solve(pulseCase(problem, cells, { shape: SPIKE, height }, stops), true);
  if (diverged) return false;
  const [start, middle, end] = snapshots.map(({ u }) => Math.hypot(...u));
  // A pulse that has outgrown the nonlinear term's threshold may level off.
  return end <= TRIAL.growth * Math.max(start, middle) && end <= TRIAL.growth ** 6 * start;
}

/** A linear problem cannot show the limit of a method that takes only the nonlinear term explicitly. */
async function caseStaysLow(subject: Subject, spec: Case, dt: number): Promise<boolean> {
  const own = ownSteps(spec);
  const steps = Math.min(OWN.most, Math.max(OWN.fewest, Math.ceil(Math.max(...own.times) / dt)));
  const { snapshots, diverged } = await subject.solve(onSteps(own, cellsOf(own), dt, [steps]), true);
  const usual = (await subject.solve(own)).snapshots.map(({ u }) => maxAbs(u));
  return !diverged && maxAbs(snapshots[1].u) <= OWN.growth * Math.max(...usual);
}

/** `stable` says whether the problems' own dt is. */
export async function largestStep(
  subject: Subject,
  problems: Frozen[],
  stable: boolean,
  spec: Case,
): Promise<StepLimit> {
  const { stability, traits } = subject;
  const { h, dt } = problems[0];
  const claimed =
    stability?.kind === 'conditional'
      ? Math.min(...problems.map(({ equation }) => stability.largestStep(equation, h)))
      : null;
  const rates = problems.map(({ equation }) => fastestRate(equation, Math.PI / h));
  const rate = Math.max(...rates);
  const fastest = problems[rates.indexOf(rate)];
  const holds: Holds = async (step) =>
    traits && stable
      ? pulseStaysLow(subject, { ...fastest, dt: exactStep(step) })
      : !grows(await measureGrowth(subject, { ...fastest, dt: traits ? exactStep(step) : toDigits(step, 4) }, true));
  const found = (step: number, open = false): StepLimit => ({
    h,
    dt: toDigits(step, 3),
    open,
    claimed: Number.isFinite(claimed) ? claimed : null,
  });
  const ratio = traits ? SEARCH.outside : SEARCH.scheme;
  if (!stable) {
    const gentle = Math.min(dt, 0.5 / rate);
    return found(gentle < dt && (await holds(gentle)) ? await bisect(holds, gentle, dt, ratio) : 0);
  }
  const slowest = traits ? Math.min(rate || Number.POSITIVE_INFINITY, surveyOf(spec).rate) : rate;
  const top = Math.max(4 * dt, SEARCH.turn / (slowest || 1));
  const open = await holds(top);
  const linear = open ? top : await bisect(holds, dt, top, ratio);
  if (!traits || linear === dt || (await caseStaysLow(subject, spec, linear))) return found(linear, open);
  return found(await bisect((step) => caseStaysLow(subject, spec, step), dt, linear, SEARCH.nonlinear));
}

export function limitWords({ traits }: Subject, { dt, open, h }: StepLimit, hasEndMode: boolean): string {
  if (dt === 0) return 'no stable dt found';
  if (!open) return `${hasEndMode ? '|g| ≤ 1' : 'stable'} up to dt = ${dt} at h = ${brief(h)}`;
  return traits ? `bounded at dt = ${dt} too, the largest that was tried` : `no limit on dt up to ${dt}`;
}

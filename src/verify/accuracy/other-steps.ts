/** A whole case on other steps than its own, with the same output times. */
import type { Case } from '../../equations/case.js';
import { cellsOf } from '../../simulation/setup/prepare.js';
import type { Survey } from '../data-survey.js';
import { countsOf, onSteps } from '../own-steps.js';
import { stableStep } from '../stable-step.js';
import type { Subject } from '../subject.js';

/** Keeps an odd number of cells odd, so that a fault which only those have stays, and a power of two a power of two. */
export function finer(subject: Subject, survey: Survey, spec: Case, own: Case): Case {
  const cells = cellsOf(spec);
  const splitFor = (ratio: number): number => {
    const [here, there] = [spec.h, spec.h / ratio].map((h) => stableStep(subject, { ...survey, trusted: own }, h));
    return Math.max(2, Math.ceil(Math.min(spec.dt, here) / there - 1e-6) || 0);
  };
  const isStiff = splitFor(2) > 4 && !Number.isInteger(Math.log2(cells));
  const ratio = subject.traits?.fixedGrid ? 1 : isStiff ? 1.5 : 2;
  const split = splitFor(ratio);
  const more = ratio === 1 ? cells : 2 * Math.round((ratio * (cells - (cells % 2))) / 2) + (cells % 2);
  return onSteps(
    spec,
    more,
    spec.dt / split,
    countsOf(spec).map((count) => split * count),
  );
}

export function coarser(spec: Case): Case {
  const counts = countsOf(spec);
  const merged = counts.every((count) => count % 2 === 0) ? 2 : 1;
  return onSteps(
    spec,
    2 * Math.round(cellsOf(spec) / 4),
    merged * spec.dt,
    counts.map((count) => count / merged),
  );
}

/** A step at which a subject can be trusted not to blow up on a grid that it has not yet been tried on. */
import type { Case } from '../equations/case.js';
import type { Equation } from '../equations/family.js';
import type { Survey } from './data-survey.js';
import { fastestRate } from './equation-scales.js';
import type { Subject } from './subject.js';

/** The shares that are used of a stated limit and of an outside solver's own step, and the ω dt that any method bears. */
const SAFE = { stated: 0.6, own: 0.8, turn: 0.5 };

/** A solver may take any of these parts of an equation explicitly, and the others not. */
function partsOf(linear: Equation, { a }: Equation): Equation[] {
  const bare = { ...linear, a: 0, b: 0, d: 0, nu: 0 };
  return [linear, { ...bare, a: linear.a }, { ...bare, a: linear.a - a }, { ...bare, nu: linear.nu }];
}

/** An outside solver has shown that it bears its `trusted` steps, and so the ω dt that each part has at them. */
export function stableStep(
  { stability, traits }: Subject,
  { linear, model, trusted }: Survey & { trusted: Pick<Case, 'h' | 'dt'> },
  h: number,
): number {
  if (stability?.kind === 'conditional') {
    return SAFE.stated * Math.min(...linear.map((each) => stability.largestStep(each, h)));
  }
  if (stability && stability.kind !== 'weak') return Number.POSITIVE_INFINITY;
  const parts = linear.map((each) => (stability ? [each] : partsOf(each, model.equation)));
  const steps = parts[0].map((_, part) => {
    const isEmpty = parts.every(({ [part]: { a, b, d, nu } }) => a === 0 && b === 0 && d === 0 && nu === 0);
    if (isEmpty) return Number.POSITIVE_INFINITY;
    const fastest = (at: number): number => Math.max(...parts.map((each) => fastestRate(each[part], Math.PI / at)));
    return Math.max(SAFE.turn, stability ? 0 : SAFE.own * trusted.dt * fastest(trusted.h)) / fastest(h);
  });
  return Math.min(...steps, traits?.guardsStep ? (trusted.dt * h) / trusted.h : Number.POSITIVE_INFINITY);
}

/** The function from which errors are measured must solve the equation. */
import { advection, memberName } from '../../equations/family.js';
import type { Profile } from '../../equations/model.js';
import { groupBy } from '../../support/collections.js';
import { isError, isPosed, type Posed, whyUnposed } from './entries.js';
import { lengthOf, type Problem } from './problem.js';
import { type Fault, figure, type Rule } from './rule.js';

/** Residuals, relative to the largest term. Constants typed to three digits can leave one as large as `rounded`. */
const RESIDUAL = { none: 1e-5, rounded: 5e-3 } as const;
const POINTS = 400;
const TIME_STEP = 1e-3;

/** The largest residual at these times, relative to the largest term of the equation. */
function residualOf(problem: Problem, u: Profile, times: readonly number[]): number {
  const { equation } = problem.model;
  const { a, b, c, d, mu, nu } = equation;
  let [residual, largest] = [0, 0];
  for (const t of times) {
    for (let i = 0; i < POINTS; i++) {
      const x = problem.domain[0] + ((i + 0.5) * lengthOf(problem)) / POINTS;
      const change = (step: number, order: number): number => u(x, t + step, order) - u(x, t - step, order);
      const rate = (order: number): number =>
        (8 * change(TIME_STEP, order) - change(2 * TIME_STEP, order)) / (12 * TIME_STEP);
      const slope = u(x, t, 1);
      const terms = [
        rate(0),
        a * slope,
        (advection(equation, u(x, t)) - a) * slope,
        nu && -nu * u(x, t, 2),
        b && b * u(x, t, 3),
        d && d * u(x, t, 5),
        c && c * rate(4),
        mu && -mu * rate(2),
      ];
      const sum = terms.reduce((total, term) => total + term, -(problem.model.source?.(x, t) ?? 0));
      if (!Number.isFinite(sum)) continue;
      residual = Math.max(residual, Math.abs(sum));
      largest = Math.max(largest, ...terms.map(Math.abs));
    }
  }
  return residual / largest;
}

function faultsOf(entries: readonly Posed[]): Fault[] {
  const [{ problem, settings }] = entries;
  const last = entries.reduce((latest, entry) => Math.max(latest, entry.settings.t ?? 0), 0);
  const size = residualOf(problem, problem.reference as Profile, [0, last / 2, last]);
  if (!(size > RESIDUAL.none)) return [];
  const leaves = `leaves a residual of ${figure(100 * size, 2)} % of the largest term of this ${memberName(problem.model.equation)} equation`;
  const stated = settings.reference !== undefined;
  const wrong = size > RESIDUAL.rounded;
  const text = stated
    ? `The stated exact solution, ${settings.reference}, ${leaves}. ` +
      (wrong ? 'The errors are distances from a function that does not solve it.' : 'Its constants may be rounded.')
    : `The errors are measured from a sum of solitary waves, which is not a solution: it ${leaves}.`;
  return [{ severity: stated && wrong ? 'error' : 'note', entries, size, text, wholeColumn: true }];
}

export const exactSolution: Rule = {
  id: 'exact-solution',
  statement: 'the exact solution satisfies the equation',
  apply({ entries }) {
    const errors = entries.filter(isError);
    if (errors.length === 0) return 'the table has no L2 or L∞';
    if (!errors.some(isPosed)) return whyUnposed(errors);
    const checked = errors.filter(isPosed).filter(({ problem }) => problem.reference);
    if (checked.length === 0) return 'no exact solution is stated';
    const solutions = groupBy(checked, ({ problem: { model }, settings }) => [
      model.equation,
      model.initial,
      settings.reference,
    ]);
    return { checked, faults: solutions.flatMap(faultsOf) };
  },
};

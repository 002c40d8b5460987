/** The discrete sums that a scheme claims to keep to round-off. */
import { inertia, keptInvariants } from '../equations/family.js';
import type { Judgement, Rung } from './ladder.js';
import { brief } from './number-format.js';
import type { RefinementCase } from './refinement-case.js';
import type { DriftEvidence } from './verify-result.js';

/** The relative drift that counts as round-off, unless a solve with 1 − mu ∂² + c ∂⁴ loses more by its condition. */
const ROUND_OFF = 1e-11;

/** The claim holds only while nothing crosses the ends. The coarsest grid sheds short waves that may reach them. */
export function judgeKept(
  { model: { boundary, equation } }: RefinementCase,
  rungs: Rung[],
): Judgement<DriftEvidence>[] {
  if (boundary.left !== 0 || boundary.right !== 0) return [];
  return rungs[0].solution.kept.flatMap(({ name }, k) => {
    if (!keptInvariants(equation).includes(name)) return [];
    const grids = rungs.slice(2).map(({ h, dt, solution: { kept, snapshots } }) => {
      const [start, ...later] = kept[k].values;
      const mass = name === 'I1' ? h * snapshots[0].u.reduce((sum, u) => sum + Math.abs(u), 0) : 0;
      const change = Math.max(...later.map((value) => Math.abs(value - start)));
      return { h, dt, drift: change / Math.max(Math.abs(start), mass) };
    });
    const floor = Math.max(ROUND_OFF, (Number.EPSILON * inertia(equation, 2 / grids[grids.length - 1].h)) / 16);
    const evidence = { invariant: name, exact: true, inflow: 0, grids, order: null, floor };
    const worst = Math.max(...grids.map(({ drift }) => drift));
    if (worst <= floor) return { evidence };
    const failure = {
      expected: `the discrete ${name} kept to round-off, ${brief(floor, 2)}`,
      measured: `the discrete ${name} drifts by ${brief(worst, 2)}`,
      cause:
        'A term is not in its conservative or skew form, an inner iteration stops early, or the claimed sum is another.',
    };
    return { evidence, failure, final: true };
  });
}

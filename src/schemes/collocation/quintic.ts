/** What the collocation schemes on quintic splines share. */
import type { Claims, Problem } from '../scheme.js';
import { polynomialBasis } from '../spline/basis.js';
import { atNodes, type Sampling } from '../spline/sampling.js';
import { SplineSpace } from '../spline/space.js';

export const QUINTIC_CLAIMS: Claims = {
  order: ({ c }) => ({ space: c === 0 ? 4 : 2, time: 2 }),
  stability: { kind: 'unconditional' },
};

/**
 * The papers hold U and U_x at both ends, and collocate there too. For b ≠ 0, which they do not treat, that gives an end
 * mode that grows as fast as b/(mu h). So U_xxxx is then held in place of the equation at an end, which leaves none.
 */
export function quinticCollocation(problem: Problem): { space: SplineSpace; nodes: Sampling } {
  const basis = polynomialBasis(5, problem.grid.h);
  const space = new SplineSpace(problem, basis, 2, problem.equation.b === 0 ? [0, 1] : [0, 1, 4]);
  return { space, nodes: atNodes(basis, problem.grid, space.ghosts - 2) };
}

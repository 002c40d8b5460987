/**
 * The subdomain method on B-splines of even degree: the mean of the equation over each element vanishes, with
 * Crank–Nicolson in time and the factor u^p lumped to one value an element,
 *   Z_m = eps ((U_m + U_{m+1})/2)^p,   taken from the mean of U^n and the latest iterate.
 */
import type { Equation } from '../../equations/family.js';
import type { OptionValues } from '../options.js';
import type { Claims, Problem, Stepper } from '../scheme.js';
import { polynomialBasis } from '../spline/basis.js';
import { CrankNicolson } from '../spline/crank-nicolson.js';
import { endsAt } from '../spline/ends.js';
import { estimator } from '../spline/estimate.js';
import { iteration, solvesOption } from '../spline/iteration.js';
import { midpointFactor } from '../spline/midpoint-factor.js';
import { highestPower } from '../spline/nonlinear.js';
import { overElements } from '../spline/sampling.js';
import { SplineSpace } from '../spline/space.js';
import { splineStepper } from '../spline/stepper.js';

export const SUBDOMAIN_OPTIONS = {
  solves: solvesOption('converged'),
  predictor: {
    summary: 'the estimate of the new level from which a fixed number of solves starts',
    default: 'old-level',
    words: {
      'old-level': 'the inner iteration started from the old level',
      extrapolated: 'the inner iteration started by extrapolation from two levels',
    },
  },
} as const;

export function subdomainClaims(degree: number): Claims {
  return {
    // The lumped factor integrates u u_x exactly, and higher powers only to second order.
    order: (equation) => ({
      space: highestPower(equation) > 1 ? 2 : degree - (equation.c === 0 && equation.d === 0 ? 0 : 2),
      time: 2,
    }),
    stability: { kind: 'unconditional' },
  };
}

/**
 * The derivatives that are held at the left and the right end. On the papers' own equations (quartics with
 * a = b = c = 0, sextics with c ≠ 0) they are the papers'. Elsewhere those turn a wave that reaches an end into a large
 * sawtooth, and for b ≠ 0 give an end mode that grows like b/h³. So b = 0 takes the even derivatives, and b ≠ 0 leaves
 * U_x free at the end where u_xxx admits only one condition.
 */
function heldDerivatives(degree: number, { a, b, c }: Equation): number[][] {
  const both = (left: number[], right = left): number[][] => [left, right].map((end) => end.slice(0, degree / 2));
  if (degree === 4 ? a === 0 && b === 0 && c === 0 : c !== 0) return both([0, 1, 2]);
  if (b === 0) return both([0, 2, 4]);
  return b > 0 ? both([0, 3, 4], [0, 1, 4]) : both([0, 1, 4], [0, 3, 4]);
}

export function subdomainStepper(
  degree: number,
  problem: Problem,
  { solves, predictor }: OptionValues<typeof SUBDOMAIN_OPTIONS>,
): Stepper {
  const { grid, dt } = problem;
  const basis = polynomialBasis(degree, grid.h);
  const [left, right] = heldDerivatives(degree, problem.equation);
  // The initial fit meets the same conditions. An even degree needs one more: the lowest derivative left free on the left.
  const extra = left.includes(1) ? (left.includes(2) ? 3 : 2) : 1;
  const space = new SplineSpace(problem, basis, degree / 2, left, right);
  space.fit(problem.u0, endsAt(problem, 0, [...left.slice(1), extra].sort(), right.slice(1)));
  const old = space.zeros();
  const estimate = estimator(space.workspace, space.level, old, solves === 'converged' ? 'forecast' : predictor);
  const linear = new CrankNicolson(space, overElements(degree, grid), old);
  const nodal = basis.nodal(0);
  const lumped = Float64Array.of(...nodal, 0).map((weight, k) => (weight + (nodal[k - 1] ?? 0)) / 2);
  const system = midpointFactor(linear, lumped);
  const advance = iteration(system, old, solves);

  return splineStepper({
    space,
    closeFirst: true,
    step(count) {
      estimate();
      linear.begin(count * dt);
      advance();
    },
    solves: () => system.solves,
  });
}

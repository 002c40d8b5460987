/**
 * Cubic B-spline collocation with the equation split in time into
 *   A:  U_t − mu U_xxt + a U_x = 0,      B:  U_t − mu U_xxt + eps U^p U_x = source,
 * each advanced by Crank–Nicolson. Strang's step is A(dt/2) B(dt) A(dt/2); the Lie–Trotter step is A(dt) B(dt).
 *
 * Yagmurlu, Ucar and Celikkaya, "Operator splitting for numerical solutions of the RLW equation", eqs. (2.1) and
 * (3.3)–(3.9). As printed, B takes U^p from the start of its sub-step (`solves` = 1), which is first order in time.
 * The default corrects that factor twice, as the paper's tables do. The term in nu joins A, and the ends move during B.
 */
import type { OptionValues } from '../options.js';
import { defineScheme, type Problem, type Stepper } from '../scheme.js';
import { polynomialBasis } from '../spline/basis.js';
import { CrankNicolson } from '../spline/crank-nicolson.js';
import { endsAt } from '../spline/ends.js';
import { iteration, type Solves, solvesOption } from '../spline/iteration.js';
import { midpointFactor } from '../spline/midpoint-factor.js';
import { atNodes } from '../spline/sampling.js';
import { SPLINE_ENDS, SplineSpace } from '../spline/space.js';
import { beyondCubics, cubicStepper, END_MODE } from './cubic.js';

const standard = solvesOption(3);
const OPTIONS = {
  solves: {
    ...standard,
    summary: 'linear solves in the nonlinear sub-step',
    range: { ...standard.range, phrase: '# solves in the nonlinear sub-step' },
  },
  readout: {
    summary: 'the end conditions with which u and its derivatives are read off at the end nodes',
    default: 'held',
    words: {
      held: 'the end nodes read off with u at its boundary value',
      natural: 'the end nodes read off with u_xx = 0, as in the initial fit',
    },
  },
} as const;

function splitStepper(
  problem: Problem,
  { solves, readout }: OptionValues<typeof OPTIONS>,
  symmetric: boolean,
): Stepper {
  const { equation, grid, dt } = problem;
  const basis = polynomialBasis(3, grid.h);
  const space = new SplineSpace(problem, basis, 1, [0]);
  const { level } = space;
  const [nodes, between] = [atNodes(basis, grid), space.zeros()];
  const partA = new CrankNicolson(space, nodes, level, { equation, dt: symmetric ? dt / 2 : dt }).system({});
  const linearB = new CrankNicolson(space, nodes, between, { ...problem, equation: { ...equation, a: 0, nu: 0 } });
  const partB = midpointFactor(linearB, basis.nodal(0));
  const [advanceA, advanceB] = [iteration(partA, level, 1), iteration(partB, between, solves)];
  const natural = (t: number) => endsAt(problem, t, [2]);
  space.fit(problem.u0, natural(0));

  return cubicStepper({
    space,
    ...(readout === 'natural' && { readWith: natural }),
    closeFirst: true,
    step(count) {
      space.moveEnds(count * dt);
      advanceA();
      between.set(level);
      linearB.begin(count * dt);
      space.moveEnds((count + 1) * dt);
      advanceB();
      if (symmetric) advanceA();
    },
    solves: () => partA.solves + partB.solves,
  });
}

const costOfB = (solves: Solves): number => 8 * (solves === 'converged' ? 6 : solves);

export const cubicStrang = defineScheme({
  id: 'cubic-strang',
  title: 'Cubic B-spline collocation, Strang splitting',
  papers: ['yagmurlu-strang'],
  options: OPTIONS,
  claims: { order: { space: 2, time: 2 }, stability: { kind: 'unconditional' }, endMode: END_MODE },
  ends: SPLINE_ENDS,
  terms: ['nu', 'eps2'],
  refuses: beyondCubics,
  stepCost: (nodes, { solves }) => nodes * (12 + costOfB(solves)),
  create: (problem, options) => splitStepper(problem, options, true),
});

export const cubicLie = defineScheme({
  id: 'cubic-lie',
  title: 'Cubic B-spline collocation, Lie–Trotter splitting',
  papers: ['yagmurlu-strang'],
  options: OPTIONS,
  // With a = nu = 0, A does nothing and there is no splitting error.
  claims: {
    order: ({ a, nu }) => ({ space: 2, time: a || nu ? 1 : 2 }),
    stability: { kind: 'unconditional' },
    endMode: END_MODE,
  },
  ends: SPLINE_ENDS,
  terms: ['nu', 'eps2'],
  refuses: beyondCubics,
  stepCost: (nodes, { solves }) => nodes * (6 + costOfB(solves)),
  create: (problem, options) => splitStepper(problem, options, false),
});

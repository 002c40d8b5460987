/**
 * Cubic B-spline collocation with the equation split in time into
 *   A:  U_t − mu U_xxt + a U_x = 0,      B:  U_t − mu U_xxt + eps U^p U_x = source,
 * each advanced by Crank–Nicolson. Strang's step is A(dt/2) B(dt) A(dt/2); the Lie–Trotter step is A(dt) B(dt).
 *
 * Yagmurlu, Ucar and Celikkaya, "Operator splitting for numerical solutions of the RLW equation", eqs. (2.1) and
 * (3.3)–(3.9). As printed, B takes U^p from the start of its sub-step (`solves` = 1), which is first order in time.
 * The default corrects that factor twice, as the paper's tables do.
 */
import type { OptionValues } from '../options.js';
import { defineScheme, type Problem, type Stepper } from '../scheme.js';
import { polynomialBasis } from '../spline/basis.js';
import { CrankNicolson } from '../spline/crank-nicolson.js';
import { flatEnds } from '../spline/ends.js';
import { interpolate } from '../spline/interpolate.js';
import { type Solves, solvesOption } from '../spline/iteration.js';
import { midpointFactor } from '../spline/midpoint-factor.js';
import { atNodes } from '../spline/sampling.js';
import { beyondCubics, cubicStepper } from './cubic.js';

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
  const { equation, grid, boundary, dt } = problem;
  const basis = polynomialBasis(3, grid.h);
  const [nodes, ends, natural] = [atNodes(basis, grid), flatEnds(boundary, [0]), flatEnds(boundary, [2])];
  const partA = new CrankNicolson({ equation, grid, dt: symmetric ? dt / 2 : dt }, basis, nodes, ends);
  const { workspace } = partA;
  const partB = new CrankNicolson({ ...problem, equation: { ...equation, a: 0 } }, basis, nodes, ends, workspace);
  const advanceB = midpointFactor(partB, basis.nodal(0), equation);
  const start = interpolate(basis, problem.u0, natural);
  const between = workspace.zeros(start.length);
  partA.system.factor();

  function advanceA(from: Float64Array, to: Float64Array): void {
    partA.begin(from, 0);
    partA.solveFactored(from, to);
  }

  return cubicStepper(problem, {
    basis,
    workspace,
    start,
    ...(readout === 'natural' && { readWith: natural }),
    close: (coefficients) => partA.system.impose(coefficients),
    step(old, next, count) {
      advanceA(old, between);
      next.set(between);
      advanceB(between, next, count * dt, solves);
      if (symmetric) advanceA(next, next);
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
  claims: { order: { space: 2, time: 2 }, stability: { kind: 'unconditional' } },
  refuses: beyondCubics,
  stepCost: (nodes, { solves }) => nodes * (12 + costOfB(solves)),
  create: (problem, options) => splitStepper(problem, options, true),
});

export const cubicLie = defineScheme({
  id: 'cubic-lie',
  title: 'Cubic B-spline collocation, Lie–Trotter splitting',
  papers: ['yagmurlu-strang'],
  options: OPTIONS,
  // With a = 0, A does nothing and there is no splitting error.
  claims: { order: ({ a }) => ({ space: 2, time: a === 0 ? 2 : 1 }), stability: { kind: 'unconditional' } },
  refuses: beyondCubics,
  stepCost: (nodes, { solves }) => nodes * (6 + costOfB(solves)),
  create: (problem, options) => splitStepper(problem, options, false),
});

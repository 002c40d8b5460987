/**
 * Galerkin's method on quadratic trigonometric B-splines. With F(δ) = L δ + ∫ eps W U^p U_x − ∫ W source,
 *   S (δ^{n+1} − δ^n) + dt (θ1 F^{n+1} + θ2 F^n + θ3 F^{n−1}) = 0,
 * by Crank–Nicolson (cn) or the two-step Adams–Moulton rule (am), whose first step is Crank–Nicolson.
 * Technique 1 iterates, with U^p taken from the last iterate. Technique 2 makes one solve, with the nonlinear term
 * replaced by its tangent at Z = U^n (cn2) or Z = 2 U^n − U^{n−1} (am2).
 *
 * Irk and Keskin, "Quadratic trigonometric B-spline Galerkin methods for the regularized long wave equation",
 * eqs. (1.18) and (1.24). It holds U at the ends; for b or c ≠ 0, which it does not treat, U_x = 0 is held too.
 */
import { combine } from '../../numerics/vectors.js';
import { Workspace } from '../../numerics/wasm/workspace.js';
import { type Claims, defineScheme, needsDispersion, type Problem, type Scheme, type Stepper } from '../scheme.js';
import { ClosedSystem } from '../spline/closed-system.js';
import { flatEnds } from '../spline/ends.js';
import { levelForecast } from '../spline/forecast.js';
import { interpolate } from '../spline/interpolate.js';
import { iterate, type Solves, solvesOption } from '../spline/iteration.js';
import { splineStepper } from '../spline/stepper.js';
import { ADAMS_MOULTON, CRANK_NICOLSON, growthFactor, type Rule } from './adams-moulton.js';
import { trigonometricElement } from './element.js';
import { type Linearisation, QuadraticAdvection } from './quadratic-advection.js';
import { Assembled, highestFrequency, inertiaTerms, NODAL_MASS, sourceLoad, transportTerms } from './weak-form.js';

interface Technique {
  readonly linearisation: Linearisation;
  readonly solves: Solves;
  /** Whether the first Z of a step is 2 U^n − U^{n−1} instead of U^n. */
  readonly extrapolate: boolean;
}

function stepper(problem: Problem, rule: Rule, { linearisation, solves, extrapolate }: Technique): Stepper {
  const { equation, grid, boundary, dt } = problem;
  const element = trigonometricElement(grid.h, equation.p);
  const held = equation.b === 0 && equation.c === 0 ? [0] : [0, 1];
  const workspace = new Workspace(grid.cells);
  const system = new ClosedSystem(workspace, element.basis, flatEnds(boundary, held), grid.cells, 2);
  const [inertia, transport] = [inertiaTerms, transportTerms].map(
    (terms) => new Assembled(element, terms(equation), grid.cells, held.length, workspace),
  );
  const advection = new QuadraticAdvection(element, problem, linearisation, held.length, workspace);
  const addSource = sourceLoad(problem, element, held.length);
  // The tangent at Z is N(Z) (U − shift · Z), and N(U) U is the nonlinear term over 1 − shift.
  const shift = linearisation === 'tangent' ? equation.p / (equation.p + 1) : 0;
  const [linear, known, earlierForce] = [0, 1, 2].map(() => workspace.zeros(system.rows));
  const shifted = workspace.zeros(grid.cells + 2);
  const [firstMatrix, laterMatrix] = [CRANK_NICOLSON, rule].map(([implicit]) => ({
    entries: system.entries,
    base: workspace.copy(inertia.entries.map((entry, k) => entry + implicit * dt * transport.entries[k])),
    scale: implicit * dt,
  }));
  const forecast = solves === 'converged' ? levelForecast(workspace, shifted.length) : undefined;
  const { rhs } = system;
  let matrix = firstMatrix;
  let solved = 0;

  function solve(old: Float64Array, next: Float64Array): number {
    if (shift !== 0) combine(shifted, 1, old, -shift, next);
    advection.assemble(next, shift === 0 ? old : shifted, rhs, matrix);
    combine(rhs, 1, known, -matrix.scale, rhs);
    solved++;
    return system.advanceOnce(old, next);
  }

  return splineStepper(problem, {
    basis: element.basis,
    workspace,
    start: interpolate(element.basis, problem.u0, flatEnds(boundary, [1], [])),
    extrapolate,
    step(old, next, count) {
      const [implicit, current, earlier] = count === 0 ? CRANK_NICOLSON : rule;
      matrix = count === 0 ? firstMatrix : laterMatrix;
      transport.multiply(old, linear);
      advection.assemble(old, old, rhs);
      addSource?.(count * dt, -1 / (1 - shift), rhs);
      combine(known, -dt * implicit, linear, -dt * earlier, earlierForce);
      // This level's F, which is the earlier one in the next step.
      combine(earlierForce, 1, linear, 1 - shift, rhs);
      combine(known, 1, known, -dt * current, earlierForce);
      addSource?.((count + 1) * dt, implicit * dt, known);
      forecast?.(old, next);
      iterate(solves, old, next, solve);
    },
    solves: () => solved,
  });
}

function describe(rule: Rule, technique: 1 | 2): Pick<Scheme, 'id' | 'title' | 'papers' | 'claims' | 'refuses'> {
  const adams = rule === ADAMS_MOULTON;
  const stability: Claims['stability'] = adams
    ? {
        kind: 'weak',
        statement: 'a mode of frequency ω grows by about (ω dt)⁴/24 a step',
        excess: (equation, h, dt) =>
          growthFactor(rule, dt * highestFrequency(trigonometricElement(h, 1), equation)) - 1,
      }
    : { kind: 'unconditional' };
  return {
    id: `trig-galerkin-${adams ? 'am' : 'cn'}${technique}`,
    title: `Trigonometric B-spline Galerkin, ${adams ? 'Adams–Moulton' : 'Crank–Nicolson'}, ${technique === 1 ? 'iterated' : 'linearised'}`,
    papers: ['irk-trig-galerkin'],
    claims: { order: ({ c }) => ({ space: c === 0 ? 4 : 2, time: adams ? 3 : 2 }), stability, keeps: [NODAL_MASS] },
    refuses: needsDispersion,
  };
}

function iterated(rule: Rule): Scheme {
  return defineScheme({
    ...describe(rule, 1),
    options: { solves: solvesOption('converged') },
    stepCost: (nodes, { solves }) => nodes * (11 + 8 * (solves === 'converged' ? 3 : solves)),
    create: (problem, { solves }) =>
      stepper(problem, rule, { linearisation: 'frozen-factor', solves, extrapolate: false }),
  });
}

function linearised(rule: Rule, about: 'old-level' | 'extrapolated'): Scheme {
  const words = {
    'old-level': 'the nonlinear term linearised about the old level',
    extrapolated: 'the nonlinear term linearised about an extrapolation from two levels',
  };
  return defineScheme({
    ...describe(rule, 2),
    options: { tangent: { summary: 'where the nonlinear term is linearised', default: about, words } },
    stepCost: (nodes) => 20 * nodes,
    create: (problem, { tangent }) =>
      stepper(problem, rule, { linearisation: 'tangent', solves: 1, extrapolate: tangent === 'extrapolated' }),
  });
}

export const TRIG_GALERKIN: readonly Scheme[] = [
  iterated(CRANK_NICOLSON),
  linearised(CRANK_NICOLSON, 'old-level'),
  iterated(ADAMS_MOULTON),
  linearised(ADAMS_MOULTON, 'extrapolated'),
];

/**
 * Galerkin's method on quadratic trigonometric B-splines. With F(δ) = L δ + ∫ eps W U^p U_x − load,
 *   S (δ^{n+1} − δ^n) + dt (θ1 F^{n+1} + θ2 F^n + θ3 F^{n−1}) = 0,
 * by Crank–Nicolson (cn) or the two-step Adams–Moulton rule (am), whose first step is Crank–Nicolson.
 * Technique 1 iterates, with U^p taken from the last iterate. Technique 2 makes one solve, with the nonlinear term
 * replaced by its tangent at Z = U^n (cn2) or Z = 2 U^n − U^{n−1} (am2).
 *
 * Irk and Keskin, "Quadratic trigonometric B-spline Galerkin methods for the regularized long wave equation",
 * eqs. (1.18) and (1.24). It holds U at the ends; for b or c ≠ 0, which it does not treat, U_x = 0 is held too.
 */
import { stretches } from '../../numerics/banded/row-solver.js';
import type { Row } from '../../numerics/banded/two-sided.js';
import { type Effect, store } from '../../numerics/loops/pass.js';
import { at, cell, minus, plus, times } from '../../numerics/loops/sequence.js';
import { type Claims, defineScheme, needsDispersion, type Problem, type Scheme, type Stepper } from '../scheme.js';
import { ClosedSystem } from '../spline/closed-system.js';
import { endsAt } from '../spline/ends.js';
import { type Estimate, estimator } from '../spline/estimate.js';
import { iteration, type Solves, solvesOption } from '../spline/iteration.js';
import { highestPower, powersOf } from '../spline/nonlinear.js';
import { SPLINE_ENDS } from '../spline/space.js';
import { splineStepper } from '../spline/stepper.js';
import { ADAMS_MOULTON, CRANK_NICOLSON, growthFactor, type Rule } from './adams-moulton.js';
import { Advection, type Linearisation } from './advection.js';
import { trigonometricElement } from './element.js';
import { loadOf } from './load.js';
import { GalerkinSpace, inertiaTerms, limitingRates, NODAL_MASS, transportTerms } from './weak-form.js';

interface Technique {
  readonly linearisation: Linearisation;
  readonly solves: Solves;
  /** The first Z of a step. */
  readonly estimate: Estimate;
}

function stepper(problem: Problem, rule: Rule, { linearisation, solves, estimate }: Technique): Stepper {
  const { equation, grid, dt } = problem;
  const held = equation.b === 0 && equation.c === 0 ? [0] : [0, 1];
  const space = new GalerkinSpace(problem, trigonometricElement(grid.h, highestPower(equation)), held);
  const { workspace, level: z, edge, rows } = space;
  const old = space.zeros();
  const [inertia, transport] = [inertiaTerms, transportTerms].map((terms) => space.matrix(terms(equation)));
  const powers = powersOf(equation);
  const atOld = powers.map((term) => new Advection(space, term, 'frozen-factor', old));
  const atZ = powers.map((term) => new Advection(space, term, linearisation, z));
  const load = loadOf(space);
  /** `known` is the part of the right-hand side that Z does not change. */
  const [known, earlierForce] = [0, 1].map(() => workspace.zeros(rows));
  const [oldLoad, newLoad, gained] = [0, 1, 2].map(() => workspace.zeros(load ? rows : 0));
  /** dt θ, which changes after the first step of the Adams–Moulton rule. */
  const spans = workspace.zeros(3);
  const [implicit, current, earlier] = rule.map((theta, k) => (rule === CRANK_NICOLSON ? theta * dt : cell(spans, k)));

  function fromOldLevels(row?: number): Effect[] {
    const linear = space.around(transport(row), old);
    const force = minus(plus(linear, ...atOld.map((term) => term.product(row, old))), load ? at(oldLoad) : 0);
    const sum = plus(times(implicit, linear), times(current, force), times(earlier, at(earlierForce)));
    const effect = store(at(known), minus(load ? plus(at(gained), times(implicit, at(newLoad))) : 0, sum));
    return earlier === 0 ? [effect] : [effect, store(at(earlierForce), force)];
  }

  // The tangent at Z is N(Z) (U − shift · Z), and its one solve starts from U = U^n.
  const operands = powers.map(() => (linearisation === 'tangent' ? space.zeros() : old));
  const shift = workspace.loop(
    linearisation === 'tangent' ? z.length : 0,
    ...powers.map(({ p }, k) => store(at(operands[k]), minus(at(old), times(p / (p + 1), at(z))))),
  );

  function equationOf(row?: number): Row {
    const matrices = atZ.map((term) => term.entries(row, implicit));
    const products = matrices.map((matrix, k) => space.rowTimes(matrix, operands[k]));
    const carried = transport(row);
    const entries = [...inertia(row)].map((mass, k) =>
      plus(mass, times(implicit, carried[k]), ...matrices.map((matrix) => matrix[k])),
    );
    return { entries, rhs: minus(at(known), plus(...products)) };
  }

  const begin = estimator(workspace, z, old, estimate);
  const sumKnown = workspace.passes(
    stretches({ edge, at: fromOldLevels }, rows).map(({ formula, ...range }) => ({ ...range, effects: formula })),
  );
  const system = new ClosedSystem(space, { edge, at: equationOf });
  const advance = iteration(system, old, solves, () => {
    for (const term of atZ) term.update();
  });
  space.fit(problem.u0, endsAt(problem, 0, [1], []));

  return splineStepper({
    space,
    step(count) {
      if (count < 2) spans.set((count === 0 ? CRANK_NICOLSON : rule).map((theta) => theta * dt));
      if (load) {
        if (count === 0) load.addSteady(0, 1, newLoad);
        oldLoad.set(newLoad);
        load.addSteady((count + 1) * dt, 1, newLoad.fill(0));
        load.addInertial((count + 1) * dt, 1, gained.fill(0));
        load.addInertial(count * dt, -1, gained);
      }
      begin();
      for (const term of atOld) term.update();
      sumKnown();
      shift();
      advance();
    },
    solves: () => system.solves,
  });
}

function describe(rule: Rule, technique: 1 | 2): Omit<Scheme, 'options' | 'stepCost' | 'create' | 'fields'> {
  const adams = rule === ADAMS_MOULTON;
  const stability: Claims['stability'] = adams
    ? {
        kind: 'weak',
        statement: 'a mode of frequency ω grows by about (ω dt)⁴/24 a step',
        excess: (equation, h, dt) =>
          Math.max(
            1,
            ...limitingRates(trigonometricElement(h, 1), equation).map((rate) => growthFactor(rule, rate, dt)),
          ) - 1,
      }
    : { kind: 'unconditional' };
  return {
    id: `trig-galerkin-${adams ? 'am' : 'cn'}${technique}`,
    title: `Trigonometric B-spline Galerkin, ${adams ? 'Adams–Moulton' : 'Crank–Nicolson'}, ${technique === 1 ? 'iterated' : 'linearised'}`,
    papers: ['irk-trig-galerkin'],
    claims: { order: ({ c }) => ({ space: c === 0 ? 4 : 2, time: adams ? 3 : 2 }), stability, keeps: [NODAL_MASS] },
    ends: SPLINE_ENDS,
    terms: ['nu', 'eps2'],
    refuses: needsDispersion,
  };
}

function iterated(rule: Rule): Scheme {
  return defineScheme({
    ...describe(rule, 1),
    options: { solves: solvesOption('converged') },
    stepCost: (nodes, { solves }) => nodes * (6 + 7 * (solves === 'converged' ? 3 : solves)),
    create: (problem, { solves }) =>
      stepper(problem, rule, {
        linearisation: 'frozen-factor',
        solves,
        estimate: solves === 'converged' ? 'forecast' : 'old-level',
      }),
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
    stepCost: (nodes) => 12 * nodes,
    create: (problem, { tangent }) =>
      stepper(problem, rule, { linearisation: 'tangent', solves: 1, estimate: tangent }),
  });
}

export const TRIG_GALERKIN: readonly Scheme[] = [
  iterated(CRANK_NICOLSON),
  linearised(CRANK_NICOLSON, 'old-level'),
  iterated(ADAMS_MOULTON),
  linearised(ADAMS_MOULTON, 'extrapolated'),
];

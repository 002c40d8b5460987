/**
 * Galerkin's method on cubic B-splines, with the classical Runge–Kutta method for
 *   S δ′ = −L δ − ∫ eps W U^p U_x + load.
 *
 * Yagmurlu, Karaagac and Kutluay, "Numerical solutions of Rosenau-RLW equation using Galerkin cubic B-spline finite
 * element method" (2017), eq. (10), without its matrices of boundary terms, whose F would cancel u_xxxxt. It holds U at
 * the ends; for b or d ≠ 0, which it does not treat, U_x = U_xx = 0 are held too, so that the ends feed no mode.
 */
import type { Equation } from '../../equations/family.js';
import { store } from '../../numerics/loops/pass.js';
import { at, minus, plus, type Sequence, times } from '../../numerics/loops/sequence.js';
import { RK4_REACH } from '../../numerics/runge-kutta.js';
import { defineScheme, needsDispersion, type Problem, type Stepper } from '../scheme.js';
import { ClosedSystem } from '../spline/closed-system.js';
import { endsAt, endsWith, flatEnds, type Side } from '../spline/ends.js';
import { highestPower, powersOf } from '../spline/nonlinear.js';
import { SPLINE_ENDS } from '../spline/space.js';
import { splineStepper } from '../spline/stepper.js';
import { Advection } from './advection.js';
import { cubicElement } from './element.js';
import { loadOf } from './load.js';
import { GalerkinSpace, inertiaTerms, limitingRates, NODAL_MASS, type Rate, transportTerms } from './weak-form.js';

/**
 * `time` is in steps. What is known as a function of time (the ends, and their part of S δ) gets the rate
 * Σ known[k] · its value at k/2 steps, over dt, with which each stage and the new level have it exactly.
 */
const STAGES = [
  { time: 0, weight: 1, known: [-2, 2, 0] },
  { time: 1 / 2, weight: 2, known: [-2, 2, 0] },
  { time: 1 / 2, weight: 2, known: [-1, 0, 1] },
  { time: 1, weight: 1, known: [2, -6, 4] },
] as const;

function stepper(problem: Problem, passes: number | 'plain'): Stepper {
  const { equation, grid, dt, profile } = problem;
  const held = equation.b === 0 && equation.d === 0 ? [0] : [0, 1, 2];
  const space = new GalerkinSpace(problem, cubicElement(grid.h, highestPower(equation)), held);
  const { workspace, level, change: slope } = space;
  const [old, stage, total, frozen] = [0, 1, 2, 3].map(() => space.zeros());
  const advections = powersOf(equation).map(
    (term) => new Advection(space, term, 'frozen-factor', passes === 'plain' ? stage : frozen),
  );
  const [inertia, transport] = [inertiaTerms, transportTerms].map((terms) => space.matrix(terms(equation)));
  const load = loadOf(space);
  const loads = workspace.zeros(load ? space.rows : 0);
  const force = (row?: number): Sequence =>
    plus(space.around(transport(row), stage), ...advections.map((advection) => advection.product(row, stage)));
  // One factorisation serves all steps, so its round-off is a bias, which shows in errors near 1e-8. The one-sided
  // elimination makes it the same with and without the kernels.
  const rates = new ClosedSystem(
    space,
    { edge: space.edge, at: (row) => ({ entries: [...inertia(row)], rhs: minus(load ? at(loads) : 0, force(row)) }) },
    'one-sided',
  );
  const ends = space.closureBy(space.endsAt(0));
  space.closure.set(flatEnds({ left: 0, right: 0 }, held));
  const freeze = workspace.loop(level.length, store(at(frozen), times(1 / 2, plus(at(old), at(level)))));
  const gather = STAGES.map(({ weight }, k) => {
    const sum = plus(k > 0 ? at(total) : 0, times(weight, at(slope)));
    if (k === 3) return workspace.loop(level.length, store(at(level), plus(at(old), times(dt / 6, sum))));
    const next = plus(at(old), times(STAGES[k + 1].time * dt, at(slope)));
    return workspace.loop(level.length, store(at(total), sum), store(at(stage), next));
  });
  space.fit(problem.u0, endsAt(problem, 0, [1]));

  /** The best cubic spline has U_xx = u_xx − h² u_xxxx/12 at a node. Holding it at u_xx would cost an order. */
  const exact = (side: Side, t: number, order: number): number =>
    profile(grid[side], t, order) - (order === 2 ? (grid.h ** 2 / 12) * profile(grid[side], t, 4) : 0);

  function setKnown(t: number, { time, known }: (typeof STAGES)[number]): void {
    load?.addSteady(t + time * dt, 1, loads.fill(0));
    if (problem.ends !== 'exact') return;
    const shares = known.map((weight, k) => ({ weight: weight / dt, when: t + (k * dt) / 2 }));
    for (const { weight, when } of shares) load?.addInertial(when, weight, loads);
    space.closure.set(
      endsWith(
        (side, order) => shares.reduce((sum, { weight, when }) => sum + weight * exact(side, when, order), 0),
        held,
      ),
    );
  }

  return splineStepper({
    space,
    step(count) {
      old.set(level);
      for (let pass = 0; pass < (passes === 'plain' ? 1 : passes); pass++) {
        if (passes !== 'plain') freeze();
        stage.set(old);
        for (let k = 0; k < STAGES.length; k++) {
          if (passes === 'plain' || k === 0) for (const advection of advections) advection.update();
          setKnown(count * dt, STAGES[k]);
          rates.solve();
          gather[k]();
        }
      }
      if (problem.ends === 'exact') ends.set(endsWith((side, order) => exact(side, (count + 1) * dt, order), held));
      ends.impose(level);
    },
    solves: () => rates.solves,
  });
}

/** The step at which that mode leaves the method's region of stability. */
function reachFor({ damping, frequency }: Rate): number {
  if (damping === 0) return RK4_REACH / frequency;
  let [stable, unstable] = [0, 3 / Math.hypot(damping, frequency)];
  for (let halving = 0; halving < 30; halving++) {
    const dt = (stable + unstable) / 2;
    let [re, im] = [1, 0];
    for (let k = 4; k > 0; k--) {
      [re, im] = [1 - (dt / k) * (damping * re + frequency * im), (dt / k) * (frequency * re - damping * im)];
    }
    if (Math.hypot(re, im) <= 1) stable = dt;
    else unstable = dt;
  }
  return stable;
}

function largestStep(equation: Equation, h: number): number {
  return Math.min(...limitingRates(cubicElement(h, 1), equation).map(reachFor));
}

export const cubicGalerkinRk4 = defineScheme({
  id: 'cubic-galerkin-rk4',
  title: 'Cubic B-spline Galerkin, Runge–Kutta',
  papers: ['yagmurlu-galerkin'],
  options: {
    passes: {
      summary: 'Runge–Kutta passes over a step, with u^p frozen at the mean of the old level and the last pass',
      default: 'plain',
      words: { plain: 'one Runge–Kutta step, with the factor u^p renewed at each stage' },
      range: {
        min: 1,
        max: 100,
        integer: true,
        phrase: '# Runge–Kutta passes a step, each with the factor u^p frozen at the half level',
        tries: [1, 2, 3, 4],
      },
    },
  },
  claims: {
    order: { space: 4, time: 4 },
    stability: {
      kind: 'conditional',
      statement: 'ω dt ≤ 2√2 for the highest frequency ω on the grid',
      largestStep,
    },
    keeps: [NODAL_MASS],
  },
  ends: SPLINE_ENDS,
  terms: ['d', 'nu', 'eps2'],
  refuses: needsDispersion,
  stepCost: (nodes, { passes }) => 50 * nodes * (passes === 'plain' ? 1 : passes),
  create: (problem, { passes }) => stepper(problem, passes),
});

/**
 * Galerkin's method on cubic B-splines, with the classical Runge–Kutta method for
 *   S δ′ = −L δ − ∫ eps W U^p U_x + ∫ W source.
 *
 * Yagmurlu, Karaagac and Kutluay, "Numerical solutions of Rosenau-RLW equation using Galerkin cubic B-spline finite
 * element method" (2017), eq. (10), without its matrices of boundary terms, whose F would cancel u_xxxxt. It holds U at
 * the ends; for b ≠ 0, which it does not treat, U_x = U_xx = 0 are held too, so that the ends feed no mode.
 */
import { defineScheme, needsDispersion } from '../scheme.js';
import { ClosedSystem } from '../spline/closed-system.js';
import { flatEnds } from '../spline/ends.js';
import { interpolate } from '../spline/interpolate.js';
import { splineStepper } from '../spline/stepper.js';
import { cubicAdvection } from './cubic-advection.js';
import { cubicElement } from './element.js';
import { Assembled, highestFrequency, inertiaTerms, NODAL_MASS, sourceLoad, transportTerms } from './weak-form.js';

/** Where in the step each stage lies, and its weight. */
const STAGE_TIMES = [0, 1 / 2, 1 / 2, 1];
const STAGE_WEIGHTS = [1 / 6, 1 / 3, 1 / 3, 1 / 6];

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
      largestStep: (equation, h) => (2 * Math.SQRT2) / highestFrequency(cubicElement(h, 1), equation),
    },
    keeps: [NODAL_MASS],
  },
  refuses: needsDispersion,
  stepCost: (nodes, { passes }) => 110 * nodes * (passes === 'plain' ? 1 : passes),

  create(problem, { passes }) {
    const { equation, grid, boundary, dt } = problem;
    const element = cubicElement(grid.h, equation.p);
    const held = equation.b === 0 ? [0] : [0, 1, 2];
    const [levels, rates] = [boundary, { left: 0, right: 0 }].map(
      (values) => new ClosedSystem(element, flatEnds(values, held), grid.cells, 3),
    );
    rates.entries.set(new Assembled(element, inertiaTerms(equation), grid.cells, held.length).entries);
    rates.factor();
    const transport = new Assembled(element, transportTerms(equation), grid.cells, held.length);
    const addAdvection = cubicAdvection(element, equation, held.length);
    const addSource = sourceLoad(problem, element, held.length);
    const [zero, decline, stage, frozen] = [0, 1, 2, 3].map(() => new Float64Array(grid.cells + 3));
    let solves = 0;

    /** One step, with u^p from `factor`. `decline` is −δ′. */
    function rungeKutta(old: Float64Array, next: Float64Array, t: number, factor: Float64Array): void {
      stage.set(old);
      next.set(old);
      for (let s = 0; s < 4; s++) {
        transport.multiply(stage, rates.rhs);
        addAdvection(factor, stage, rates.rhs);
        addSource?.(t + STAGE_TIMES[s] * dt, -1, rates.rhs);
        rates.advance(zero, decline);
        const weight = STAGE_WEIGHTS[s] * dt;
        const reach = s < 3 ? STAGE_TIMES[s + 1] * dt : 0;
        for (let i = 0; i < old.length; i++) {
          next[i] -= weight * decline[i];
          stage[i] = old[i] - reach * decline[i];
        }
      }
      solves += 4;
    }

    return splineStepper(problem, {
      basis: element,
      start: interpolate(element, problem.u0, flatEnds(boundary, [1])),
      step(old, next, count) {
        if (passes === 'plain') rungeKutta(old, next, count * dt, stage);
        else {
          for (let pass = 0; pass < passes; pass++) {
            for (let i = 0; i < old.length; i++) frozen[i] = (old[i] + next[i]) / 2;
            rungeKutta(old, next, count * dt, frozen);
          }
        }
        levels.impose(next);
      },
      solves: () => solves,
    });
  },
});

/**
 * Galerkin's method on cubic B-splines, with the classical Runge–Kutta method for
 *   S δ′ = −L δ − ∫ eps W U^p U_x + ∫ W source.
 *
 * Yagmurlu, Karaagac and Kutluay, "Numerical solutions of Rosenau-RLW equation using Galerkin cubic B-spline finite
 * element method" (2017), eq. (10), without its matrices of boundary terms, whose F would cancel u_xxxxt. It holds U at
 * the ends; for b ≠ 0, which it does not treat, U_x = U_xx = 0 are held too, so that the ends feed no mode.
 */
import { RK4_REACH, rungeKutta4 } from '../../numerics/runge-kutta.js';
import { combine } from '../../numerics/vectors.js';
import { Workspace } from '../../numerics/wasm/workspace.js';
import { defineScheme, needsDispersion } from '../scheme.js';
import { ClosedSystem } from '../spline/closed-system.js';
import { flatEnds } from '../spline/ends.js';
import { interpolate } from '../spline/interpolate.js';
import { splineStepper } from '../spline/stepper.js';
import { cubicAdvection } from './cubic-advection.js';
import { cubicElement } from './element.js';
import { Assembled, highestFrequency, inertiaTerms, NODAL_MASS, sourceLoad, transportTerms } from './weak-form.js';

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
      largestStep: (equation, h) => RK4_REACH / highestFrequency(cubicElement(h, 1), equation),
    },
    keeps: [NODAL_MASS],
  },
  refuses: needsDispersion,
  stepCost: (nodes, { passes }) => 100 * nodes * (passes === 'plain' ? 1 : passes),

  create(problem, { passes }) {
    const { equation, grid, boundary, dt } = problem;
    const element = cubicElement(grid.h, equation.p);
    const held = equation.b === 0 ? [0] : [0, 1, 2];
    const workspace = new Workspace(grid.cells);
    // One factorisation serves all steps, so its round-off is a bias, which shows in errors near 1e-8. Without the
    // kernels' elimination it is the same on every machine.
    const [levels, rates] = [boundary, { left: 0, right: 0 }].map(
      (values) => new ClosedSystem(undefined, element.basis, flatEnds(values, held), grid.cells, 3),
    );
    rates.entries.set(new Assembled(element, inertiaTerms(equation), grid.cells, held.length).entries);
    rates.factor();
    const transport = new Assembled(element, transportTerms(equation), grid.cells, held.length, workspace);
    const addAdvection = cubicAdvection(element, equation, held.length, workspace);
    const addSource = sourceLoad(problem, element, held.length);
    const [zero, state, frozen] = [0, 1, 2].map(() => workspace.zeros(grid.cells + 3));
    const { rhs } = rates;
    let solves = 0;

    const advance = rungeKutta4(
      state,
      dt,
      (stage, t, rate) => {
        transport.multiply(stage, rhs);
        addAdvection(passes === 'plain' ? stage : frozen, stage, rhs);
        for (let i = 0; i < rhs.length; i++) rhs[i] = -rhs[i];
        addSource?.(t, 1, rhs);
        rates.advance(zero, rate);
        solves++;
      },
      workspace,
    );

    return splineStepper(problem, {
      basis: element.basis,
      workspace,
      start: interpolate(element.basis, problem.u0, flatEnds(boundary, [1])),
      step(old, next, count) {
        for (let pass = 0; pass < (passes === 'plain' ? 1 : passes); pass++) {
          combine(frozen, 1 / 2, old, 1 / 2, next);
          state.set(old);
          advance(count * dt);
          next.set(state);
        }
        levels.impose(next);
      },
      solves: () => solves,
    });
  },
});

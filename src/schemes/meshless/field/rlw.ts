/** RLW on a square or a cube:  (1 − mu Δ) u_t = source − (a + eps u^p) Σ D1 u,  stepped by RK4. */
import type { RlwField } from '../../../equations/field-case.js';
import { rungeKutta4 } from '../../../numerics/runge-kutta.js';
import { AxisMatrix } from '../../../numerics/tensor/cube.js';
import { mapModes, multiplyModes, reciprocal, zeroModes } from '../../../numerics/tensor/modes.js';
import type { FieldProblem, FieldStepper } from '../../scheme.js';
import { advectionForm } from '../advection.js';
import { DifferenceMatrix } from '../difference-matrix.js';
import { differencesOn, type RbfOptions } from '../options.js';
import { Region } from './region.js';

export function rlwStepper(problem: FieldProblem, equation: Required<RlwField>, options: RbfOptions): FieldStepper {
  const { axis, dt, u0: u, boundary } = problem;
  const { mu } = equation;
  const { ends } = options;
  const differences = differencesOn(axis, options);
  const region = new Region(problem, differences, ends === 'after-step' ? 0 : 1);
  const { cube, free, edge, basis } = region;
  const d1 = new AxisMatrix(new DifferenceMatrix(differences.first, cube.side).block());
  const inverseInertia = mapModes(basis.eigenvalues, ([re, im]) => reciprocal([1 - mu * re, -mu * im]));
  const source = problem.source && region.sample(problem.source, free);
  const [held, heldRate] = [boundary.u, boundary.rate].map((field) => region.sample(field, edge));
  const [slope, part] = [u.slice(), u.slice()];
  const force = new Float64Array(free.length);
  const modes = zeroModes(free.length);

  /** Completes `change`, whose boundary values are set, to the solution of (1 − mu Δ) change = force. */
  function solveFor(change: Float64Array): void {
    if (ends === 'imposed') region.addEdgeShare(change, mu, force);
    basis.toModes(force, modes);
    multiplyModes(inverseInertia, modes, modes);
    basis.toValues(modes, force);
    region.scatter(force, free, change);
  }

  const { differenced, factor } = advectionForm(equation, options.advection, u.length);
  const advance = rungeKutta4(u, dt, (stage, t, rate) => {
    const operand = differenced(stage);
    d1.apply(cube, 1, operand, slope);
    for (let along = 1; along < cube.dimensions; along++) {
      d1.apply(cube, cube.strides[along], operand, part);
      for (let i = 0; i < part.length; i++) slope[i] += part[i];
    }
    const given = source?.(t);
    for (let i = 0; i < free.length; i++) {
      force[i] = (given ? given[i] : 0) - factor(stage[free[i]]) * slope[free[i]];
    }
    if (ends === 'imposed') region.scatter(heldRate(t), edge, rate);
    solveFor(rate);
  });

  /** Where the initial data miss the boundary values, the equation keeps (1 − mu Δ) u through the jump. */
  function jumpToBoundary(): void {
    const jump = new Float64Array(u.length);
    const gaps = held(0).map((value, i) => value - u[edge[i]]);
    region.scatter(gaps, edge, jump);
    force.fill(0);
    solveFor(jump);
    for (let i = 0; i < u.length; i++) u[i] += jump[i];
  }

  let steps = 0;
  return {
    step() {
      if (steps === 0 && ends === 'imposed') jumpToBoundary();
      advance(steps++ * dt);
      if (ends !== 'initial') region.scatter(held(steps * dt), edge, u);
    },
    values: () => u,
    solves: () => 4 * steps,
    notices: () => [...differences.notices],
  };
}

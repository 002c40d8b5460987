/** RLW on a square or a cube:  (1 − mu Δ) u_t = source − (a + eps u^p) Σ D1 u,  stepped by RK4. */
import type { RlwField } from '../../../equations/field-case.js';
import { folded, halved } from '../../../numerics/dense/parity.js';
import { multiplied, scaled } from '../../../numerics/loops/complex.js';
import { store } from '../../../numerics/loops/pass.js';
import { placed } from '../../../numerics/loops/placed.js';
import { at, minus, over, plus, times } from '../../../numerics/loops/sequence.js';
import { rungeKutta4 } from '../../../numerics/runge-kutta.js';
import { AxisMatrix } from '../../../numerics/tensor/cube.js';
import type { FieldProblem, FieldStepper } from '../../scheme.js';
import { advectionForm } from '../advection.js';
import { DifferenceMatrix } from '../difference-matrix.js';
import { differencesOn, type RbfOptions } from '../options.js';
import { Region } from './region.js';

/** A function that replaces the values by the sum of their derivatives along the axes. */
function divergence({ workspace, cube }: Region, first: number[][], values: Float64Array): () => void {
  const { folds, entries, parts } = folded(first, -1);
  const d1 = new AxisMatrix(workspace, cube, entries, parts);
  // What makes the second fold undo the first.
  const halves = cube.spread(Float64Array.from(halved(first.map(() => [1])).flat()));
  const scale = folds
    ? at(
        placed(
          workspace,
          halves.reduce((all, one) => all.map((value, i) => value * one[i])),
        ),
      )
    : 1;
  const terms = cube.strides.map(() => workspace.zeros(cube.size));
  const products = cube.strides.map((stride, axis) => d1.along(stride, values, terms[axis]));
  const sum = workspace.loop(cube.size, store(at(values), times(scale, plus(...terms.map((term) => at(term))))));
  return () => {
    if (folds) cube.fold(values);
    for (const product of products) product();
    sum();
    if (folds) cube.fold(values);
  };
}

export function rlwStepper(problem: FieldProblem, equation: Required<RlwField>, options: RbfOptions): FieldStepper {
  const { axis, dt, boundary } = problem;
  const { mu } = equation;
  const { ends } = options;
  const differences = differencesOn(axis, options);
  const region = new Region(problem, differences, ends === 'after-step' ? 0 : 1);
  const { workspace, cube, free, edge, basis } = region;
  const source = problem.source && region.sample(problem.source, free);
  const [held, heldRate] = [boundary.u, boundary.rate].map((field) => region.sample(field, edge));
  const u = placed(workspace, problem.u0);
  const [stage, slope, push] = [0, 1, 2].map(() => workspace.zeros(u.length));
  const force = free.length === u.length ? slope : workspace.zeros(free.length);
  const [modes, inverseInertia] = [basis.zeros(), basis.zeros()];
  const [re, im] = scaled(mu, basis.read(basis.eigenvalues));
  const inverse = scaled(over(1, plus(times(minus(1, re), minus(1, re)), times(im, im))), [minus(1, re), im]);
  workspace.loop(free.length, ...basis.write(inverseInertia, inverse))();
  const solving = [
    basis.toModes(force, modes),
    workspace.loop(free.length, ...basis.write(modes, multiplied(basis.read(inverseInertia), basis.read(modes)))),
    basis.toValues(modes, force),
  ];

  /** Completes `slope`, whose boundary values are set, to the solution of (1 − mu Δ) slope = force. */
  function solve(): void {
    if (ends === 'imposed') region.addEdgeShare(slope, mu, force);
    for (const part of solving) part();
    if (force !== slope) region.scatter(force, free, slope);
  }

  const { differenced, factor } = advectionForm(equation, options.advection, at(stage));
  const forcing = [
    workspace.loop(u.length, store(at(push), differenced)),
    divergence(region, new DifferenceMatrix(differences.first, cube.side).block(), push),
    workspace.loop(u.length, store(at(force === slope ? force : push), times(-1, factor, at(push)))),
  ];
  const advance = rungeKutta4(workspace, u, dt, {
    stage,
    slope,
    evaluate(t) {
      for (const part of forcing) part();
      if (force !== slope) region.gather(push, free, force);
      const given = source?.(t);
      for (let i = 0; given && i < given.length; i++) force[i] += given[i];
      if (ends === 'imposed') region.scatter(heldRate(t), edge, slope);
      solve();
    },
  });

  /** Where the initial data miss the boundary values, the equation keeps (1 − mu Δ) u through the jump. */
  function jumpToBoundary(): void {
    const gaps = held(0).map((value, i) => value - u[edge[i]]);
    region.scatter(gaps, edge, slope);
    force.fill(0);
    solve();
    for (let i = 0; i < u.length; i++) u[i] += slope[i];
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

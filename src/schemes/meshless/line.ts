/**
 * The one-dimensional family:  (1 − mu D2 + c D2²) u_t = source − (a + eps u^p) D1 u − b D1 D2 u,  stepped by RK4.
 *
 * With b or c, the value at each end is not condition enough and shifted stencils are unstable. The grid is then
 * extended by nodes held at the boundary values, so that every stencil is centred. Without them the stencils shift
 * as in the paper; that is not conservative, and waves that keep reflecting off the ends can grow slowly.
 */
import { BandedSolver } from '../../numerics/banded/solver.js';
import { foldedSolver } from '../../numerics/dense/parity.js';
import { store } from '../../numerics/loops/pass.js';
import { placed } from '../../numerics/loops/placed.js';
import { at, minus, times } from '../../numerics/loops/sequence.js';
import type { WeightTable } from '../../numerics/rbf/weights.js';
import { rungeKutta4 } from '../../numerics/runge-kutta.js';
import { Workspace } from '../../numerics/wasm/workspace.js';
import { InputError } from '../../support/errors.js';
import { periodicDifferences } from '../differences/periodic.js';
import type { Problem, Stepper } from '../scheme.js';
import { advectionForm } from './advection.js';
import { DifferenceMatrix } from './difference-matrix.js';
import { type Differences, differencesOn, type RbfOptions } from './options.js';
import { largestStep } from './stability.js';

/** A gigabyte of factors. */
const MOST_ENTRIES = 2.5e7;

/** The half-width up to which generated elimination repays its compilation. */
const WIDEST_GENERATED = 12;

/** One derivative of another, for centred stencils only. */
function composed(outer: WeightTable, inner: WeightTable): WeightTable {
  const half = outer.length >> 1;
  const weights = new Float64Array(2 * outer.length - 1);
  for (const [i, a] of outer[half].entries()) for (const [k, b] of inner[half].entries()) weights[i + k] += a * b;
  return Array.from(weights, () => weights);
}

function checkWidth(size: number, reach: number): void {
  if (size * reach > MOST_ENTRIES) {
    throw new InputError(`${size} nodes are too many for stencils this wide. Raise h or lower stencil.`);
  }
}

/** Factors a matrix that has no entries further than `reach` from its diagonal. */
function factored(
  workspace: Workspace,
  size: number,
  reach: number,
  entry: (row: number, column: number) => number,
): Pick<BandedSolver, 'solve'> {
  checkWidth(size, reach);
  if (8 * reach > size) {
    const nodes = Array.from({ length: size }, (_, i) => i);
    return { solve: foldedSolver(nodes.map((row) => nodes.map((column) => entry(row, column)))) };
  }
  const banded = new BandedSolver(size, reach, reach <= WIDEST_GENERATED ? workspace : undefined);
  for (let row = 0; row < size; row++) {
    for (let column = Math.max(0, row - reach); column <= Math.min(size - 1, row + reach); column++) {
      banded.entries[row * banded.width + column - row + reach] = entry(row, column);
    }
  }
  banded.factor();
  return banded;
}

function stepNotices({ equation, dt }: Problem, differences: Differences): string[] {
  const limit = largestStep(equation, differences);
  const warning = `RK4 is unstable at dt = ${dt}; on this grid it needs dt ≤ ${limit.toPrecision(2)}.`;
  return [...differences.notices, ...(dt > limit ? [warning] : [])];
}

/** On a period every stencil is centred. */
function periodicStepper(problem: Problem, options: RbfOptions): Stepper {
  const { grid, dt } = problem;
  if (options.stencil % 2 === 0) throw new InputError('on a periodic grid, stencil must be odd');
  checkWidth(grid.cells, 4 * options.stencil);
  const differences = differencesOn(grid, options);
  const { first, second } = differences;
  const tables = [first, second, composed(first, second), composed(second, second)];
  const weights = (order: number): Float64Array => tables[order - 1][tables[order - 1].length >> 1];
  const workspace = new Workspace(grid.cells);
  const u = placed(workspace, problem.u0);
  const advance = rungeKutta4(workspace, u, dt, periodicDifferences(workspace, problem, weights, 'advective'));
  let steps = 0;
  return {
    step: () => advance(steps++ * dt),
    values: () => u,
    solves: () => 4 * steps,
    notices: () => stepNotices(problem, differences),
  };
}

export function lineStepper(problem: Problem, options: RbfOptions): Stepper {
  if (problem.grid.periodic) return periodicStepper(problem, options);
  const { equation, grid, dt, u0, source } = problem;
  const { b, c, mu } = equation;
  const extended = b !== 0 || c !== 0;
  if (extended && options.stencil % 2 === 0) throw new InputError('with b or c, stencil must be odd');
  const differences = differencesOn(grid, options);
  const { first, second } = differences;
  const margin = extended ? options.stencil - 1 : 0;
  const workspace = new Workspace(u0.length + 2 * margin + Math.ceil(options.stencil ** 2 / 16));
  const u = workspace
    .zeros(u0.length + 2 * margin)
    .fill(u0[0], 0, margin)
    .fill(u0[grid.cells], margin);
  u.set(u0, margin);
  const matrixOf = (table: WeightTable): DifferenceMatrix => new DifferenceMatrix(table, u.length);
  const [d1, d2, d3, d4] = [first, second, composed(first, second), composed(second, second)].map(matrixOf);
  const inertia = (row: number, column: number): number =>
    (row === column ? 1 : 0) - mu * d2.entry(row, column) + (c === 0 ? 0 : c * d4.entry(row, column));

  // The nodes from `low` up to `high` follow the equation.
  const low = margin + (options.ends === 'after-step' ? 0 : 1);
  const high = u.length - low;
  const reach = !extended || c !== 0 ? options.stencil - 1 : options.stencil >> 1;
  const system = factored(workspace, high - low, reach, (row, column) => inertia(low + row, low + column));
  const [stage, slope, flux, gradient, third] = [0, 1, 2, 3, 4].map(() => workspace.zeros(u.length));
  const force = slope.subarray(low, high);
  const { differenced, factor } = advectionForm(equation, options.advection, at(stage));
  const push = minus(times(-1, factor, at(gradient)), times(b, at(third)));
  const parts = [
    workspace.loop(u.length, store(at(flux), differenced)),
    d1.writer(workspace, flux, gradient),
    ...(b === 0 ? [] : [d3.writer(workspace, stage, third)]),
    workspace.passes([{ first: low, end: high, effects: [store(at(slope), push)] }]),
  ];
  const advance = rungeKutta4(workspace, u, dt, {
    stage,
    slope,
    evaluate(t) {
      for (const part of parts) part();
      if (source) for (let i = low; i < high; i++) slope[i] += source(grid.x[i - margin], t);
      system.solve(force);
    },
  });

  function holdEnds(): void {
    u.fill(problem.boundary.left, 0, margin + 1).fill(problem.boundary.right, margin + grid.cells);
  }

  /** Moves the ends to the boundary values. The equation keeps inertia · u through such a jump, which leaves no kink. */
  function jumpToBoundary(): void {
    const before = u.slice();
    holdEnds();
    force.fill(0);
    u.forEach((value, end) => {
      if (value === before[end]) return;
      for (let i = low; i < high; i++) force[i - low] -= inertia(i, end) * (value - before[end]);
    });
    system.solve(force);
    for (let i = low; i < high; i++) u[i] += force[i - low];
  }

  const derivatives = [workspace.zeros(u.length), workspace.zeros(u.length)];
  const writers: (() => void)[] = [];
  const nodal = (values: Float64Array): Float64Array => values.subarray(margin, margin + u0.length);
  let steps = 0;
  return {
    step() {
      if (steps === 0 && options.ends === 'imposed') jumpToBoundary();
      advance(steps++ * dt);
      if (options.ends === 'after-step') holdEnds();
    },
    values: () => nodal(u),
    derivative(order) {
      writers[order] ??= (order === 1 ? d1 : d2).writer(workspace, u, derivatives[order - 1]);
      writers[order]();
      return nodal(derivatives[order - 1]);
    },
    solves: () => 4 * steps,
    notices: () => stepNotices(problem, differences),
  };
}

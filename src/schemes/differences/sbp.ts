/**
 * Periodic summation-by-parts differences in split form. With centred differences D1 … D5 of order 2, 4, 6 or 8,
 *
 *   (1 − mu D2 + c D4) u_t = source − (a D1 − nu D2 + b D3 + d D5) u − eps (D1 u^(p+1) + u^p D1 u)/(p + 2),
 *
 * and likewise for eps2. The odd differences are skew, so the discrete I2 = h uᵀP u is kept, P being the operator on
 * the left. Classical RK4 keeps it too once its increment is scaled by a factor γ = 1 + O(dt³). Such a step reaches
 * t + γ dt; the next one makes up the difference, so the clock stays within O(dt⁴) and the order stays 4.
 *
 * Ranocha, Mitsotakis and Ketcheson (2021), "A broad class of conservative numerical methods for dispersive wave
 * equations", for the BBM equation.
 */
import { FURTHER_TERMS } from '../../equations/family.js';
import { store, sumInto } from '../../numerics/loops/pass.js';
import { placed } from '../../numerics/loops/placed.js';
import { at, cell, plus, times } from '../../numerics/loops/sequence.js';
import { rungeKutta4 } from '../../numerics/runge-kutta.js';
import { accurateSum } from '../../numerics/vectors.js';
import { Workspace } from '../../numerics/wasm/workspace.js';
import { InputError } from '../../support/errors.js';
import { needsKnownFront } from '../fourier/space.js';
import { defineScheme, type Problem, type Stepper } from '../scheme.js';
import {
  inertiaStencil,
  largestRk4Step,
  type PeriodicDifferences,
  periodicDifferences,
  weightsOfAccuracy,
} from './periodic.js';

const ORDER = 4;
/** Each stage's weight, and how far along the slope before it that stage and the next lie, in steps. */
const STAGES = [
  { weight: 1 / 6, offset: 0, next: 1 / 2 },
  { weight: 1 / 3, offset: 1 / 2, next: 1 / 2 },
  { weight: 1 / 3, offset: 1 / 2, next: 1 },
  { weight: 1 / 6, offset: 1, next: 0 },
];
/** A γ further from 1 comes from round-off in a steady state or from an unstable dt, which it must not hide. */
const MOST_RELAXATION = 0.5;

function discreteEnergy(u: Float64Array, { equation, grid }: Problem, accuracy: number): number {
  const inertia = inertiaStencil(equation, weightsOfAccuracy(accuracy, grid.h));
  const [size, half] = [u.length, inertia.length >> 1];
  // The differences of a constant vanish, so P u = u + Σ w (u_j − u_i), which cancels far less.
  const image = (i: number): number =>
    inertia.reduce((total, w, k) => total + w * (u[(i + k - half + size) % size] - u[i]), u[i]);
  return grid.h * accurateSum(u.map((value, i) => value * image(i)));
}

/** Advances u by about `span`, and returns the γ by which that was stretched. */
function relaxedRk4(workspace: Workspace, u: Float64Array, space: PeriodicDifferences): (span: number) => number {
  const { stage, slope, prepare, force, solve } = space;
  const [meanSlope, meanPush, numbers, sums] = [u.length, u.length, 2, 2].map((length) => workspace.zeros(length));
  const [weight, reach, product, square] = [numbers, sums].flatMap((array) => [cell(array, 0), cell(array, 1)]);
  const push = workspace.loop(
    u.length,
    sumInto(product, times(at(slope), force)),
    store(at(meanPush), plus(at(meanPush), times(weight, force))),
    store(at(slope), force),
  );
  const mean = plus(at(meanSlope), times(weight, at(slope)));
  const gather = workspace.loop(
    u.length,
    store(at(meanSlope), mean),
    store(at(stage), plus(at(u), times(reach, at(slope)))),
  );
  const close = workspace.loop(u.length, store(at(meanSlope), mean), sumInto(square, times(mean, at(meanPush))));
  const advanced = plus(at(u), times(reach, at(meanSlope)));
  const finish = workspace.loop(
    u.length,
    ...[u, stage].map((array) => store(at(array), advanced)),
    ...[meanSlope, meanPush].map((array) => store(at(array), 0)),
  );
  stage.set(u);
  return (span) => {
    let gain = 0;
    for (const { weight: share, offset, next } of STAGES) {
      numbers[0] = share;
      numbers[1] = next * span;
      prepare();
      push();
      gain += 2 * share * offset * sums[0];
      solve();
      (next > 0 ? gather : close)();
    }
    const gamma = Math.abs(gain / sums[1] - 1) < MOST_RELAXATION ? gain / sums[1] : 1;
    numbers[1] = gamma * span;
    finish();
    return gamma;
  };
}

export const sbpDifferences = defineScheme({
  id: 'sbp-fd',
  title: 'Periodic summation-by-parts differences in split form, with relaxation RK4',
  grid: 'periodic',
  terms: FURTHER_TERMS,
  options: {
    order: {
      summary: 'the order of the differences: 2, 4, 6 or 8',
      default: ORDER,
      range: { min: 2, max: 8, integer: true, phrase: 'differences of order #', tries: [2, 6, 8] },
    },
    form: {
      summary: 'the form of the nonlinear term',
      default: 'split',
      words: { split: 'the split form, which keeps I2', flux: 'the flux form, which keeps I1' },
    },
    relaxation: {
      summary: 'whether the steps keep I2 as the differences do; a source or unequal ends turn it off',
      default: 'I2',
      words: { I2: 'relaxation that keeps I2', none: 'no relaxation' },
    },
  },
  claims: {
    order: { space: ORDER, time: 4 },
    stability: {
      kind: 'conditional',
      statement: 'dt times the largest discrete frequency is at most 2√2',
      largestStep: (equation, h) => largestRk4Step(equation, weightsOfAccuracy(ORDER, h)),
    },
    linearWith: { relaxation: 'none' },
    keeps: [{ name: 'I2', value: (u, problem, { order }) => discreteEnergy(u, problem, Number(order ?? ORDER)) }],
  },
  refuses: needsKnownFront,
  stepCost: (nodes, { order }) => (16 + 3 * order) * nodes,

  create(problem, { order, form, relaxation }) {
    if (order % 2 === 1) throw new InputError(`sbp-fd: "order" cannot be ${order}. It takes: 2, 4, 6 or 8.`);
    const { grid, dt, source, boundary } = problem;
    const workspace = new Workspace(grid.cells);
    const u = placed(workspace, problem.u0);
    const space = periodicDifferences(workspace, problem, weightsOfAccuracy(order, grid.h), form);
    let steps = 0;
    const counted = (step: (t: number) => void): Stepper => ({
      step: () => step(dt * steps++),
      values: () => u,
      solves: () => 4 * steps,
    });
    if (relaxation === 'none' || source || boundary.left !== boundary.right) {
      return counted(rungeKutta4(workspace, u, dt, space));
    }
    const advance = relaxedRk4(workspace, u, space);
    let behind = 0;
    return counted(() => {
      const span = dt + behind;
      behind = span * (1 - advance(span));
    });
  },
});

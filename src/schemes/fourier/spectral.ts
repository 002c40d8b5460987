/**
 * The reference solver: Fourier collocation in space (space.ts), and steps of order 8 under an integrating factor
 * (lawson.ts). It can keep I2 or I3 to round-off (relaxation.ts).
 *
 * The linear terms are exact at any dt, however stiff. The nonlinear term is explicit, so dt must stay below about
 * 1 / max |eps u^p k / m(k)| over the modes that it drives. With dispersion, that bound does not fall with h.
 */
import { FURTHER_TERMS } from '../../equations/family.js';
import { InputError } from '../../support/errors.js';
import type { OptionValues } from '../options.js';
import { defineScheme, type Problem, type Scheme, type Stepper } from '../scheme.js';
import { extrapolation } from './extrapolation.js';
import { ModalSystem } from './lawson.js';
import { relaxation } from './relaxation.js';
import { needsKnownFront, periodicMass } from './space.js';
import { vernerSteps } from './verner-steps.js';

const OPTIONS = {
  relaxation: {
    summary: 'The invariant that is kept to round-off, besides I1',
    default: 'none',
    words: { none: 'no relaxation', I2: 'relaxation that keeps I2', I3: 'relaxation that keeps I3' },
  },
  integrator: {
    summary: 'The formula of order 8 in time',
    default: 'extrapolation',
    words: { extrapolation: 'the extrapolated midpoint rule', verner: "Verner's Runge-Kutta formula" },
  },
} as const;

/** With the values of the nonlinear term in a step. */
const INTEGRATORS = { extrapolation: { of: extrapolation, rates: 17 }, verner: { of: vernerSteps, rates: 12 } };

function createStepper(problem: Problem, options: OptionValues<typeof OPTIONS>): Stepper {
  const kept = options.relaxation;
  const { source, equation, boundary, grid } = problem;
  const rise = boundary.right - boundary.left;
  const cause = source ? 'a source term' : equation.nu !== 0 ? 'nu' : rise !== 0 && 'the flow through the ends';
  if (kept !== 'none' && cause) {
    throw new InputError(`spectral: ${cause} changes ${kept}, so "relaxation" must be "none" for this case`);
  }
  const system = new ModalSystem(problem);
  const integrator = INTEGRATORS[options.integrator].of(system);
  integrator.tabulate(problem.dt);
  const { space, spectrum, ramp } = system;
  const relax = kept === 'none' ? undefined : relaxation(kept, problem.equation, space, spectrum);
  function sample(order: 0 | 1 | 2): Float64Array {
    const values = space.sample(spectrum, order);
    const slope = rise / (grid.right - grid.left);
    for (let j = 0; ramp && order < 2 && j < values.length; j++) values[j] += order === 0 ? ramp[j] : slope;
    return values;
  }
  let steps = 0;
  return {
    step(): void {
      integrator.step(problem.dt * steps++, problem.dt);
      relax?.();
    },
    values: () => sample(0),
    derivative: sample,
    solves: () => Math.ceil(space.transforms / 2),
  };
}

export const spectral: Scheme = defineScheme({
  id: 'spectral',
  title: 'Fourier collocation with eighth-order exponential steps (the reference solver)',
  grid: 'periodic',
  terms: FURTHER_TERMS,
  options: OPTIONS,
  claims: {
    order: { space: 'spectral', time: 8 },
    stability: { kind: 'unconditional' },
    keeps: [periodicMass],
  },
  refuses: needsKnownFront,
  stepCost: (nodes, { integrator }) => 0.6 * INTEGRATORS[integrator].rates * nodes * Math.log2(nodes),
  create: createStepper,
});

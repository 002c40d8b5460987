/**
 * The reference solver: Fourier collocation in space (space.ts), and in time the midpoint rule under an integrating
 * factor, extrapolated to order 8 (extrapolation.ts). It can keep I2 or I3 to round-off (relaxation.ts).
 *
 * The linear terms are exact at any dt, however stiff. The nonlinear term is explicit, so dt must stay below about
 * 1 / max |eps u^p k / m(k)| over the modes that it drives. With dispersion, that bound does not fall with h.
 */
import { InputError } from '../../support/errors.js';
import { defineScheme, type Problem, type Scheme, type Stepper } from '../scheme.js';
import { Extrapolation, ratesPerStep } from './extrapolation.js';
import { relaxation } from './relaxation.js';
import { needsEqualEnds, periodicMass } from './space.js';

export const SPECTRAL_ORDER = 8;

function createStepper(problem: Problem, kept: 'none' | 'I2' | 'I3'): Stepper {
  if (kept !== 'none' && problem.source) {
    throw new InputError(`spectral: a source term changes ${kept}, so "relaxation" must be "none" for this case`);
  }
  const integrator = new Extrapolation(problem, SPECTRAL_ORDER);
  const { space, spectrum } = integrator;
  const relax = kept === 'none' ? undefined : relaxation(kept, problem.equation, space, spectrum);
  let steps = 0;
  return {
    step(): void {
      integrator.step(problem.dt * steps++, problem.dt);
      relax?.();
    },
    values: () => space.sample(spectrum, 0),
    derivative: (order) => space.sample(spectrum, order),
    solves: () => Math.ceil(space.transforms / 2),
  };
}

export const spectral: Scheme = defineScheme({
  id: 'spectral',
  title: 'Fourier collocation with eighth-order exponential steps (the reference solver)',
  grid: 'periodic',
  options: {
    relaxation: {
      summary: 'The invariant that is kept to round-off, besides I1',
      default: 'none',
      words: { none: 'no relaxation', I2: 'relaxation that keeps I2', I3: 'relaxation that keeps I3' },
    },
  },
  claims: {
    order: { space: 'spectral', time: SPECTRAL_ORDER },
    stability: { kind: 'unconditional' },
    keeps: [periodicMass],
  },
  refuses: needsEqualEnds,
  stepCost: (nodes) => 0.75 * ratesPerStep(SPECTRAL_ORDER) * nodes * Math.log2(nodes),
  create: (problem, options) => createStepper(problem, options.relaxation),
});

/**
 * Finite differences from radial basis functions. A derivative at a node is that of the interpolant
 * Σ λᵢ φ(|x − xᵢ|) through its nearest nodes on an axis; more dimensions take Kronecker sums of those matrices.
 * At a fixed shape parameter a stencil of n nodes, n odd, has order n − 1. At a fixed condition number, which is what
 * Sarra's rule keeps, the error does not vanish with h.
 *
 * Dehghan and Shafieeabyaneh, "Local radial basis function-finite-difference method to simulate some models in the
 * nonlinear wave phenomena: regularized long-wave and extended Fisher–Kolmogorov equations", eqs. (2.6), (3.5), (3.10)
 * and (4.11). Where the paper calls adaptive integrators, fixed steps of fourth order are taken.
 */
import { rbfWeights } from '../../numerics/rbf/weights.js';
import { defineScheme, needsDispersion } from '../scheme.js';
import { efkStepper } from './field/efk.js';
import { rlwStepper } from './field/rlw.js';
import { lineStepper } from './line.js';
import { RBF_OPTIONS } from './options.js';
import { largestStep } from './stability.js';

export const rbfDifferences = defineScheme({
  id: 'rbf-fd',
  title: 'Radial basis function finite differences',
  papers: ['dehghan-rbf-fd'],
  ends: ['periodic'],
  options: RBF_OPTIONS,
  claims: {
    order: { space: 6, time: 4 },
    stability: {
      kind: 'conditional',
      statement: 'dt ≤ 2√2 / max |ω|, over the frequencies ω of the differences',
      largestStep(equation, h) {
        const { kernel, stencil, shape } = RBF_OPTIONS;
        const [first, second] = rbfWeights(kernel.default, stencil.default, shape.default, h);
        return largestStep(equation, { first, second });
      },
    },
  },
  refuses: needsDispersion,
  stepCost: (nodes, { stencil }) =>
    nodes * (stencil <= 13 ? 4 * stencil : Math.min(25 * stencil, 2 * (stencil + nodes))),
  create: lineStepper,
  fields: {
    stepCost: (side, dimensions) => side ** dimensions * dimensions * (25 + 0.7 * side),
    create(problem, options) {
      const { equation } = problem;
      return equation.kind === 'rlw' ? rlwStepper(problem, equation, options) : efkStepper(problem, equation, options);
    },
  },
});

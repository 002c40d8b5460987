import { sarraShape } from '../../numerics/rbf/sarra.js';
import { rbfWeights, type WeightTable } from '../../numerics/rbf/weights.js';
import { InputError } from '../../support/errors.js';
import type { OptionSpecs, OptionValues } from '../options.js';
import type { Grid } from '../scheme.js';

export const RBF_OPTIONS = {
  kernel: {
    summary: 'the radial function',
    default: 'multiquadric',
    words: {
      multiquadric: 'the kernel √(1 + ε²r²)',
      gaussian: 'the kernel exp(−ε²r²)',
      'inverse-multiquadric': 'the kernel 1/√(1 + ε²r²)',
      'inverse-quadric': 'the kernel 1/(1 + ε²r²)',
    },
  },
  stencil: {
    summary: 'the nodes in a stencil, along each axis; a wide one needs a larger shape to stay stable at the ends',
    default: 7,
    range: { min: 3, max: 2001, integer: true, phrase: '# nodes in a stencil' },
  },
  shape: {
    summary: 'the shape parameter ε; only a fixed one converges as h shrinks',
    default: 0.1,
    words: {
      sarra: "ε from Sarra's rule, which holds the condition number between 1e2 and 1e4",
      'tenth-of-nodes': 'ε = N/10, with N nodes along an axis',
    },
    range: { min: 1e-6, max: 1e6, phrase: 'the fixed shape parameter ε = #', tries: [1] },
  },
  advection: {
    summary: 'how the first-order terms of an RLW equation are differenced',
    default: 'product',
    words: {
      product: 'the first-order terms as (a + eps u^p) D1 u',
      flux: 'the first-order terms in conservation form, as D1 of their flux',
    },
  },
  ends: {
    summary: 'how the boundary values of an RLW equation enter; after-step is stable only for εh near 1 or above',
    default: 'imposed',
    words: {
      imposed: 'the boundary values imposed in every stage',
      initial: 'the boundary nodes held at their initial values',
      'after-step': 'the equation stepped on all nodes, and the boundary values copied in after each step',
    },
  },
} as const satisfies OptionSpecs;

export type RbfOptions = OptionValues<typeof RBF_OPTIONS>;

export interface Differences {
  readonly first: WeightTable;
  readonly second: WeightTable;
  readonly notices: readonly string[];
}

/** The weights that the options ask for, along one axis. */
export function differencesOn({ h, x }: Grid, { kernel, stencil, shape: wanted }: RbfOptions): Differences {
  if (stencil > x.length) throw new InputError(`a stencil of ${stencil} nodes does not fit a grid of ${x.length}`);
  const rules = { sarra: () => sarraShape(kernel, stencil, h, 1 / x.length), 'tenth-of-nodes': () => x.length / 10 };
  const shape = typeof wanted === 'number' ? wanted : rules[wanted]();
  const [first, second] = rbfWeights(kernel, stencil, shape, h);
  return { first, second, notices: wanted === 'sarra' ? [`Sarra's rule chose ε = ${shape.toPrecision(6)}.`] : [] };
}

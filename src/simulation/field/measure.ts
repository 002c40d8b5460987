/** Norms and integrals of a field. Each sum is the product of the one-dimensional rule along the axes. */
import { type FieldModel, formulaField } from '../../equations/field-model.js';
import { nodalDerivative } from '../../numerics/differences.js';
import { Cube } from '../../numerics/tensor/cube.js';
import { maxAbs } from '../../numerics/vectors.js';
import type { FieldProblem } from '../../schemes/scheme.js';
import { isNorm, type Measurement } from '../measure/quantities.js';
import { nodeWeights, type SumRule, weightedSum } from '../measure/sums.js';

/** A field at one time. */
export interface FieldSnapshot {
  readonly t: number;
  /** The nodes along x, y and z, for as many dimensions as there are. */
  readonly axes: readonly Float64Array[];
  /** u at node (i, j, k) is at i + n·j + n²·k, with n nodes along an axis. */
  readonly u: Float64Array;
}

export function fieldSnapshot({ axis, equation }: FieldProblem, u: Float64Array, t: number): FieldSnapshot {
  return { t, axes: Array.from({ length: equation.dimensions }, () => axis.x), u };
}

/** Undefined where the quantity does not exist: an error without a reference, a crest, or an invariant of EFK. */
export function measureField(snapshot: FieldSnapshot, model: FieldModel, wanted: Measurement): number | undefined {
  const { t, axes, u } = snapshot;
  const { quantity, reference } = wanted;
  const cube = new Cube(axes[0].length, axes.length);
  const weightsBy = (rule: SumRule): Float64Array =>
    cube
      .spread(nodeWeights({ t, x: axes[0], u }, wanted.sum ?? rule))
      .reduce((total, factor) => total.map((weight, i) => weight * factor[i]));
  if (wanted.integrand !== undefined || wanted.solution === 'exact') return undefined;
  if (isNorm(quantity)) {
    if (reference === undefined && !model.exact) return undefined;
    const truth = reference === undefined ? model.profile : formulaField(reference, axes.length);
    const errors = truth(cube.spread(axes[0]))(t).map((value, i) => u[i] - value);
    const weights = weightsBy('all-nodes');
    if (quantity === 'L2') return Math.sqrt(weightedSum(weights, (i) => errors[i] ** 2));
    return maxAbs(errors.filter((_, i) => weights[i] > 0));
  }
  if (model.equation.kind !== 'rlw') return undefined;
  const { a, mu, eps, p } = model.equation;
  const integral = (density: (node: number) => number): number => weightedSum(weightsBy('trapezoid'), density);
  if (quantity === 'I1') return integral((i) => u[i]);
  if (quantity === 'I3') return integral((i) => (a * u[i] ** 2) / 2 + (eps * u[i] ** (p + 2)) / ((p + 1) * (p + 2)));
  if (quantity !== 'I2') return undefined;
  const steepness = squaredGradient(cube, axes[0], u);
  return integral((i) => u[i] ** 2 + mu * steepness[i]);
}

function squaredGradient(cube: Cube, x: Float64Array, u: Float64Array): Float64Array {
  const total = new Float64Array(u.length);
  for (const stride of cube.strides) {
    for (let start = 0; start < u.length; start++) {
      if (cube.place(start, stride) > 0) continue;
      const line = x.map((_, i) => u[start + i * stride]);
      for (const [i, slope] of nodalDerivative(x, line, 1).entries()) total[start + i * stride] += slope * slope;
    }
  }
  return total;
}

/** Turns a snapshot into one number: a norm of the error, an integral, or a fact about its crests. */
import { densitiesOf, type Equation, type InvariantName } from '../../equations/family.js';
import { type Model, profileOf } from '../../equations/model.js';
import { nodalDerivative } from '../../numerics/differences.js';
import { compile } from '../../numerics/formula/compile.js';
import { dependsOn, type Expression } from '../../numerics/formula/expression.js';
import { parseFormula } from '../../numerics/formula/parse.js';
import { integrate } from '../../numerics/quadrature.js';
import { maxAbs } from '../../numerics/vectors.js';
import { crestsOf } from './crests.js';
import type { Snapshot } from './snapshot.js';
import { nodeWeights, type SumRule, weightedSum } from './sums.js';

export type Norm = 'L2' | 'Linf';
export type Quantity = Norm | InvariantName | 'crest-height' | 'crest-position' | 'crest-count';

export interface Measurement {
  quantity: Quantity;
  /** What I1, I2 or I3 integrates, in u, ux, uxx and the coefficients; the family's own density unless given. */
  integrand?: string;
  /** Unless given: all nodes for a norm, the trapezoid rule for an integral. */
  sum?: SumRule;
  /** Where ux and uxx come from; the scheme's own unless given. */
  slope?: 'scheme' | 'cell-differences' | 'central-2' | 'central-4' | 'formula';
  /** 'initial' takes u, but not its derivatives, from t = 0. */
  values?: 'current' | 'initial';
  /** 'exact' measures the exact wave in place of the run, and integrates it instead of summing it. */
  solution?: 'computed' | 'exact';
  /** A formula in x and t from which errors are measured, in place of the case's own wave. */
  reference?: string;
  /** Which crest, from 1 for the tallest. */
  rank?: number;
  /** The height above which a crest counts. */
  threshold?: number;
}

const FIELDS = ['u', 'ux', 'uxx'];

export function isNorm(quantity: string): quantity is Norm {
  return quantity === 'L2' || quantity === 'Linf';
}

export function densityOf(equation: Equation, quantity: InvariantName, integrand?: string): Expression {
  return parseFormula(integrand ?? densitiesOf(equation)[quantity], FIELDS, equation);
}

/** Returns undefined where the quantity does not exist: an error without a reference, or a missing crest. */
export function measure(snapshot: Snapshot, model: Model, wanted: Measurement): number | undefined {
  const { quantity, rank = 1, threshold = 0 } = wanted;
  switch (quantity) {
    case 'L2':
    case 'Linf': {
      const { reference } = wanted;
      if (reference === undefined && model.motion === 'none') return undefined;
      const exact = reference === undefined ? model.profile : profileOf(parseFormula(reference, ['x', 't']));
      const u = wanted.solution === 'exact' ? snapshot.x.map((x) => model.profile(x, snapshot.t)) : snapshot.u;
      const errors = new Float64Array(u.length);
      for (let i = 0; i < u.length; i++) errors[i] = u[i] - exact(snapshot.x[i], snapshot.t);
      return norm(snapshot, errors, quantity, wanted.sum);
    }
    case 'crest-height':
      return crestsOf(snapshot)[rank - 1]?.height;
    case 'crest-position':
      return crestsOf(snapshot)[rank - 1]?.x;
    case 'crest-count':
      return crestsOf(snapshot).filter(({ height }) => Math.abs(height) > threshold).length;
    default:
      return integral(snapshot, model, { ...wanted, quantity });
  }
}

export function norm(snapshot: Snapshot, errors: Float64Array, which: Norm, rule: SumRule = 'all-nodes'): number {
  const weights = nodeWeights(snapshot, rule);
  if (which === 'L2') return Math.sqrt(weightedSum(weights, (i) => errors[i] ** 2));
  // Only an end can be left out.
  return maxAbs(errors.subarray(weights[0] > 0 ? 0 : 1, weights[weights.length - 1] > 0 ? undefined : -1));
}

export function integral(snapshot: Snapshot, model: Model, wanted: Measurement & { quantity: InvariantName }): number {
  const { x, t, h, period } = snapshot;
  const expression = densityOf(model.equation, wanted.quantity, wanted.integrand);
  const density = compile(expression, FIELDS);
  const { profile } = model;
  if (wanted.solution === 'exact') {
    const right = period === undefined || h === undefined ? x[x.length - 1] : x[0] + period;
    return integrate((at) => density(profile(at, t), profile(at, t, 1), profile(at, t, 2)), x[0], right, x.length);
  }
  const u = wanted.values === 'initial' ? x.map((at) => profile(at, 0)) : snapshot.u;
  const [ux, uxx] = ([1, 2] as const).map((order) =>
    dependsOn(expression, FIELDS[order]) ? derivativeOf(snapshot, model, order, wanted.slope) : undefined,
  );
  return weightedSum(nodeWeights(snapshot, wanted.sum ?? 'trapezoid'), (i) => density(u[i], ux?.[i], uxx?.[i]));
}

function derivativeOf(snapshot: Snapshot, model: Model, order: 1 | 2, slope: Measurement['slope']): Float64Array {
  const { u, t, h, period } = snapshot;
  if (slope === 'formula') return snapshot.x.map((at) => model.profile(at, t, order));
  const own = slope === undefined || slope === 'scheme';
  if (own && snapshot.derivative) return snapshot.derivative(order);
  const x = h === undefined ? snapshot.x : snapshot.x.map((_, i) => i * h);
  if (own) return nodalDerivative(x, u, order, { period });
  if (slope === 'cell-differences' && order === 1) return cellSlopes(x, u);
  return nodalDerivative(x, u, order, { period, width: slope === 'central-4' ? 5 : 3 });
}

/** Nodal values whose squares, under the trapezoid rule, add up to the sum over the cells of (Δu/h)². */
function cellSlopes(x: Float64Array, u: Float64Array): Float64Array {
  const ofCell = (i: number): number => (u[i + 1] - u[i]) / (x[i + 1] - x[i]);
  return u.map((_, i) => Math.hypot(ofCell(Math.max(i - 1, 0)), ofCell(Math.min(i, u.length - 2))) / Math.SQRT2);
}

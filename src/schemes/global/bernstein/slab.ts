/**
 * The collocation equations of one time slab. U has a row for each node in x and a column for each node in t after
 * the first. With P = 1 − mu D2, whose end rows are those of the identity, and Q the inverse of the derivative in t,
 *   U − U(start) + P⁻¹ G = 0,   G = ((a + eps U^p) D1 U − source) Qᵀ,
 * where the end rows of G hold U(start) less the end values. This is the paper's system times (Q ⊗ P⁻¹), which leaves
 * Newton's iterates as they are and makes the Jacobian the identity plus a bounded operator.
 */
import { denseLu } from '../../../numerics/dense/lu.js';
import { multiply } from '../../../numerics/dense/product.js';
import { differentiationMatrix, type PolynomialNodes } from '../../../numerics/polynomial-nodes.js';
import { integerPower } from '../../../numerics/vectors.js';
import type { Problem } from '../../scheme.js';

function inverse(matrix: Float64Array, size: number): Float64Array {
  const lu = denseLu(size);
  lu.factor(matrix);
  const result = new Float64Array(size * size);
  const column = new Float64Array(size);
  for (let j = 0; j < size; j++) {
    column.fill(0)[j] = 1;
    lu.solve(column);
    for (let i = 0; i < size; i++) result[i * size + j] = column[i];
  }
  return result;
}

function inverseInertia(d1: Float64Array, size: number, mu: number): Float64Array {
  const matrix = new Float64Array(size * size);
  multiply(d1, d1, matrix, size, size, size);
  for (let k = 0; k < matrix.length; k++) matrix[k] *= -mu;
  matrix.fill(0, 0, size).fill(0, matrix.length - size);
  for (let i = 0; i < size; i++) matrix[i * size + i] += 1;
  return inverse(matrix, size);
}

/** Qᵀ: takes a row of rates at the later nodes to the changes since the first. */
function integration(time: PolynomialNodes): Float64Array {
  const levels = time.points.length - 1;
  const full = differentiationMatrix(time);
  const transposed = new Float64Array(levels * levels).map(
    (_, k) => full[((k % levels) + 1) * (levels + 1) + Math.floor(k / levels) + 1],
  );
  return inverse(transposed, levels);
}

export class SlabEquations {
  readonly size: number;
  readonly d1: Float64Array;
  private readonly rows: number;
  private readonly levels: number;
  private readonly smoothing: Float64Array;
  private readonly integration: Float64Array;
  /** At the U of the last residual: a + eps U^p, and its derivative in U times U_x. */
  private readonly speed: Float64Array;
  private readonly steepening: Float64Array;
  private readonly forcing: Float64Array;
  private readonly rates: Float64Array;
  private readonly changes: Float64Array;
  /** The end values at each level: those on the left, then those on the right. */
  private readonly ends: Float64Array;

  /** `start` is u at the nodes at the start of the slab; the caller updates it. */
  constructor(
    private readonly problem: Problem,
    private readonly space: PolynomialNodes,
    private readonly time: PolynomialNodes,
    private readonly start: Float64Array,
  ) {
    this.rows = space.points.length;
    this.levels = time.points.length - 1;
    this.size = this.rows * this.levels;
    this.d1 = differentiationMatrix(space);
    this.smoothing = inverseInertia(this.d1, this.rows, problem.equation.mu);
    this.integration = integration(time);
    [this.speed, this.steepening, this.forcing, this.rates, this.changes] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(this.size),
    );
    this.ends = new Float64Array(2 * this.levels);
  }

  /** Samples the source and the end values for the slab that begins at time t. */
  begin(t: number, endValue: (side: 'left' | 'right', t: number) => number): void {
    const { rows, levels, forcing, ends } = this;
    const { source } = this.problem;
    for (let j = 0; j < levels; j++) {
      const now = t + this.time.points[j + 1];
      ends[j] = endValue('left', now);
      ends[levels + j] = endValue('right', now);
      for (let i = 0; source && i < rows; i++) forcing[i * levels + j] = source(this.space.points[i], now);
    }
  }

  residual(u: Float64Array, out: Float64Array): void {
    const { rows, levels, size, start, speed, steepening, forcing, rates, changes, ends } = this;
    const { a, eps, p } = this.problem.equation;
    multiply(this.d1, u, rates, rows, rows, levels);
    for (let k = 0; k < size; k++) {
      const power = eps * integerPower(u[k], p - 1);
      speed[k] = a + power * u[k];
      steepening[k] = p * power * rates[k];
      rates[k] = speed[k] * rates[k] - forcing[k];
    }
    multiply(rates, this.integration, changes, rows, levels, levels);
    for (let j = 0; j < levels; j++) {
      changes[j] = start[0] - ends[j];
      changes[size - levels + j] = start[rows - 1] - ends[levels + j];
    }
    multiply(this.smoothing, changes, out, rows, rows, levels);
    for (let k = 0; k < size; k++) out[k] += u[k] - start[Math.floor(k / levels)];
  }

  /** The product with the Jacobian at the U of the last residual, one Kronecker factor at a time. */
  readonly jacobian = (vector: Float64Array, out: Float64Array): void => {
    const { rows, levels, size, speed, steepening, rates, changes } = this;
    multiply(this.d1, vector, rates, rows, rows, levels);
    for (let k = 0; k < size; k++) rates[k] = speed[k] * rates[k] + steepening[k] * vector[k];
    multiply(rates, this.integration, changes, rows, levels, levels);
    changes.fill(0, 0, levels).fill(0, size - levels);
    multiply(this.smoothing, changes, out, rows, rows, levels);
    for (let k = 0; k < size; k++) out[k] += vector[k];
  };
}

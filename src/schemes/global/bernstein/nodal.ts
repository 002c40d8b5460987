/**
 * A slab's equations for the values U, with a row for each node in x and a column for each level.
 * With P = 1 − mu D2, whose end rows are those of the identity, and Q the inverse of the derivative in t,
 *   U − U(start) + P⁻¹ G = 0,   G = ((a + eps U^p) D1 U − source) Qᵀ,
 * where the end rows of G hold U(start) less the end values. This is the paper's system times (Q ⊗ P⁻¹), which leaves
 * Newton's iterates as they are and makes the Jacobian the identity plus a bounded operator. GMRES inverts it,
 * one Kronecker factor at a time.
 */
import { denseLu } from '../../../numerics/dense/lu.js';
import { ownProduct } from '../../../numerics/dense/product.js';
import { gmres } from '../../../numerics/gmres.js';
import { differentiationMatrix, type PolynomialNodes } from '../../../numerics/polynomial-nodes.js';
import { integerPower } from '../../../numerics/vectors.js';
import type { Slab, SlabSystem } from './slab.js';

const MOST_KRYLOV_VECTORS = 200;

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
  ownProduct()(d1, d1, matrix, size, size, size);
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

/** `d1` is the differentiation matrix in x. */
export function nodalSystem(slab: Slab, d1: Float64Array): SlabSystem {
  const multiply = ownProduct();
  const { rows, levels, start, left, right, forcing } = slab;
  const { a, mu, eps, p } = slab.problem.equation;
  const size = rows * levels;
  const smoothing = inverseInertia(d1, rows, mu);
  const integral = integration(slab.time);
  const solve = gmres(size, MOST_KRYLOV_VECTORS);
  // At the U of the last residual, `speed` is a + eps U^p and `steepening` is its derivative in U times U_x.
  const [speed, steepening, rates, changes] = [0, 1, 2, 3].map(() => new Float64Array(size));

  function jacobian(vector: Float64Array, out: Float64Array): void {
    multiply(d1, vector, rates, rows, rows, levels);
    for (let k = 0; k < size; k++) rates[k] = speed[k] * rates[k] + steepening[k] * vector[k];
    multiply(rates, integral, changes, rows, levels, levels);
    changes.fill(0, 0, levels).fill(0, size - levels);
    multiply(smoothing, changes, out, rows, rows, levels);
    for (let k = 0; k < size; k++) out[k] += vector[k];
  }

  return {
    size,
    values: (u) => u,
    residual(u, out) {
      multiply(d1, u, rates, rows, rows, levels);
      for (let k = 0; k < size; k++) {
        const power = eps * integerPower(u[k], p - 1);
        speed[k] = a + power * u[k];
        steepening[k] = p * power * rates[k];
        rates[k] = speed[k] * rates[k] - forcing[k];
      }
      multiply(rates, integral, changes, rows, levels, levels);
      for (let j = 0; j < levels; j++) {
        changes[j] = start[0] - left[j];
        changes[size - levels + j] = start[rows - 1] - right[j];
      }
      multiply(smoothing, changes, out, rows, rows, levels);
      for (let k = 0; k < size; k++) out[k] += u[k] - start[Math.floor(k / levels)];
    },
    solve: (b, tolerance) => solve(jacobian, b, tolerance),
  };
}

/**
 * A slab's equations as the paper poses them: for the Bernstein coefficients, with dense Kronecker products and LU.
 * On equispaced nodes round-off can decide the result, so there the basis is part of the method.
 */
import { denseLu } from '../../../numerics/dense/lu.js';
import { ownProduct } from '../../../numerics/dense/product.js';
import { integerPower } from '../../../numerics/vectors.js';
import type { Slab, SlabSystem } from './slab.js';

/** For each point, the derivative of that order of every Bernstein polynomial on their interval: eqs. (2.3), (2.4). */
function bernsteinRows(points: Float64Array, order: number): Float64Array[] {
  const degree = points.length - 1;
  const length = points[degree] - points[0];
  return Array.from(points, (point) => {
    const s = (point - points[0]) / length;
    const row = new Float64Array(degree + 1).fill(1, 0, 1);
    for (let n = 1; n <= degree; n++) {
      const [ofOwn, ofLower] = n > degree - order ? [-n / length, n / length] : [1 - s, s];
      for (let i = n; i >= 0; i--) row[i] = ofOwn * row[i] + (i > 0 ? ofLower * row[i - 1] : 0);
    }
    return row;
  });
}

function kronecker(space: Float64Array[], time: Float64Array[]): Float64Array {
  const matrix = new Float64Array((space.length * time.length) ** 2);
  let k = 0;
  for (const inX of space) {
    for (const inT of time) {
      for (const first of inX) for (const second of inT) matrix[k++] = first * second;
    }
  }
  return matrix;
}

export function coefficientSystem({
  problem,
  space,
  time,
  rows,
  levels,
  start,
  left,
  right,
  forcing,
}: Slab): SlabSystem {
  const { a, mu, eps, p } = problem.equation;
  const size = rows * (levels + 1);
  const [inX, slopes, curvatures] = [0, 1, 2].map((order) => bernsteinRows(space.points, order));
  const [inT, rates] = [0, 1].map((order) => bernsteinRows(time.points, order));
  const inertia = inX.map((row, i) => row.map((value, k) => value - mu * curvatures[i][k]));
  const [toValue, toSlope, toRate] = [kronecker(inX, inT), kronecker(slopes, inT), kronecker(inertia, rates)];
  const jacobian = toValue.slice();
  const lu = denseLu(size);
  const multiply = ownProduct();
  const [u, ux] = [0, 1].map(() => new Float64Array(size));

  return {
    size,
    values(coefficients) {
      multiply(toValue, coefficients, u, size, size, 1);
      return u.filter((_, k) => k % (levels + 1) > 0);
    },
    residual(coefficients, out) {
      multiply(toValue, coefficients, u, size, size, 1);
      multiply(toSlope, coefficients, ux, size, size, 1);
      multiply(toRate, coefficients, out, size, size, 1);
      for (let k = 0; k < size; k++) {
        const i = Math.floor(k / (levels + 1));
        const level = (k % (levels + 1)) - 1;
        if (level < 0) out[k] = u[k] - start[i];
        else if (i === 0 || i === rows - 1) out[k] = u[k] - (i === 0 ? left : right)[level];
        else {
          const power = eps * integerPower(u[k], p - 1);
          const speed = a + power * u[k];
          out[k] += speed * ux[k] - forcing[i * levels + level];
          for (let at = k * size; at < (k + 1) * size; at++) {
            jacobian[at] = toRate[at] + speed * toSlope[at] + p * power * ux[k] * toValue[at];
          }
        }
      }
    },
    solve(b) {
      lu.factor(jacobian);
      lu.solve(b);
      return true;
    },
  };
}

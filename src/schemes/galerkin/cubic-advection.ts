import type { Equation } from '../../equations/family.js';
import { integerPower } from '../../numerics/vectors.js';
import { kernelsFor, type Workspace } from '../../numerics/wasm/workspace.js';
import type { Element } from './element.js';

/** Returns a function that adds ∫ eps W Z^p U_x to each row, on elements with four shapes. */
export function cubicAdvection(
  element: Element,
  { eps, p }: Equation,
  ghosts: number,
  workspace: Workspace,
): (z: Float64Array, u: Float64Array, rows: Float64Array) => void {
  const values = workspace.copy(element.sampled(0));
  const slopes = workspace.copy(element.sampled(1).map((slope, k) => eps * element.weights[k >> 2] * slope));
  let sums: Float64Array | undefined;
  return (z, u, rows) => {
    sums ??= workspace.zeros(u.length);
    const kernels = kernelsFor(sums, z, u);
    if (kernels) {
      const points = element.points.length;
      kernels.advectCubic(
        u.length - 3,
        points,
        values.byteOffset,
        slopes.byteOffset,
        p,
        z.byteOffset,
        u.byteOffset,
        sums.byteOffset,
      );
      for (let i = 0; i < rows.length; i++) rows[i] += sums[i + ghosts];
      return;
    }
    // Element e completes row e; the sums of the three rows after it move up one place.
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    for (let e = 0; e < rows.length + ghosts; e++) {
      let sum3 = 0;
      if (e + 3 < u.length) {
        const z0 = z[e];
        const z1 = z[e + 1];
        const z2 = z[e + 2];
        const z3 = z[e + 3];
        const u0 = u[e];
        const u1 = u[e + 1];
        const u2 = u[e + 2];
        const u3 = u[e + 3];
        for (let k = 0; k < values.length; k += 4) {
          const w0 = values[k];
          const w1 = values[k + 1];
          const w2 = values[k + 2];
          const w3 = values[k + 3];
          const value = w0 * z0 + w1 * z1 + w2 * z2 + w3 * z3;
          const slope = slopes[k] * u0 + slopes[k + 1] * u1 + slopes[k + 2] * u2 + slopes[k + 3] * u3;
          const term = (p === 1 ? value : integerPower(value, p)) * slope;
          sum0 += w0 * term;
          sum1 += w1 * term;
          sum2 += w2 * term;
          sum3 += w3 * term;
        }
      }
      if (e >= ghosts) rows[e - ghosts] += sum0;
      sum0 = sum1;
      sum1 = sum2;
      sum2 = sum3;
    }
  };
}

/**
 * The nonlinear term on elements with three shapes, linearised about a spline Z:
 *   'frozen-factor'   N(Z) U = ∫ eps W Z^p U_x,
 *   'tangent'         N(Z) U = ∫ eps W (Z^p U_x + p Z^(p−1) Z_x U).
 * An element's matrix is a sum of fixed 3 × 3 blocks, each times a number that depends on Z: for p = 1 its three
 * coefficients, otherwise the two factors at each Gauss point.
 */
import { integerPower } from '../../numerics/vectors.js';
import type { Problem } from '../scheme.js';
import type { Element } from './element.js';

export type Linearisation = 'frozen-factor' | 'tangent';

export class QuadraticAdvection {
  private readonly blocks: Float64Array;
  private readonly values: Float64Array;
  private readonly slopes: Float64Array;
  /** Element by element, the number for each block. Empty for p = 1. */
  private readonly factors: Float64Array;
  private readonly p: number;
  private readonly tangent: boolean;

  constructor(
    element: Element,
    { equation: { eps, p }, grid }: Problem,
    linearisation: Linearisation,
    private readonly ghosts: number,
  ) {
    this.p = p;
    this.tangent = linearisation === 'tangent';
    this.values = element.sampled(0);
    this.slopes = element.sampled(1);
    const trials = this.tangent ? [1, 0] : [1];
    const atPoints = [...element.points.keys()].flatMap((q) =>
      trials.map((trial) => ({
        block: element.share(q, 0, trial),
        q,
        shapes: trial === 1 ? this.values : this.slopes,
      })),
    );
    const ofCoefficient = (k: number): number[] =>
      atPoints[0].block.map((_, i) => atPoints.reduce((sum, at) => sum + at.shapes[3 * at.q + k] * at.block[i], 0));
    const blocks = p === 1 ? [0, 1, 2].flatMap(ofCoefficient) : atPoints.flatMap(({ block }) => block);
    this.blocks = Float64Array.from(blocks, (entry) => eps * entry);
    this.factors = new Float64Array(p === 1 ? 0 : grid.cells * atPoints.length);
  }

  /** Sets `product` to N(z) v and, if they are given, `entries` to base + scale · N(z). */
  assemble(
    z: Float64Array,
    v: Float64Array,
    product: Float64Array,
    matrix?: { readonly entries: Float64Array; readonly base: Float64Array; readonly scale: number },
  ): void {
    const { blocks, ghosts } = this;
    const count = blocks.length / 9;
    const factors = this.p === 1 ? z : this.sampleFactors(z);
    const stride = this.p === 1 ? 1 : count;
    const cells = z.length - 2;
    // Element e completes row e. What it and e − 1 give to the next two rows waits in `near` and `far`.
    let nearSum = 0;
    let farSum = 0;
    let near0 = 0;
    let near1 = 0;
    let near2 = 0;
    let near3 = 0;
    let far0 = 0;
    let far1 = 0;
    let far2 = 0;
    for (let e = 0; e < product.length + ghosts; e++) {
      let m00 = 0;
      let m01 = 0;
      let m02 = 0;
      let m10 = 0;
      let m11 = 0;
      let m12 = 0;
      let m20 = 0;
      let m21 = 0;
      let m22 = 0;
      let sum = nearSum;
      if (e < cells) {
        for (let f = e * stride, k = 0; k < blocks.length; f++, k += 9) {
          const factor = factors[f];
          m00 += factor * blocks[k];
          m01 += factor * blocks[k + 1];
          m02 += factor * blocks[k + 2];
          m10 += factor * blocks[k + 3];
          m11 += factor * blocks[k + 4];
          m12 += factor * blocks[k + 5];
          m20 += factor * blocks[k + 6];
          m21 += factor * blocks[k + 7];
          m22 += factor * blocks[k + 8];
        }
        sum += m00 * v[e] + m01 * v[e + 1] + m02 * v[e + 2];
        nearSum = farSum + m10 * v[e] + m11 * v[e + 1] + m12 * v[e + 2];
        farSum = m20 * v[e] + m21 * v[e + 1] + m22 * v[e + 2];
      }
      if (e >= ghosts) product[e - ghosts] = sum;
      if (e >= ghosts && matrix !== undefined) {
        const { entries, base, scale } = matrix;
        const k = 5 * (e - ghosts);
        entries[k] = base[k] + scale * near0;
        entries[k + 1] = base[k + 1] + scale * near1;
        entries[k + 2] = base[k + 2] + scale * (near2 + m00);
        entries[k + 3] = base[k + 3] + scale * (near3 + m01);
        entries[k + 4] = base[k + 4] + scale * m02;
      }
      near0 = far0;
      near1 = far1 + m10;
      near2 = far2 + m11;
      near3 = m12;
      far0 = m20;
      far1 = m21;
      far2 = m22;
    }
  }

  private sampleFactors(z: Float64Array): Float64Array {
    const { factors, values, slopes, p, tangent } = this;
    for (let e = 0, f = 0; f < factors.length; e++) {
      for (let k = 0; k < values.length; k += 3) {
        const value = values[k] * z[e] + values[k + 1] * z[e + 1] + values[k + 2] * z[e + 2];
        const lower = integerPower(value, p - 1);
        factors[f++] = lower * value;
        if (tangent)
          factors[f++] = p * lower * (slopes[k] * z[e] + slopes[k + 1] * z[e + 1] + slopes[k + 2] * z[e + 2]);
      }
    }
    return factors;
  }
}

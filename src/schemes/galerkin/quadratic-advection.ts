/**
 * The nonlinear term on elements with three shapes, linearised about a spline Z:
 *   'frozen-factor'   N(Z) U = ∫ eps W Z^p U_x,
 *   'tangent'         N(Z) U = ∫ eps W (Z^p U_x + p Z^(p−1) Z_x U).
 * An element's matrix is a sum of fixed 3 × 3 blocks, each times a number that depends on Z: for p = 1 its three
 * coefficients, otherwise the two factors at each Gauss point.
 */
import { integerPower } from '../../numerics/vectors.js';
import { kernelsFor, type Workspace } from '../../numerics/wasm/workspace.js';
import type { Problem } from '../scheme.js';
import type { Element } from './element.js';

export type Linearisation = 'frozen-factor' | 'tangent';

/** Where to put base + scale · N(z), with five entries a row. But for two at each end, the rows of `base` are equal. */
export interface Target {
  readonly entries: Float64Array;
  readonly base: Float64Array;
  readonly scale: number;
}

export class QuadraticAdvection {
  private readonly blocks: Float64Array;
  private readonly values: Float64Array;
  private readonly slopes: Float64Array;
  /** Element by element, the number for each block. Empty for p = 1. */
  private readonly factors: Float64Array;
  /** For p = 1, away from the ends: the weight of z[r − 2 + k] in entry d of row r, at 5 d + k. */
  private readonly stencil: Float64Array;
  private readonly row = new Float64Array(5);
  private readonly p: number;
  private readonly tangent: boolean;

  constructor(
    element: Element,
    { equation: { eps, p }, grid }: Problem,
    linearisation: Linearisation,
    private readonly ghosts: number,
    workspace: Workspace,
  ) {
    this.stencil = workspace.zeros(25);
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
    for (let at = 0; p === 1 && at < 27; at++) {
      const [k, i, j] = [Math.floor(at / 9), Math.floor(at / 3) % 3, at % 3];
      this.stencil[5 * (2 - i + j) + 2 - i + k] += this.blocks[at];
    }
  }

  /** Sets `product` to N(z) v, and fills the target if there is one. */
  assemble(z: Float64Array, v: Float64Array, product: Float64Array, target?: Target): void {
    const { ghosts } = this;
    const end = z.length - ghosts;
    if (this.p > 1) {
      this.fromElements(ghosts, end, this.sampleFactors(z), v, product, target);
      return;
    }
    this.fromElements(ghosts, 2, z, v, product, target);
    this.fromElements(this.fromStencil(z, v, product, target), end, z, v, product, target);
  }

  /** The rows of the coefficients from `first` up to `end`. Row r is row i of element r − i, for i = 0, 1, 2. */
  private fromElements(
    first: number,
    end: number,
    factors: Float64Array,
    v: Float64Array,
    product: Float64Array,
    target?: Target,
  ): void {
    const { blocks, row, ghosts } = this;
    const stride = this.p === 1 ? 1 : blocks.length / 9;
    for (let r = first; r < end; r++) {
      let sum = 0;
      for (let d = 0; d < 5; d++) row[d] = 0;
      for (let e = Math.max(0, r - 2); e <= Math.min(r, v.length - 3); e++) {
        let left = 0;
        let middle = 0;
        let right = 0;
        for (let f = e * stride, k = 3 * (r - e); k < blocks.length; f++, k += 9) {
          left += factors[f] * blocks[k];
          middle += factors[f] * blocks[k + 1];
          right += factors[f] * blocks[k + 2];
        }
        row[e - r + 2] += left;
        row[e - r + 3] += middle;
        row[e - r + 4] += right;
        sum += left * v[e] + middle * v[e + 1] + right * v[e + 2];
      }
      product[r - ghosts] = sum;
      if (!target) continue;
      for (let d = 0, k = 5 * (r - ghosts); d < 5; d++, k++) target.entries[k] = target.base[k] + target.scale * row[d];
    }
  }

  /**
   * For p = 1, the kernel takes the rows that have all three of their elements, two at a time. Long runs spend much of
   * their time here. Returns the first coefficient whose row is still to do.
   */
  private fromStencil(z: Float64Array, v: Float64Array, product: Float64Array, target?: Target): number {
    const { stencil } = this;
    const kernels = kernelsFor(stencil, z, v);
    if (!kernels || kernels !== kernelsFor(product, target?.entries, target?.base)) return 2;
    const rows = (z.length - 4) & ~1;
    const skipped = 8 * (2 - this.ghosts);
    const entries = target ? target.entries.byteOffset + 5 * skipped : 0;
    const base = target ? target.base.byteOffset + 5 * skipped : 0;
    kernels.advectQuadratic(
      rows,
      stencil.byteOffset,
      z.byteOffset,
      v.byteOffset,
      product.byteOffset + skipped,
      entries,
      base,
      target?.scale ?? 0,
    );
    return 2 + rows;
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

/**
 * The matrix of one nonlinear term, linearised about a spline Z:
 *   'frozen-factor'   N(Z) U = ∫ eps W Z^p U_x,
 *   'tangent'         N(Z) U = ∫ eps W (Z^p U_x + p Z^(p−1) Z_x U).
 * For p = 1 each entry is a stencil on Z. Otherwise the elements' matrices are summed over their Gauss points and stored.
 */
import { store } from '../../numerics/loops/pass.js';
import { at, plus, power, type Sequence, stencil, times, weighted } from '../../numerics/loops/sequence.js';
import type { Power } from '../spline/nonlinear.js';
import type { GalerkinSpace } from './weak-form.js';

export type Linearisation = 'frozen-factor' | 'tangent';

export class Advection {
  /** To be called when Z has changed. */
  readonly update: () => void = () => {};
  private readonly size: number;
  /** For each entry of an element's matrix: for p = 1 the weights of its coefficients of Z, or else its stored values. */
  private readonly local: Float64Array[];
  private readonly isLinear: boolean;

  constructor(
    private readonly space: GalerkinSpace,
    { eps, p }: Power,
    linearisation: Linearisation,
    private readonly z: Float64Array,
  ) {
    const { element, workspace } = space;
    const size = element.degree + 1;
    // Each part is a block of the element's matrix, times Z^(p−1) and that derivative of Z at one Gauss point.
    const parts = [...element.points.keys()].flatMap((q) => {
      const shapes = [0, 1].map((derivative) => element.shapesAt(q, derivative));
      const value = stencil(shapes[0], z);
      const lower = power(value, p - 1);
      return (linearisation === 'tangent' ? [0, 1] : [0]).map((derivative) => ({
        block: element.share(q, 0, 1 - derivative).map((share) => eps * (derivative ? p : 1) * share),
        shapes: shapes[derivative],
        factor: times(lower, derivative ? stencil(shapes[1], z) : value),
      }));
    });
    const elements = z.length - element.degree;
    this.size = size;
    this.isLinear = p === 1;
    this.local = Array.from({ length: size * size }, (_, entry) =>
      p === 1
        ? new Float64Array(size).map((_, k) => parts.reduce((sum, part) => sum + part.shapes[k] * part.block[entry], 0))
        : workspace.zeros(elements),
    );
    if (p === 1) return;
    const sumOf = (entry: number): Sequence => weighted(parts.map(({ block, factor }) => [block[entry], factor]));
    this.update = workspace.loop(elements, ...this.local.map((stored, entry) => store(at(stored), sumOf(entry))));
  }

  /** That row (or any inner row) of scale · N(Z). */
  entries(row: number | undefined, scale: Sequence = 1): Sequence[] {
    if (this.isLinear) return this.stencils(row).map((weights) => this.onZ(weights, scale));
    const { size, local, space } = this;
    const terms = Array.from({ length: 2 * size - 1 }, (): Sequence[] => []);
    for (const i of space.shapesOf(row)) {
      for (let j = 0; j < size; j++) terms[size - 1 + j - i].push(at(local[i * size + j], space.ghosts - i));
    }
    return terms.map((shares) => times(scale, plus(...shares)));
  }

  /** That row of N(Z) U. */
  product(row: number | undefined, u: Float64Array): Sequence {
    if (!this.isLinear || u !== this.z) return this.space.rowTimes(this.entries(row), u);
    // A quadratic form needs only the upper triangle of its matrix.
    const stencils = this.stencils(row);
    const upper = stencils.map((weights, j) => weights.map((w, k) => (k > j ? w + stencils[k][j] : k === j ? w : 0)));
    return this.space.rowTimes(
      upper.map((weights) => this.onZ(weights, 1)),
      u,
    );
  }

  private stencils(row: number | undefined): Float64Array[] {
    const { size, local } = this;
    const stencils = Array.from({ length: 2 * size - 1 }, () => new Float64Array(2 * size - 1));
    for (const i of this.space.shapesOf(row)) {
      for (let j = 0; j < size; j++) {
        for (let k = 0; k < size; k++) stencils[size - 1 + j - i][size - 1 + k - i] += local[i * size + j][k];
      }
    }
    return stencils;
  }

  private onZ(weights: Float64Array, scale: Sequence): Sequence {
    return weighted(
      Array.from(weights, (weight, k) => [weight, at(this.z, k - this.space.edge)]),
      scale,
    );
  }
}

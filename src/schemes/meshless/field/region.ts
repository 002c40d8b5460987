import type { Field } from '../../../equations/field-model.js';
import type { Sampler } from '../../../numerics/formula/sample.js';
import { Cube } from '../../../numerics/tensor/cube.js';
import { Eigenbasis } from '../../../numerics/tensor/eigenbasis.js';
import { Workspace } from '../../../numerics/wasm/workspace.js';
import { Breakdown } from '../../../support/errors.js';
import type { FieldProblem } from '../../scheme.js';
import { DifferenceMatrix } from '../difference-matrix.js';
import type { Differences } from '../options.js';

const MOST_LOSS = 1e-8;

/** The nodes that follow the equation, the boundary nodes, and the Laplacian that couples them. */
export class Region {
  readonly workspace: Workspace;
  readonly cube: Cube;
  readonly free: Int32Array;
  readonly edge: Int32Array;
  /** Diagonalises the Laplacian among the free nodes. */
  readonly basis: Eigenbasis;
  private readonly x: Float64Array;
  /** The weights of the two ends of a line in the second derivative at each free node on it. */
  private readonly endWeights: Float64Array[];

  /** With a margin of 0 the boundary nodes are free too. */
  constructor({ axis: { x, cells }, equation }: FieldProblem, { second }: Differences, margin: 0 | 1) {
    const d2 = new DifferenceMatrix(second, x.length);
    const onEdge = (places: number[]): boolean => places.includes(0) || places.includes(cells);
    this.x = x;
    this.cube = new Cube(x.length, equation.dimensions);
    this.edge = this.cube.select(onEdge);
    this.free = this.cube.select((places) => margin === 0 || !onEdge(places));
    // With room for the matrices of an axis.
    this.workspace = new Workspace(this.cube.size + Math.ceil(x.length ** 2 / 8));
    this.basis = new Eigenbasis(this.workspace, d2.block(margin), equation.dimensions);
    if (!(this.basis.loss() <= MOST_LOSS)) {
      throw new Breakdown(
        'these differences are too near a matrix that cannot be diagonalised. Raise shape or lower stencil.',
      );
    }
    this.endWeights = [0, cells].map((end) => x.map((_, row) => d2.entry(row, end)));
  }

  sample(field: Field, nodes: Int32Array): Sampler {
    return field(this.cube.spread(this.x, nodes));
  }

  gather(u: Float64Array, nodes: Int32Array, values: Float64Array): void {
    for (let i = 0; i < nodes.length; i++) values[i] = u[nodes[i]];
  }

  /** Writes `values` into u at `nodes`. */
  scatter(values: Float64Array, nodes: Int32Array, u: Float64Array): void {
    for (let i = 0; i < nodes.length; i++) u[nodes[i]] = values[i];
  }

  /** Adds to `out`, which is over the free nodes, `factor` times the share of u's boundary values in their Laplacian. */
  addEdgeShare(u: Float64Array, factor: number, out: Float64Array): void {
    const { free, cube, endWeights } = this;
    const [low, high] = endWeights;
    const last = cube.side - 1;
    for (let axis = 0; axis < cube.dimensions; axis++) {
      const stride = cube.strides[axis];
      const run = this.basis.cube.strides[axis];
      for (let i = 0; i < free.length; ) {
        for (let place = 1; place < last; place++) {
          for (const end = i + run; i < end; i++) {
            const first = free[i] - place * stride;
            out[i] += factor * (low[place] * u[first] + high[place] * u[first + last * stride]);
          }
        }
      }
    }
  }
}

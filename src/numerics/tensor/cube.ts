import { ownProduct } from '../dense/product.js';

/** The layout of values on side^dimensions nodes: x varies fastest, then y, then z. */
export class Cube {
  readonly size: number;
  /** For each axis, the distance in the array between neighbours along it. */
  readonly strides: readonly number[];

  constructor(
    readonly side: number,
    readonly dimensions: number,
  ) {
    this.size = side ** dimensions;
    this.strides = Array.from({ length: dimensions }, (_, axis) => side ** axis);
  }

  /** The place of a node along the axis with that stride. */
  place(node: number, stride: number): number {
    return Math.floor(node / stride) % this.side;
  }

  /** The nodes for whose places `wanted` holds. */
  select(wanted: (places: number[]) => boolean = () => true): Int32Array {
    const nodes = new Int32Array(this.size).map((_, node) => node);
    return nodes.filter((node) => wanted(this.strides.map((stride) => this.place(node, stride))));
  }

  /** For each axis, the entry of `line` at each node's place along it: the coordinates, if `line` holds an axis. */
  spread(line: Float64Array, nodes: Int32Array = this.select()): Float64Array[] {
    return this.strides.map((stride) => new Float64Array(nodes).map((node) => line[this.place(node, stride)]));
  }
}

/** A side × side matrix that acts along one axis of a cube: I ⊗ A ⊗ I, which is never formed. */
export class AxisMatrix {
  private readonly entries: Float64Array;
  private readonly transposed: Float64Array;
  private readonly multiply = ownProduct();

  constructor(rows: readonly number[][]) {
    const side = rows.length;
    this.entries = Float64Array.from(rows.flat());
    this.transposed = this.entries.map((_, at) => rows[at % side][Math.floor(at / side)]);
  }

  /** `out` must not be u. */
  apply({ side, size }: Cube, stride: number, u: Float64Array, out: Float64Array): void {
    if (stride === 1) this.multiply(u, this.transposed, out, size / side, side, side);
    for (let start = 0; stride > 1 && start < size; start += side * stride) {
      this.multiply(this.entries, u.subarray(start), out.subarray(start), side, side, stride);
    }
  }
}

import { type Block, type BlockProduct, blockProducts } from '../dense/blocks.js';
import { fold, type Part } from '../dense/parity.js';
import { placed } from '../loops/placed.js';
import type { Workspace } from '../wasm/workspace.js';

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

  /** Into even and odd parts along every axis. */
  fold(values: Float64Array): void {
    for (const stride of this.strides) fold(values, this.side, stride);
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

  /** Only the `parts` of the matrix are used. Each row lies in one. */
  constructor(
    private readonly workspace: Workspace,
    private readonly cube: Cube,
    rows: readonly number[][],
    private readonly parts: readonly Part[],
  ) {
    const { side } = cube;
    this.entries = placed(workspace, rows.flat());
    this.transposed = placed(
      workspace,
      this.entries.map((_, at) => rows[at % side][Math.floor(at / side)]),
    );
  }

  /** A function that applies it to u along the axis with that stride. `out` must not be u. */
  along(stride: number, u: Float64Array, out: Float64Array): () => void {
    const { side, size } = this.cube;
    const products = this.parts.flatMap(({ row, rows, column, columns: inner }): BlockProduct[] => {
      if (stride > 1) {
        const a = { array: this.entries, start: row * side + column, stride: side };
        return Array.from({ length: size / side / stride }, (_, slab) => {
          const from = (array: Float64Array, place: number): Block => ({
            array,
            start: (slab * side + place) * stride,
            stride,
          });
          return { a, b: from(u, column), out: from(out, row), rows, inner, columns: stride };
        });
      }
      const from = (array: Float64Array, start: number): Block => ({ array, start, stride: side });
      const b = from(this.transposed, column * side + row);
      return [{ a: from(u, column), b, out: from(out, row), rows: size / side, inner, columns: rows }];
    });
    return blockProducts(this.workspace, products);
  }
}

import { rowProducts } from '../../numerics/dense/blocks.js';
import { store } from '../../numerics/loops/pass.js';
import { at, plus, type Sequence, times } from '../../numerics/loops/sequence.js';
import type { WeightTable } from '../../numerics/rbf/weights.js';
import type { Workspace } from '../../numerics/wasm/workspace.js';

/** The weights of a wider stencil do not fit the registers. */
const WIDEST_UNROLLED = 15;

/** A derivative on a line of nodes. Each node takes the stencil of its nearest nodes, shifted inward near the ends. */
export class DifferenceMatrix {
  readonly width: number;
  private readonly half: number;

  constructor(
    private readonly table: WeightTable,
    readonly size: number,
  ) {
    this.width = table.length;
    this.half = this.width >> 1;
  }

  entry(row: number, column: number): number {
    const start = this.startOf(row);
    return column >= start && column < start + this.width ? this.table[row - start][column - start] : 0;
  }

  /** The square block that leaves out `margin` nodes at each end, by rows. */
  block(margin = 0): number[][] {
    const nodes = Array.from({ length: this.size - 2 * margin }, (_, i) => i + margin);
    return nodes.map((row) => nodes.map((column) => this.entry(row, column)));
  }

  /** A function that writes the derivative of u into `out`. */
  writer(workspace: Workspace, u: Float64Array, out: Float64Array): () => void {
    const { table, half, width, size } = this;
    const end = size - width + half + 1;
    const weights = workspace.zeros(width * width);
    for (const [k, row] of table.entries()) weights.set(row, k * width);
    const rows = (first: number, stop: number, row: number, start: number, slides: boolean): (() => void) => {
      const a = { array: weights, start: row * width, stride: slides ? 0 : width };
      return rowProducts(workspace, out.subarray(first, stop), a, { array: u, start, stride: slides ? 1 : 0 }, width);
    };
    const centred = (): Sequence => plus(...[...table[half]].map((weight, k) => times(weight, at(u, k - half))));
    const parts = [
      rows(0, half, 0, 0, false),
      width > WIDEST_UNROLLED
        ? rows(half, end, half, 0, true)
        : workspace.passes([{ first: half, end, effects: [store(at(out), centred())] }]),
      rows(end, size, half + 1, size - width, false),
    ];
    return () => {
      for (const part of parts) part();
    };
  }

  private startOf(row: number): number {
    return Math.max(0, Math.min(this.size - this.width, row - this.half));
  }
}

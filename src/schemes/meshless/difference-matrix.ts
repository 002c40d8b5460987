import type { WeightTable } from '../../numerics/rbf/weights.js';
import { applyStencil } from '../../numerics/stencil.js';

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
  writer(out: Float64Array): (u: Float64Array) => void {
    const { table, half, width, size } = this;
    const centred = out.subarray(half, size - width + half + 1);
    return (u) => {
      applyStencil(table[half], u, centred);
      for (let k = 0; k < width; k++) {
        if (k === half) continue;
        const start = k < half ? 0 : size - width;
        const weights = table[k];
        let total = 0;
        for (let j = 0; j < width; j++) total += weights[j] * u[start + j];
        out[start + k] = total;
      }
    };
  }

  private startOf(row: number): number {
    return Math.max(0, Math.min(this.size - this.width, row - this.half));
  }
}

/** The arc-length monitor Q = √(1 + λ u_x²), with u_x = 0 at the ends, smoothed once with the weights 1, 2, 1. */
export class Monitor {
  /** u_x and Q at the nodes. */
  readonly slope: Float64Array;
  readonly atNodes: Float64Array;
  /** The mean of the smoothed Q at the two nodes of each cell. */
  readonly onCells: Float64Array;

  constructor(
    cells: number,
    readonly lambda: number,
  ) {
    this.slope = new Float64Array(cells + 1);
    this.atNodes = new Float64Array(cells + 1).fill(1);
    this.onCells = new Float64Array(cells);
  }

  /** Takes the width of each cell and the rise of u across it. */
  update(widths: Float64Array, rises: Float64Array): void {
    const { slope, atNodes: q, onCells, lambda } = this;
    const cells = onCells.length;
    for (let i = 1; i < cells; i++) {
      slope[i] = (rises[i - 1] + rises[i]) / (widths[i - 1] + widths[i]);
      q[i] = Math.sqrt(1 + lambda * slope[i] * slope[i]);
    }
    let behind = (2 * q[0] + q[1]) / 3;
    for (let i = 1; i <= cells; i++) {
      const ahead = i < cells ? (q[i - 1] + 2 * q[i] + q[i + 1]) / 4 : (q[i - 1] + 2 * q[i]) / 3;
      onCells[i - 1] = (behind + ahead) / 2;
      behind = ahead;
    }
  }
}

const MOST_PASSES = 200;
/** Whole moves can swing to and fro on a narrow wave. */
const RELAXATION = 0.5;
/** In cells. */
const SETTLED = 1e-9;

/** Moves the nodes x until each cell holds the same share of ∫ Q dx, by de Boor's iteration. */
export function equidistribute(x: Float64Array, sample: (x: Float64Array) => Float64Array, lambda: number): void {
  const cells = x.length - 1;
  const monitor = new Monitor(cells, lambda);
  const differences = (values: Float64Array): Float64Array => values.subarray(1).map((value, i) => value - values[i]);
  for (let pass = 0, moved = 1; pass < MOST_PASSES && moved > SETTLED; pass++) {
    const widths = differences(x);
    monitor.update(widths, differences(sample(x)));
    const shares = widths.map((width, i) => width * monitor.onCells[i]);
    const even = shares.reduce((total, share) => total + share) / cells;
    const old = x.slice();
    moved = 0;
    for (let i = 1, cell = 0, passed = 0; i < cells; i++) {
      while (passed + shares[cell] < i * even) passed += shares[cell++];
      const move = old[cell] + (i * even - passed) / monitor.onCells[cell] - old[i];
      x[i] += RELAXATION * move;
      moved = Math.max(moved, Math.abs(move) / widths[i]);
    }
  }
}

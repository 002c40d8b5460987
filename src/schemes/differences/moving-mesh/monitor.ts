import { type Pass, store } from '../../../numerics/loops/pass.js';
import { at, over, plus, root, type Sequence, times, weighted } from '../../../numerics/loops/sequence.js';
import { Workspace } from '../../../numerics/wasm/workspace.js';

/** The arc-length monitor Q = √(1 + λ u_x²), with u_x = 0 at the ends, smoothed once with the weights 1, 2, 1. */
export class Monitor {
  /** What it takes: the width of each cell, and the rise of u across it. */
  readonly widths: Float64Array;
  readonly rises: Float64Array;
  /** The mean of the smoothed Q at the two nodes of each cell. */
  readonly onCells: Float64Array;
  /** The derivatives of Q at node i by the rise and, negated, the width of its two cells. Node i is at i + 1. */
  readonly byRise: Float64Array;
  readonly byWidth: Float64Array;
  readonly passes: Pass[];

  constructor(workspace: Workspace, cells: number, lambda: number) {
    [this.widths, this.rises, this.onCells] = [0, 1, 2].map(() => workspace.zeros(cells));
    [this.byRise, this.byWidth] = [0, 1].map(() => workspace.zeros(cells + 3));
    const q = workspace.zeros(cells + 1).fill(1);
    const inverse = over(1, plus(at(this.widths, -1), at(this.widths)));
    const slope = times(plus(at(this.rises, -1), at(this.rises)), inverse);
    const length = root(plus(1, times(lambda, slope, slope)));
    const byRise = over(times(lambda, slope, inverse), length);
    const smoothed = (node: number, before: number, after: number): Sequence =>
      weighted([before, 2, after].map((weight, k) => [weight / (2 * (before + 2 + after)), at(q, node + k - 1)]));
    const mean = (first: number, end: number): Pass => {
      const value = plus(smoothed(0, first === 0 ? 0 : 1, 1), smoothed(1, 1, end === cells ? 0 : 1));
      return { first, end, effects: [store(at(this.onCells), value)] };
    };
    const atNodes = [
      store(at(q), length),
      store(at(this.byRise, 1), byRise),
      store(at(this.byWidth, 1), times(byRise, slope)),
    ];
    this.passes = [{ first: 1, end: cells, effects: atNodes }, mean(0, 1), mean(1, cells - 1), mean(cells - 1, cells)];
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
  const workspace = new Workspace(cells);
  const monitor = new Monitor(workspace, cells, lambda);
  const { widths, rises } = monitor;
  const update = workspace.passes(monitor.passes);
  for (let pass = 0, moved = 1; pass < MOST_PASSES && moved > SETTLED; pass++) {
    const u = sample(x);
    for (let i = 0; i < cells; i++) {
      widths[i] = x[i + 1] - x[i];
      rises[i] = u[i + 1] - u[i];
    }
    update();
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

/**
 * A banded system that wraps round, as on a periodic grid. The last w unknowns are set apart,
 *   [ B  C ] [ x ]   [ f ]
 *   [ D  E ] [ s ] = [ g ],      (E − D B⁻¹C) s = g − D B⁻¹f,      x = B⁻¹f − B⁻¹C s,
 * so that B is an ordinary band, and the w columns of B⁻¹C (the spikes) are found once for each matrix.
 */
import { Breakdown } from '../../support/errors.js';
import { largestInto, store } from '../loops/pass.js';
import { at, cell, minus, type Sequence, times } from '../loops/sequence.js';
import { Workspace } from '../wasm/workspace.js';
import { PivotingLU } from './pivoting.js';
import { BandedSolver } from './solver.js';

/** Fill `entries`, factor, then solve as often as needed. */
export interface BandedSystem {
  readonly size: number;
  readonly halfWidth: number;
  readonly width: number;
  /** Row by row, `width` entries each, centred on the diagonal. Factoring leaves them as they are. */
  readonly entries: Float64Array;
  /** Throws a Breakdown if the matrix is singular. */
  factor(): void;
  /** Overwrites `rhs` with the solution. */
  solve(rhs: Float64Array): void;
}

/** Larger spikes mean that B is much worse conditioned than the whole matrix. */
const LARGEST_SPIKE = 1e5;
/** Stands for zero in C, so that a spike decays to this and not into the slow subnormal numbers. */
const FLOOR = 1e-150;

export class CyclicSolver implements BandedSystem {
  readonly width: number;
  readonly entries: Float64Array;
  private readonly inner: number;
  private readonly band: BandedSolver;
  private readonly corner: BandedSolver;
  private readonly spikes: Float64Array[];
  private readonly seam: Float64Array;
  private readonly sizes: Float64Array;
  private readonly x: Float64Array;
  private readonly measureSpikes: () => void;
  private readonly correct: () => void;
  private bordered = false;
  private folded: { lu: PivotingLU; rhs: Float64Array } | undefined;

  constructor(
    readonly size: number,
    readonly halfWidth: number,
    workspace = new Workspace(size),
  ) {
    this.width = 2 * halfWidth + 1;
    this.inner = Math.max(0, size - halfWidth);
    this.entries = workspace.zeros(size * this.width);
    this.band = new BandedSolver(this.inner, halfWidth, workspace, this.entries.subarray(0, this.inner * this.width));
    this.corner = new BandedSolver(halfWidth, halfWidth);
    this.spikes = Array.from({ length: halfWidth }, () => workspace.zeros(this.inner));
    const [seam, sizes, x] = [halfWidth, halfWidth, this.inner].map((length) => workspace.zeros(length));
    const shares = this.spikes.map((spike, j) => times(cell(seam, j), at(spike)));
    this.seam = seam;
    this.sizes = sizes;
    this.x = x;
    this.measureSpikes = workspace.loop(
      this.inner,
      ...this.spikes.map((spike, j) => largestInto(cell(sizes, j), at(spike))),
    );
    this.correct = workspace.loop(this.inner, store(at(x), shares.reduce<Sequence>(minus, at(x))));
  }

  factor(): void {
    try {
      this.bordered = this.inner >= 2 * this.halfWidth && this.factorBordered();
    } catch (error) {
      if (!(error instanceof Breakdown)) throw error;
      this.bordered = false;
    }
    if (!this.bordered) this.factorFolded();
  }

  solve(rhs: Float64Array): void {
    if (this.bordered) this.solveBordered(rhs);
    else if (this.folded) {
      const { lu, rhs: folded } = this.folded;
      for (let i = 0; i < rhs.length; i++) folded[this.placeOf(i)] = rhs[i];
      lu.solve(folded);
      for (let i = 0; i < rhs.length; i++) rhs[i] = folded[this.placeOf(i)];
    }
  }

  private factorBordered(): boolean {
    const { entries, band, corner, inner, width, halfWidth: w } = this;
    band.factor();
    for (let j = 0; j < w; j++) {
      const spike = this.spikes[j].fill(FLOOR * Math.abs(entries[w]));
      for (let i = 0; i <= j; i++) spike[i] = entries[i * width + j - i];
      for (let i = inner + j - w; i < inner; i++) spike[i] = entries[i * width + inner + j - i + w];
      band.solve(spike);
      for (let i = 0; i < w; i++) {
        corner.entries[i * width + j - i + w] = entries[(inner + i) * width + j - i + w] - this.borderTimes(i, spike);
      }
    }
    this.measureSpikes();
    if (this.sizes.some((size) => size > LARGEST_SPIKE)) return false;
    corner.factor();
    return true;
  }

  private solveBordered(rhs: Float64Array): void {
    const { inner, seam, x } = this;
    x.set(rhs.subarray(0, inner));
    this.band.solve(x);
    for (let i = 0; i < seam.length; i++) seam[i] = rhs[inner + i] - this.borderTimes(i, x);
    this.corner.solve(seam);
    this.correct();
    rhs.set(x);
    rhs.set(seam, inner);
  }

  /** Row i of D, times x. */
  private borderTimes(i: number, x: Float64Array): number {
    const { entries, inner, halfWidth: w } = this;
    const row = (inner + i) * this.width;
    let sum = 0;
    for (let k = 0; k < w - i; k++) sum += entries[row + k] * x[inner + i - w + k];
    for (let k = 0; k <= i; k++) sum += entries[row + 2 * w - i + k] * x[k];
    return sum;
  }

  /** In the order first, last, second, … the ring is an ordinary band of twice the width, which can be pivoted. */
  private factorFolded(): void {
    const { entries, size, width, halfWidth: w } = this;
    const wide = new Float64Array(size * (4 * w + 1));
    for (let i = 0; i < size; i++) {
      for (let k = 0; k < width; k++) {
        const column = (i + k - w + w * size) % size;
        wide[this.placeOf(i) * 4 * w + this.placeOf(column) + 2 * w] += entries[i * width + k];
      }
    }
    this.folded ??= { lu: new PivotingLU(size, 2 * w), rhs: new Float64Array(size) };
    this.folded.lu.factor(wide);
  }

  private placeOf(i: number): number {
    return 2 * i < this.size ? 2 * i : 2 * (this.size - i) - 1;
  }
}

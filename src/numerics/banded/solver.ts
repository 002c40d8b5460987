import type { Workspace } from '../wasm/workspace.js';
import { type Blend, writeRows } from './blend.js';
import { PivotingLU } from './pivoting.js';
import { TwoSidedLU } from './two-sided.js';
import { UNROLLED, type UnrolledKernel } from './unrolled.js';

/**
 * A square banded system: fill `entries`, factor, then solve as often as needed. It takes the fastest route that is
 * sound: the kernels if it has a workspace, then unrolled JavaScript, then pivoting.
 */
export class BandedSolver {
  readonly width: number;
  /** Row by row: entry (i, j) is at i · width + j − i + halfWidth. Factoring leaves it as it is. */
  readonly entries: Float64Array;
  /** A right-hand side that is solved without copies. */
  readonly rhs: Float64Array;
  private route: 'two-sided' | 'unrolled' | 'pivoting' = 'unrolled';
  private readonly twoSided: TwoSidedLU | undefined;
  private readonly unrolled: UnrolledKernel | undefined;
  private lu: Float64Array | undefined;
  private pivoting: PivotingLU | undefined;

  /** A `blend` gives all rows but the first and last `halfWidth`, so only those need filling in `entries`. */
  constructor(
    readonly size: number,
    readonly halfWidth: number,
    workspace?: Workspace,
    private readonly blend?: Blend,
  ) {
    this.width = 2 * halfWidth + 1;
    this.entries = workspace?.zeros(size * this.width) ?? new Float64Array(size * this.width);
    this.rhs = workspace?.zeros(size) ?? new Float64Array(size);
    this.twoSided = workspace && TwoSidedLU.of(this.entries, halfWidth, workspace, blend);
    this.unrolled = UNROLLED[halfWidth];
  }

  /** Whether the last factorisation took the slower, pivoting route. */
  get pivoted(): boolean {
    return this.route === 'pivoting';
  }

  /** Throws a Breakdown if the matrix is singular. */
  factor(): void {
    this.route = 'two-sided';
    if (!(this.twoSided?.reaches(this.rhs) && this.twoSided.factor(this.rhs))) this.factorPlainly();
  }

  /** Overwrites `rhs`, which has `size` elements, with the solution. */
  solve(rhs: Float64Array): void {
    if (this.route === 'pivoting') this.pivoting?.solve(rhs);
    else if (this.route === 'unrolled') this.unrolled?.solve(this.lu as Float64Array, rhs);
    else if (rhs === this.rhs) this.twoSided?.solve(rhs);
    else {
      this.rhs.set(rhs);
      this.twoSided?.solve(this.rhs);
      rhs.set(this.rhs);
    }
  }

  /** As `factor` and `solve(this.rhs)`, but faster. Another `solve` needs another `factor`. */
  solveOnce(): void {
    this.route = 'two-sided';
    if (this.twoSided?.reaches(this.rhs) && this.twoSided.solveOnce(this.rhs)) return;
    this.factorPlainly();
    this.solve(this.rhs);
  }

  private factorPlainly(): void {
    const { entries, size, halfWidth, blend } = this;
    if (blend) writeRows(blend, entries, halfWidth, size - halfWidth);
    this.route = 'unrolled';
    if (this.unrolled) {
      this.lu ??= new Float64Array(entries.length);
      if (this.unrolled.factor(entries, this.lu)) return;
    }
    this.route = 'pivoting';
    this.pivoting ??= new PivotingLU(size, halfWidth);
    this.pivoting.factor(entries);
  }
}

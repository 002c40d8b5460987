import { PivotingLU } from './pivoting.js';
import { UNROLLED, type UnrolledKernel } from './unrolled.js';

/** A square banded system: fill `entries`, factor, then solve as often as needed. */
export class BandedSolver {
  readonly width: number;
  /** Row by row: entry (i, j) is at i · width + j − i + halfWidth. Factoring leaves it as it is. */
  readonly entries: Float64Array;
  /** Whether the last factorisation took the slower, pivoting route. */
  pivoted = false;
  private readonly kernel: UnrolledKernel | undefined;
  private readonly lu: Float64Array;
  private fallback: PivotingLU | undefined;

  constructor(
    readonly size: number,
    readonly halfWidth: number,
  ) {
    this.width = 2 * halfWidth + 1;
    this.entries = new Float64Array(size * this.width);
    this.kernel = UNROLLED[halfWidth];
    this.lu = new Float64Array(this.kernel ? this.entries.length : 0);
  }

  /** Throws a Breakdown if the matrix is singular. */
  factor(): void {
    this.pivoted = !this.kernel?.factor(this.entries, this.lu);
    if (!this.pivoted) return;
    this.fallback ??= new PivotingLU(this.size, this.halfWidth);
    this.fallback.factor(this.entries);
  }

  /** Overwrites `rhs`, which has `size` elements, with the solution. */
  solve(rhs: Float64Array): void {
    if (this.pivoted) this.fallback?.solve(rhs);
    else this.kernel?.solve(this.lu, rhs);
  }
}

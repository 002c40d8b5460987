import { at } from '../loops/sequence.js';
import type { Workspace } from '../wasm/workspace.js';
import { PivotingLU } from './pivoting.js';
import { TwoSided } from './two-sided.js';
import { UNROLLED, type UnrolledKernel } from './unrolled.js';

interface Generated {
  readonly endEntries: Float64Array;
  readonly endRhs: Float64Array;
  /** The right-hand side, and then the solution. */
  readonly work: Float64Array;
  factor(): number;
  solve(): void;
}

/**
 * A square banded system: fill `entries`, factor, then solve as often as needed. It takes the fastest route that is
 * sound: the kernels if it has a workspace, then unrolled JavaScript, then pivoting.
 */
export class BandedSolver {
  readonly width: number;
  private route: 'two-sided' | 'unrolled' | 'pivoting' = 'unrolled';
  private readonly generated: Generated | undefined;
  private readonly unrolled: UnrolledKernel | undefined;
  private lu: Float64Array | undefined;
  private pivoting: PivotingLU | undefined;

  constructor(
    readonly size: number,
    readonly halfWidth: number,
    workspace?: Workspace,
    /** Row by row: entry (i, j) is at i · width + j − i + halfWidth. Factoring leaves it as it is. */
    readonly entries = workspace?.zeros(size * (2 * halfWidth + 1)) ?? new Float64Array(size * (2 * halfWidth + 1)),
  ) {
    this.width = 2 * halfWidth + 1;
    this.generated = workspace && this.generate(workspace);
    this.unrolled = UNROLLED[halfWidth];
  }

  /** Whether the last factorisation took the slower, pivoting route. */
  get pivoted(): boolean {
    return this.route === 'pivoting';
  }

  /** Throws a Breakdown if the matrix is singular. */
  factor(): void {
    const { entries, generated, size, halfWidth } = this;
    this.route = 'two-sided';
    if (generated) {
      copyEnds(entries, generated.endEntries, halfWidth * this.width);
      if (generated.factor()) return;
    }
    this.route = 'unrolled';
    if (this.unrolled) {
      this.lu ??= new Float64Array(entries.length);
      if (this.unrolled.factor(entries, this.lu)) return;
    }
    this.route = 'pivoting';
    this.pivoting ??= new PivotingLU(size, halfWidth);
    this.pivoting.factor(entries);
  }

  /** Overwrites `rhs`, which has `size` elements, with the solution. */
  solve(rhs: Float64Array): void {
    if (this.route === 'pivoting') this.pivoting?.solve(rhs);
    else if (this.route === 'unrolled') this.unrolled?.solve(this.lu as Float64Array, rhs);
    else if (this.generated) {
      const { work, endRhs, solve } = this.generated;
      work.set(rhs);
      copyEnds(rhs, endRhs, this.halfWidth);
      solve();
      rhs.set(work);
    }
  }

  private generate(workspace: Workspace): Generated | undefined {
    const { entries, size, width, halfWidth } = this;
    const [endEntries, endRhs, work] = [2 * halfWidth * width, 2 * halfWidth, size].map((n) => workspace.zeros(n));
    const inner = { entries: Array.from({ length: width }, (_, k) => at(entries, k, width)), rhs: at(work) };
    const twoSided = TwoSided.of(workspace, { inner, endEntries, endRhs, solution: work }, true);
    return twoSided && { endEntries, endRhs, work, factor: twoSided.solver(), solve: twoSided.resolver() };
  }
}

/** Copies the first and the last `count` elements, to an array of any length that has as many. */
export function copyEnds(from: Float64Array, to: Float64Array, count: number): void {
  for (let k = 0; k < count; k++) {
    to[k] = from[k];
    to[to.length - 1 - k] = from[from.length - 1 - k];
  }
}

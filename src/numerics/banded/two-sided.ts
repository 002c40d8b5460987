import type { Kernels } from '../wasm/kernels.js';
import { kernelsFor, type Workspace } from '../wasm/workspace.js';
import { type Blend, writeRows } from './blend.js';

/** Each sweep must pass its end rows before the two meet. */
const FEWEST_ROWS = 16;
const MIDDLE_ENTRIES = 40;

/** Elimination from both ends at once, by the kernels of solve.as.ts, which explains the layout. */
export class TwoSidedLU {
  private readonly upper: Float64Array;
  private readonly lower: Float64Array;
  private readonly middle: Float64Array;
  private readonly weights: Float64Array;

  private constructor(
    private readonly kernels: Kernels,
    private readonly size: number,
    private readonly halfWidth: number,
    private readonly entries: Float64Array,
    workspace: Workspace,
    private readonly blend?: Blend,
  ) {
    // Never written: the rows before the first.
    const before = 2 * halfWidth * (halfWidth + 1);
    this.upper = workspace.zeros(before + size * (halfWidth + 1)).subarray(before);
    this.lower = workspace.zeros(size * (halfWidth + 1));
    this.middle = workspace.zeros(MIDDLE_ENTRIES);
    const rows = blend ? [blend.constant, blend.byFirst, blend.bySecond] : [];
    const mirrored = (k: number): number[] => rows.flatMap((row) => [row[k], row[2 * halfWidth - k]]);
    this.weights = workspace.copy(Float64Array.from(Array.from(rows[0] ?? [], (_, k) => mirrored(k)).flat()));
  }

  /** Undefined where the kernels cannot take this matrix. */
  static of(entries: Float64Array, halfWidth: number, workspace: Workspace, blend?: Blend): TwoSidedLU | undefined {
    const size = entries.length / (2 * halfWidth + 1);
    const kernels = kernelsFor(entries, blend?.first);
    if (!kernels || halfWidth < 1 || halfWidth > 3 || size < FEWEST_ROWS) return undefined;
    return new TwoSidedLU(kernels, size, halfWidth, entries, workspace, blend);
  }

  /** Whether the kernels can read that right-hand side, and the matrix. */
  reaches(rhs: Float64Array): boolean {
    return kernelsFor(this.entries, rhs, this.blend?.second) !== undefined;
  }

  /** Returns false if a pivot vanishes. */
  factor(rhs: Float64Array): boolean {
    const { blend, entries, halfWidth, size } = this;
    if (blend) writeRows(blend, entries, halfWidth, size - halfWidth);
    return this.eliminate(rhs, this.lower.byteOffset);
  }

  solve(rhs: Float64Array): void {
    this.kernels.sweepBanded(this.halfWidth, this.size, rhs.byteOffset, this.upper.byteOffset, this.lower.byteOffset);
    this.substitute(rhs);
  }

  /** Keeps no factors. Returns false, and leaves `rhs` as it is, if a pivot vanishes. */
  solveOnce(rhs: Float64Array): boolean {
    const sound = this.eliminate(rhs, 0, this.blend);
    if (sound) this.substitute(rhs);
    return sound;
  }

  private eliminate(rhs: Float64Array, lower: number, blend?: Blend): boolean {
    const sound = this.kernels.eliminateBanded(
      this.halfWidth,
      this.size,
      this.entries.byteOffset,
      this.weights.byteOffset,
      blend?.first.byteOffset ?? 0,
      blend?.second?.byteOffset ?? 0,
      rhs.byteOffset,
      this.upper.byteOffset,
      lower,
      this.middle.byteOffset,
    );
    return sound !== 0;
  }

  private substitute(rhs: Float64Array): void {
    const { halfWidth, size, upper, middle } = this;
    this.kernels.substituteBanded(halfWidth, size, rhs.byteOffset, upper.byteOffset, middle.byteOffset);
  }
}

import { type Blend, writeRows } from '../../numerics/banded/blend.js';
import { BandedSolver } from '../../numerics/banded/solver.js';
import { kernelsFor, type Workspace } from '../../numerics/wasm/workspace.js';
import type { Basis } from './basis.js';
import { EndRelation, type Ends } from './ends.js';

/** A ghost's entry, of which the share `link` goes to the entry of an inner coefficient. */
interface Fold {
  readonly from: number;
  readonly to: number;
  readonly link: number;
}

export function rowsOf(basis: Basis, ends: Ends, cells: number): number {
  return cells + basis.degree - ends.left.length - ends.right.length;
}

/**
 * Equations for the change of the spline coefficients, closed by end conditions on the new level. Solving for the
 * change keeps round-off small. With g conditions at each end, equation i is centred on coefficient i + g.
 */
export class ClosedSystem {
  readonly rows: number;
  /** Row by row, 2 · halfWidth + 1 entries each, with the ghosts' entries included. Fill it, then `factor`. */
  readonly entries: Float64Array;
  /** Fill it before each `advance`, which overwrites it. */
  readonly rhs: Float64Array;
  private readonly solver: BandedSolver;
  private readonly ends: readonly EndRelation[];
  private readonly folds: readonly Fold[];

  /** Only with a `workspace` are the kernels used. With a `blend`, `entries` needs no filling. */
  constructor(
    workspace: Workspace | undefined,
    basis: Basis,
    ends: Ends,
    cells: number,
    halfWidth: number,
    private readonly blend?: Blend,
  ) {
    this.ends = [new EndRelation(basis, ends.left, 'left'), new EndRelation(basis, ends.right, 'right')];
    this.rows = rowsOf(basis, ends, cells);
    this.solver = new BandedSolver(this.rows, halfWidth, workspace, blend);
    this.entries = this.solver.entries;
    this.rhs = this.solver.rhs;
    this.folds = this.ends.flatMap((end) => this.foldsAt(end));
  }

  /** Resets the ghosts so that the end conditions hold. */
  impose(coefficients: Float64Array): void {
    for (let side = 0; side < 2; side++) this.ends[side].impose(coefficients);
  }

  factor(): void {
    this.fold();
    this.solver.factor();
  }

  /** Sets `next` to `old` plus the solution, and returns how far that moved `next`. They may be one array. */
  advance(old: Float64Array, next: Float64Array): number {
    for (let side = 0; side < 2; side++) this.absorbDefect(this.ends[side], old);
    this.solver.solve(this.rhs);
    return this.addChange(old, next);
  }

  /** As `factor` and `advance`, but faster, for a matrix that serves once. */
  advanceOnce(old: Float64Array, next: Float64Array): number {
    this.fold();
    for (let side = 0; side < 2; side++) this.absorbDefect(this.ends[side], old);
    this.solver.solveOnce();
    return this.addChange(old, next);
  }

  /** Folds the ghosts' entries into those of the inner coefficients. */
  private fold(): void {
    const { entries, blend, rows, folds } = this;
    if (blend) {
      writeRows(blend, entries, 0, this.solver.halfWidth);
      writeRows(blend, entries, rows - this.solver.halfWidth, rows);
    }
    for (let i = 0; i < folds.length; i++) entries[folds[i].to] += entries[folds[i].from] * folds[i].link;
  }

  private foldsAt(end: EndRelation): Fold[] {
    const folds: Fold[] = [];
    for (let k = 0; k < end.ghosts; k++) {
      for (let row = 0; row <= k - end.ghosts + this.solver.halfWidth; row++) {
        const from = this.entry(end, row, k);
        folds.push(...end.links.map((link, j) => ({ from, to: this.entry(end, row, end.ghosts + j), link: link[k] })));
      }
    }
    return folds;
  }

  private addChange(old: Float64Array, next: Float64Array): number {
    const { rhs } = this;
    const first = this.ends[0].ghosts;
    const kernels = kernelsFor(rhs, old, next);
    let moved = 0;
    if (kernels)
      moved = kernels.addChange(rhs.length, old.byteOffset + 8 * first, rhs.byteOffset, next.byteOffset + 8 * first);
    else {
      for (let i = 0; i < rhs.length; i++) {
        const value = old[first + i] + rhs[i];
        const change = Math.abs(value - next[first + i]);
        if (change > moved) moved = change;
        next[first + i] = value;
      }
    }
    this.impose(next);
    return moved;
  }

  /** Where the old level does not meet the end conditions, its ghosts change by a known amount. */
  private absorbDefect(end: EndRelation, old: Float64Array): void {
    for (let k = 0; k < end.ghosts; k++) {
      const defect = end.required(old, k) - old[end.index(old.length, k)];
      if (defect === 0) continue;
      for (let row = 0; row <= k - end.ghosts + this.solver.halfWidth; row++) {
        this.rhs[end.index(this.rows, row)] -= this.entries[this.entry(end, row, k)] * defect;
      }
    }
  }

  /** The place in `entries` of a row and a coefficient, both counted from that end. */
  private entry(end: EndRelation, row: number, coefficient: number): number {
    const { width, halfWidth } = this.solver;
    return end.index(this.entries.length, row * width + coefficient - end.ghosts - row + halfWidth);
  }
}

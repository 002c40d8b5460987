import { RowSolver, type Rows } from '../../numerics/banded/row-solver.js';
import { largestInto, store } from '../../numerics/loops/pass.js';
import { at, cell, minus, plus } from '../../numerics/loops/sequence.js';
import type { EndRelation } from './ends.js';
import type { SplineSpace } from './space.js';

/** Sets the level to an older one plus the solution of a system. */
export interface Advance {
  run(): void;
  /** If they were asked for: how far the last run moved the level, and the largest magnitude in the older one. */
  readonly sizes: Float64Array;
}

/**
 * Equations for the change of the spline coefficients, closed by the space's closure. Solving for the change keeps
 * round-off small. A row has entries for the ghosts too.
 */
export class ClosedSystem {
  solves = 0;
  private readonly solver: RowSolver;
  /** Pairs of places among the end rows: a ghost's entry, and the inner one to which the share `links` of it goes. */
  private readonly folds: Int32Array;
  private readonly links: Float64Array;

  constructor(
    readonly space: SplineSpace,
    rows: Rows,
    route: 'two-sided' | 'one-sided' = 'two-sided',
  ) {
    const { workspace, change, ghosts, problem } = space;
    this.solver = new RowSolver(
      workspace,
      rows,
      change.subarray(ghosts, -ghosts),
      problem.grid.periodic ? 'cyclic' : route,
    );
    const folds: number[] = [];
    const links: number[] = [];
    for (const end of space.closure.relations) {
      for (let k = 0; k < ghosts; k++) {
        for (let row = 0; row <= k - ghosts + this.solver.halfWidth; row++) {
          folds.push(...end.links.flatMap((_, j) => [this.entry(end, row, k), this.entry(end, row, ghosts + j)]));
          links.push(...end.links.map((link) => link[k]));
        }
      }
    }
    this.folds = Int32Array.from(folds);
    this.links = Float64Array.from(links);
  }

  /**
   * Writes the inner coefficients of the space's `change`. The end conditions hold for `from` plus the change, or without
   * `from` for the change itself, whose ghosts are then set too.
   */
  solve(from?: Float64Array): void {
    const { solver, folds, links } = this;
    const { closure, change } = this.space;
    const { endEntries } = solver;
    solver.fillEnds();
    for (let i = 0; i < links.length; i++) endEntries[folds[2 * i + 1]] += endEntries[folds[2 * i]] * links[i];
    for (let side = 0; side < closure.relations.length; side++) this.absorbDefect(closure.relations[side], from);
    solver.solve();
    if (!from) closure.impose(change);
    this.solves++;
  }

  /** `from` may be the level itself. */
  advancing(from: Float64Array, measured = false): Advance {
    const { workspace, level, change, ghosts, rows, closure } = this.space;
    const sizes = workspace.zeros(2);
    const [old, estimate] = [from, level].map((coefficients) => at(coefficients, ghosts));
    const next = plus(old, at(change, ghosts));
    const measures = [largestInto(cell(sizes, 0), minus(next, estimate)), largestInto(cell(sizes, 1), old)];
    const add = workspace.loop(rows, store(estimate, next), ...(measured ? measures : []));
    const run = (): void => {
      this.solve(from);
      add();
      closure.impose(level);
    };
    return { run, sizes };
  }

  /** Where the old level does not meet the end conditions, its ghosts change by a known amount. */
  private absorbDefect(end: EndRelation, from: Float64Array | undefined): void {
    const { endEntries, endRhs, halfWidth } = this.solver;
    for (let k = 0; k < end.ghosts; k++) {
      const defect = from ? end.required(from, k) - from[end.index(from.length, k)] : end.constants[k];
      if (defect === 0) continue;
      for (let row = 0; row <= k - end.ghosts + halfWidth; row++) {
        endRhs[end.index(endRhs.length, row)] -= endEntries[this.entry(end, row, k)] * defect;
      }
    }
  }

  /** The place among the end rows' entries of a row and a coefficient, both counted from that end. */
  private entry(end: EndRelation, row: number, coefficient: number): number {
    const { endEntries, halfWidth } = this.solver;
    return end.index(endEntries.length, row * 2 * halfWidth + coefficient - end.ghosts + halfWidth);
  }
}

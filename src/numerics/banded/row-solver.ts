/** Solves a banded system whose rows are formulas in other arrays, anew whenever those have changed. */
import { type Effect, type Pass, store } from '../loops/pass.js';
import { at } from '../loops/sequence.js';
import type { Workspace } from '../wasm/workspace.js';
import { type BandedSystem, CyclicSolver } from './cyclic.js';
import { BandedSolver, copyEnds } from './solver.js';
import { type Row, TwoSided } from './two-sided.js';

/** Formulas that may change within `edge` rows of an end. They are asked for such a row by number, and else for none. */
export interface Rowwise<Formula> {
  readonly edge: number;
  at(row?: number): Formula;
}

/** The stretches of the rows from `first` up to `end`, out of `size`, that have one formula each. */
export function stretches<Formula>(
  { edge, at: formulaAt }: Rowwise<Formula>,
  size: number,
  first = 0,
  end = size,
): { first: number; end: number; formula: Formula }[] {
  const found = [];
  for (let row = first; row < end; ) {
    const special = row < edge || row >= size - edge;
    const next = special ? row + 1 : Math.min(end, size - edge);
    found.push({ first: row, end: next, formula: formulaAt(special ? row : undefined) });
    row = next;
  }
  return found;
}

/** 'one-sided' is the plain JavaScript elimination, whose round-off is the same with and without the kernels. */
export type Route = 'two-sided' | 'one-sided' | 'cyclic';

export interface Rows extends Rowwise<Row> {
  /** A pass over all rows that comes before each solve, and stores what their formulas read. */
  readonly staged?: readonly Effect[];
}

export class RowSolver {
  readonly halfWidth: number;
  /** The first and last `halfWidth` rows, one after the other (or all rows, if those overlap). */
  readonly endEntries: Float64Array;
  readonly endRhs: Float64Array;
  /** Computes those rows. They may then be changed, before `solve`. */
  readonly fillEnds: () => void;
  private readonly inner: Row;
  /** Whether the matrix is the same in every solve. Then so must be the changes to its end rows. */
  private readonly constant: boolean;
  private readonly fused: (() => number) | undefined;
  private readonly again: (() => void) | undefined;
  private stored: { system: BandedSystem; fillEntries(): void; fillRhs(): void } | undefined;
  private factored: 'no' | 'fused' | 'stored' = 'no';

  /** The rows' `edge` is at most their half-width. They must not read `solution`. */
  constructor(
    private readonly workspace: Workspace,
    rows: Rows,
    private readonly solution: Float64Array,
    private readonly route: Route,
  ) {
    const inner = rows.at();
    const [size, width] = [solution.length, inner.entries.length];
    const w = width >> 1;
    const count = Math.min(size, 2 * w);
    const [endEntries, endRhs] = [workspace.zeros(count * width), workspace.zeros(count)];
    const endPasses = (first: number, end: number, shift: number): Pass[] =>
      stretches(rows, size, first, end).map(({ formula: { entries, rhs }, ...range }) => ({
        ...range,
        effects: [
          ...entries.map((entry, k) => store(at(endEntries, k - shift * width, width), entry)),
          store(at(endRhs, -shift), rhs),
        ],
      }));
    this.fillEnds = workspace.passes([
      { first: 0, end: size, effects: rows.staged ?? [] },
      ...endPasses(0, w, 0),
      ...endPasses(size - count + w, size, size - count),
    ]);
    this.inner = inner;
    this.halfWidth = w;
    this.endEntries = endEntries;
    this.endRhs = endRhs;
    this.constant = inner.entries.every((entry) => typeof entry === 'number');
    const twoSided =
      route === 'two-sided'
        ? TwoSided.of(workspace, { inner, endEntries, endRhs, solution }, this.constant)
        : undefined;
    this.fused = twoSided?.solver();
    this.again = this.constant ? twoSided?.resolver() : undefined;
  }

  /** Throws a Breakdown if the matrix is singular. */
  solve(): void {
    if (this.factored === 'fused') this.again?.();
    else if (this.factored === 'no' && this.fused?.()) this.factored = this.constant ? 'fused' : 'no';
    else this.solveStored();
  }

  private solveStored(): void {
    this.stored ??= this.store();
    const { system, fillEntries, fillRhs } = this.stored;
    if (this.factored === 'no') {
      fillEntries();
      copyEnds(this.endEntries, system.entries, this.halfWidth * system.width);
      system.factor();
      if (this.constant) this.factored = 'stored';
    }
    fillRhs();
    copyEnds(this.endRhs, this.solution, this.halfWidth);
    system.solve(this.solution);
  }

  private store(): NonNullable<RowSolver['stored']> {
    const { workspace, inner, solution, halfWidth: w } = this;
    const [size, width] = [solution.length, inner.entries.length];
    const system =
      this.route === 'cyclic'
        ? new CyclicSolver(size, w, workspace)
        : new BandedSolver(size, w, undefined, workspace.zeros(size * width));
    const range = { first: w, end: size - w };
    const effects = inner.entries.map((entry, k) => store(at(system.entries, k, width), entry));
    return {
      system,
      fillEntries: workspace.passes([{ ...range, effects }]),
      fillRhs: workspace.passes([{ ...range, effects: [store(at(solution), inner.rhs)] }]),
    };
  }
}

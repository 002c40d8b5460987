/**
 * One Crank–Nicolson solve with the nonlinear term linearised. With P = 1 − mu ∂² + c ∂⁴ and Δ = U^{n+1} − U^n,
 *   [P + dt/2 ((a + z) ∂ + b ∂³ + w)] Δ = dt [source + f − (a + z) U_x − b U_xxx]   at level n.
 * A scheme chooses z (`speed`), and w (`reaction`) and f (`forcing`) if it needs them, row by row.
 */

import type { Blend } from '../../numerics/banded/blend.js';
import { applyStencil } from '../../numerics/stencil.js';
import { kernelsFor, Workspace } from '../../numerics/wasm/workspace.js';
import type { Problem } from '../scheme.js';
import type { Basis } from './basis.js';
import { ClosedSystem, rowsOf } from './closed-system.js';
import type { Ends } from './ends.js';
import type { Sampling } from './sampling.js';

export class CrankNicolson {
  readonly system: ClosedSystem;
  readonly speed: Float64Array;
  readonly forcing: Float64Array;
  /** The samples of U_x at level n, set by `begin`. */
  readonly slope: Float64Array;
  solves = 0;
  /** source − b U_xxx, which stays the same through the solves of a step. */
  private readonly settled: Float64Array;
  private readonly slopeWeights: Float64Array;
  private readonly dispersionWeights: Float64Array;
  private readonly matrix: Blend;

  constructor(
    private readonly problem: Pick<Problem, 'equation' | 'grid' | 'dt' | 'source'>,
    basis: Basis,
    private readonly sampling: Sampling,
    ends: Ends,
    readonly workspace = new Workspace(problem.grid.cells),
  ) {
    const { equation, grid, dt } = problem;
    const { a, b, c, mu } = equation;
    const term = (factor: number, derivative: number): Float64Array =>
      sampling.weights(factor === 0 ? 0 : derivative).map((weight) => factor * weight);
    const terms = [term(-mu, 2), term(c, 4), term((a * dt) / 2, 1), term((b * dt) / 2, 3)];
    const rows = rowsOf(basis, ends, grid.cells);
    this.slopeWeights = workspace.copy(sampling.weights(1));
    this.dispersionWeights = workspace.copy(term(-b, 3));
    this.speed = workspace.zeros(rows);
    this.forcing = workspace.zeros(rows);
    this.slope = workspace.zeros(rows);
    this.settled = workspace.zeros(rows);
    const constant = sampling.weights(0).map((weight, k) => terms.reduce((total, row) => total + row[k], weight));
    this.matrix = {
      constant,
      byFirst: term(dt / 2, 1),
      bySecond: term(dt / 2, 0),
      first: this.speed,
      second: undefined,
    };
    this.system = new ClosedSystem(workspace, basis, ends, grid.cells, constant.length >> 1, this.matrix);
  }

  /** Made on first use, so that a scheme without this term does not pay for it. */
  get reaction(): Float64Array {
    this.matrix.second ??= this.workspace.zeros(this.system.rows);
    return this.matrix.second;
  }

  /** Starts the step that leaves `old` at time t. */
  begin(old: Float64Array, t: number): void {
    const { settled, problem } = this;
    applyStencil(this.slopeWeights, old, this.slope);
    const { source, dt } = problem;
    if (problem.equation.b !== 0) applyStencil(this.dispersionWeights, old, settled);
    else if (source) settled.fill(0);
    if (!source) return;
    for (let i = 0; i < settled.length; i++) settled[i] += this.sampling.sample(source, i, t + dt / 2);
  }

  /** Writes the new level to `next`, and returns how far that moved it. */
  solve(old: Float64Array, next: Float64Array): number {
    this.fillRhs();
    return this.system.advanceOnce(old, next);
  }

  /** As `solve`, with the matrix of the last `system.factor()`: enough while `speed` and `reaction` stay the same. */
  solveFactored(old: Float64Array, next: Float64Array): number {
    this.fillRhs();
    return this.system.advance(old, next);
  }

  private fillRhs(): void {
    const { speed, forcing, slope, settled } = this;
    const { rhs } = this.system;
    const { dt } = this.problem;
    const { a } = this.problem.equation;
    // `rhs` was made last, so if the kernels reach it they reach the others.
    const kernels = kernelsFor(rhs);
    if (kernels) {
      kernels.fillRhs(
        rhs.length,
        rhs.byteOffset,
        dt,
        settled.byteOffset,
        forcing.byteOffset,
        a,
        speed.byteOffset,
        slope.byteOffset,
      );
    } else for (let i = 0; i < rhs.length; i++) rhs[i] = dt * (settled[i] + forcing[i] - (a + speed[i]) * slope[i]);
    this.solves++;
  }
}

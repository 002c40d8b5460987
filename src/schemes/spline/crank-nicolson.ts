/**
 * One Crank–Nicolson solve with the nonlinear term linearised. With P = 1 − mu ∂² + c ∂⁴ and Δ = U^{n+1} − U^n,
 *   [P + dt/2 ((a + z) ∂ + b ∂³ + w)] Δ = dt [source + f − (a + z) U_x − b U_xxx]   at level n.
 * A scheme chooses z (`speed`), and w (`reaction`) and f (`forcing`) if it needs them, row by row.
 */
import { applyStencil } from '../../numerics/stencil.js';
import type { Problem } from '../scheme.js';
import type { Basis } from './basis.js';
import { ClosedSystem } from './closed-system.js';
import type { Ends } from './ends.js';
import type { Sampling } from './sampling.js';

export class CrankNicolson {
  readonly system: ClosedSystem;
  readonly speed: Float64Array;
  readonly reaction: Float64Array;
  readonly forcing: Float64Array;
  /** The samples of U_x at level n, set by `begin`. */
  readonly slope: Float64Array;
  solves = 0;
  /** source − b U_xxx, which stays the same through the solves of a step. */
  private readonly settled: Float64Array;
  private readonly valueWeights: Float64Array;
  private readonly slopeWeights: Float64Array;
  private readonly dispersionWeights: Float64Array;
  private readonly constantRow: Float64Array;

  constructor(
    private readonly problem: Pick<Problem, 'equation' | 'grid' | 'dt' | 'source'>,
    basis: Basis,
    private readonly sampling: Sampling,
    ends: Ends,
  ) {
    const { equation, grid, dt } = problem;
    const { a, b, c, mu } = equation;
    const term = (factor: number, derivative: number): Float64Array =>
      sampling.weights(factor === 0 ? 0 : derivative).map((weight) => factor * weight);
    const terms = [term(-mu, 2), term(c, 4), term((a * dt) / 2, 1), term((b * dt) / 2, 3)];
    this.valueWeights = sampling.weights(0);
    this.slopeWeights = sampling.weights(1);
    this.dispersionWeights = term(-b, 3);
    this.constantRow = this.valueWeights.map((weight, k) => terms.reduce((total, row) => total + row[k], weight));
    this.system = new ClosedSystem(basis, ends, grid.cells, this.valueWeights.length >> 1);
    const perRow = (): Float64Array => new Float64Array(this.system.rows);
    this.speed = perRow();
    this.reaction = perRow();
    this.forcing = perRow();
    this.slope = perRow();
    this.settled = perRow();
  }

  /** Starts the step that leaves `old` at time t. */
  begin(old: Float64Array, t: number): void {
    const { settled, problem } = this;
    applyStencil(this.slopeWeights, old, this.slope);
    if (problem.equation.b === 0) settled.fill(0);
    else applyStencil(this.dispersionWeights, old, settled);
    const { source, dt } = problem;
    if (!source) return;
    for (let i = 0; i < settled.length; i++) settled[i] += this.sampling.sample(source, i, t + dt / 2);
  }

  /** Writes the new level to `next`, and returns how far that moved it. */
  solve(old: Float64Array, next: Float64Array): number {
    this.factor();
    return this.solveFactored(old, next);
  }

  /** Builds the matrix from `speed` and `reaction`. While they stay the same, once is enough. */
  factor(): void {
    const { speed, reaction, constantRow, slopeWeights, valueWeights } = this;
    const { entries, rows } = this.system;
    const { dt } = this.problem;
    const width = constantRow.length;
    for (let k = 0; k < width; k++) {
      const constant = constantRow[k];
      const bySpeed = (dt / 2) * slopeWeights[k];
      const byReaction = (dt / 2) * valueWeights[k];
      for (let i = 0; i < rows; i++) {
        entries[i * width + k] = constant + bySpeed * speed[i] + byReaction * reaction[i];
      }
    }
    this.system.factor();
  }

  /** As `solve`, with the matrix of the last `factor`. */
  solveFactored(old: Float64Array, next: Float64Array): number {
    const { speed, forcing, slope, settled } = this;
    const { rhs } = this.system;
    const { dt } = this.problem;
    const { a } = this.problem.equation;
    for (let i = 0; i < rhs.length; i++) rhs[i] = dt * (settled[i] + forcing[i] - (a + speed[i]) * slope[i]);
    this.solves++;
    return this.system.advance(old, next);
  }
}

/**
 * One Crank–Nicolson solve with the nonlinear term linearised. With P = 1 − mu ∂² + c ∂⁴, Q = b ∂³ + d ∂⁵ − nu ∂² and
 * Δ = U^{n+1} − U^n,
 *   [P + dt/2 ((a + z) ∂ + Q + w)] Δ = dt [source + f − (a + z) U_x − Q U]   at level n.
 * A scheme chooses z (`speed`), w (`reaction`) and f (`forcing`), row by row.
 */
import { type Effect, store } from '../../numerics/loops/pass.js';
import { at, minus, plus, type Sequence, times } from '../../numerics/loops/sequence.js';
import type { Problem } from '../scheme.js';
import { ClosedSystem } from './closed-system.js';
import type { Sampling } from './sampling.js';
import type { SplineSpace } from './space.js';

export interface Linearised {
  readonly speed?: Sequence;
  readonly reaction?: Sequence;
  readonly forcing?: Sequence;
}

export class CrankNicolson {
  /** The samples of U_x at level n. */
  readonly slope: Sequence;
  private readonly sources: Float64Array | undefined;
  private readonly keeping: Effect[] = [];
  private keep: (() => void) | undefined;

  /** `old` holds level n. If that is the space's level, a step has one solve. */
  constructor(
    readonly space: SplineSpace,
    private readonly sampling: Sampling,
    readonly old: Float64Array,
    private readonly problem: Pick<Problem, 'equation' | 'dt' | 'source'> = space.problem,
  ) {
    this.sources = problem.source && space.workspace.zeros(space.rows);
    this.slope = this.ofOldLevel(sampling.weights(1));
  }

  /** A stencil on level n, which is applied once a step, however many solves follow. */
  ofOldLevel(weights: Float64Array): Sequence {
    const { space, old } = this;
    const sequence = space.around(weights, old);
    if (old === space.level || sequence === 0) return sequence;
    const kept = at(space.workspace.zeros(space.rows));
    this.keeping.push(store(kept, sequence));
    return kept;
  }

  system({ speed = 0, reaction = 0, forcing = 0 }: Linearised): ClosedSystem {
    const { sampling, sources } = this;
    const { dt } = this.problem;
    const { a, b, c, d, mu, nu } = this.problem.equation;
    const operator = (...terms: (readonly [factor: number, derivative: number])[]): Float64Array => {
      const rows = terms.map(([factor, derivative]) => sampling.weights(factor === 0 ? 0 : derivative));
      return rows[0].map((_, k) => terms.reduce((total, [factor], term) => total + factor * rows[term][k], 0));
    };
    const half = (factor: number, derivative: number): [number, number] => [(factor * dt) / 2, derivative];
    const constant = operator([1, 0], [-mu, 2], [c, 4], half(a, 1), half(b, 3), half(d, 5), half(-nu, 2));
    const [bySpeed, byReaction] = [operator(half(1, 1)), operator(half(1, 0))];
    const entries = [...constant].map((entry, k) =>
      plus(entry, times(bySpeed[k], speed), times(byReaction[k], reaction)),
    );
    const settled = plus(this.ofOldLevel(operator([-b, 3], [-d, 5], [nu, 2])), sources ? at(sources) : 0, forcing);
    const carried = times(plus(a, speed), this.slope);
    const rhs = settled === 0 ? times(-dt, carried) : times(dt, minus(settled, carried));
    return new ClosedSystem(this.space, { edge: 0, at: () => ({ entries, rhs }) });
  }

  /** Starts the step that leaves level n at time t. */
  begin(t: number): void {
    const { sources, space } = this;
    const { source, dt } = this.problem;
    this.keep ??= space.workspace.loop(space.rows, ...this.keeping);
    this.keep();
    if (!source || !sources) return;
    for (let i = 0; i < sources.length; i++) sources[i] = this.sampling.sample(source, i, t + dt / 2);
  }
}

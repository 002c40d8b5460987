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
    return old === space.level ? sequence : this.stored(sequence, this.keeping);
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
    // A long stencil is quicker in a pass of its own, where neighbours share a vector, than inside the elimination.
    const staged: Effect[] = [];
    const stage = (part: Sequence): Sequence => (constant.length > 3 ? this.stored(part, staged) : part);
    const [z, w] = [stage(speed), stage(reaction)];
    const entries = [...constant].map((entry, k) => plus(entry, times(bySpeed[k], z), times(byReaction[k], w)));
    const settled = plus(this.ofOldLevel(operator([-b, 3], [-d, 5], [nu, 2])), sources ? at(sources) : 0, forcing);
    const carried = times(plus(a, speed), this.slope);
    const rhs = stage(settled === 0 ? times(-dt, carried) : times(dt, minus(settled, carried)));
    return new ClosedSystem(this.space, { staged, edge: 0, at: () => ({ entries, rhs }) });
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

  /** The sequence as read back from an array, which one more of these effects fills. */
  private stored(sequence: Sequence, effects: Effect[]): Sequence {
    if (typeof sequence === 'number') return sequence;
    const kept = at(this.space.workspace.zeros(this.space.rows));
    effects.push(store(kept, sequence));
    return kept;
  }
}

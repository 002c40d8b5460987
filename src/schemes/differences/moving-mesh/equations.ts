/** The residual and the Jacobian of one moving-mesh step. The scheme's file states the equations. */
import { BandedSolver } from '../../../numerics/banded/solver.js';
import { type Effect, store, sumInto } from '../../../numerics/loops/pass.js';
import { at, cell, minus, over, plus, power, root, type Sequence, times } from '../../../numerics/loops/sequence.js';
import type { Workspace } from '../../../numerics/wasm/workspace.js';
import type { Problem } from '../../scheme.js';
import { fluxOf } from '../flux-form.js';
import { Monitor } from './monitor.js';

export interface MeshParameters {
  readonly lambda: number;
  readonly tau: number;
  readonly alpha: number;
}

/** Something for u and for x at each node. */
export type Nodal = Record<'u' | 'x', Float64Array>;

/** The unknowns are the change of u at node i, at 2i, and its move, at 2i + 1. A mesh row reaches three nodes each way. */
const HALF_WIDTH = 7;
const WIDTH = 2 * HALF_WIDTH + 1;
/** The share in a cell's monitor of the Q at the four nodes around it, with a zero on each side. */
const SMOOTHING = [0, 1 / 8, 3 / 8, 3 / 8, 1 / 8, 0];

const rise = (values: Float64Array): Sequence => minus(at(values, 1), at(values));
const half = (value: Sequence): Sequence => times(1 / 2, value);
const negated = (value: Sequence): Sequence => minus(0, value);

/** A row of the Jacobian, as terms are added to the columns of the nodes i + m. */
class Row {
  private readonly columns = new Map<number, Sequence>();

  /** 0 for the equation of the wave, 1 for that of the mesh. */
  constructor(private readonly equation: 0 | 1) {}

  add(m: number, ofU: Sequence, ofMove: Sequence): void {
    [ofU, ofMove].forEach((term, k) => {
      const column = HALF_WIDTH + 2 * m + k - this.equation;
      if (term !== 0) this.columns.set(column, plus(this.columns.get(column) ?? 0, term));
    });
  }

  storedIn(entries: Float64Array): Effect[] {
    return [...this.columns].map(([column, value]) =>
      store(at(entries, this.equation * WIDTH + column, 2 * WIDTH), value),
    );
  }
}

export class StepEquations {
  readonly jacobian: BandedSolver;
  /** In the order of the unknowns. It is 0 at the ends, which are given. */
  readonly residuals: Float64Array;
  /** The mesh speed at the end of the step is gain · move − memory. */
  readonly memory: Float64Array;
  private t = 0;
  /** The span of the step, the gain, and a sum that is NaN if a cell is inside out. */
  private readonly numbers: Float64Array;
  private readonly widths: Float64Array;
  /** span · source, in the middle of the step. */
  private readonly forcing: Float64Array;
  private readonly fillResiduals: () => void;
  private readonly fillJacobian: () => void;

  constructor(
    workspace: Workspace,
    private readonly problem: Problem,
    { lambda, tau, alpha }: MeshParameters,
    private readonly state: Nodal,
    private readonly change: Nodal,
  ) {
    const { equation, grid } = problem;
    const { a, mu, eps, p } = equation;
    const { cells } = grid;
    const monitor = new Monitor(workspace, cells, lambda);
    const { widths, rises, onCells } = monitor;
    // In the middle of the step: each cell's width and 1/width, and at each node u_x, the change of u at fixed x, the
    // flux, and the move over twice the width of its cells.
    const [mids, inverses, slope, v, g, carry, forcing, memory] = Array.from({ length: 8 }, () =>
      workspace.zeros(cells + 1),
    );
    this.jacobian = new BandedSolver(2 * (cells + 1), HALF_WIDTH, workspace);
    this.residuals = workspace.zeros(2 * (cells + 1));
    this.numbers = workspace.zeros(3);
    this.memory = memory;
    this.widths = widths;
    this.forcing = forcing;
    const [span, gain, tangle] = [0, 1, 2].map((index) => cell(this.numbers, index));
    const middle = (m: number): Sequence => plus(at(state.u, m), half(at(change.u, m)));
    const stretch = rise(change.x);
    const width = plus(rise(state.x), stretch);
    const mid = minus(width, half(stretch));
    const both = plus(at(mids, -1), at(mids));
    const inverse = over(1, both);
    const across = (values: Float64Array): Sequence => minus(at(values, 1), at(values, -1));
    const unforced = minus(at(v), problem.source ? at(forcing) : 0);
    /** v_x in the cell that starts at node i + m. */
    const bend = (m: number): Sequence => times(minus(at(v, m + 1), at(v, m)), at(inverses, m));
    const speed = (m: number): Sequence => minus(times(gain, at(change.x, m)), at(memory, m));
    const share = (m: number): Sequence => times(at(onCells, m), at(widths, m));
    const drag = tau * (1 / (cells * cells) + 2 * alpha);
    const inner = { first: 1, end: cells };
    const ofWave = plus(minus(times(both, unforced), times(2 * mu, minus(bend(0), bend(-1)))), times(span, across(g)));
    const smoothing = minus(times(drag, speed(0)), times(tau * alpha, plus(speed(-1), speed(1))));
    this.fillResiduals = workspace.passes([
      {
        first: 0,
        end: cells,
        effects: [
          store(at(widths), width),
          store(at(mids), mid),
          store(at(inverses), over(1, mid)),
          store(at(rises), plus(rise(state.u), rise(change.u))),
          sumInto(tangle, root(width)),
        ],
      },
      {
        ...inner,
        effects: [
          store(at(slope), times(plus(across(state.u), half(across(change.u))), inverse)),
          store(at(carry), times(half(at(change.x)), inverse)),
        ],
      },
      {
        first: 0,
        end: cells + 1,
        effects: [
          store(at(v), minus(at(change.u), times(at(slope), at(change.x)))),
          store(at(g), fluxOf(equation, middle(0))),
        ],
      },
      ...monitor.passes,
      {
        ...inner,
        effects: [
          store(at(this.residuals, 0, 2), ofWave),
          store(at(this.residuals, 1, 2), minus(smoothing, minus(share(0), share(-1)))),
        ],
      },
    ]);

    const [wave, mesh] = [new Row(0), new Row(1)];
    for (const m of [-1, 0, 1]) {
      const own = Math.min(m, 0);
      const weight =
        m === 0 ? plus(both, times(2 * mu, plus(at(inverses, -1), at(inverses)))) : times(-2 * mu, at(inverses, own));
      const carried = times(weight, at(carry, m));
      const sloped = times(carried, at(slope, m));
      wave.add(m, weight, negated(times(weight, at(slope, m))));
      wave.add(m - 1, carried, negated(sloped));
      wave.add(m + 1, negated(carried), sloped);
      if (m === 0) continue;
      const bent = times(mu, bend(own), at(inverses, own));
      wave.add(m, times(m / 2, span, plus(a, times(eps, power(middle(m), p)))), plus(times(m / 2, unforced), bent));
      wave.add(0, 0, negated(bent));
      mesh.add(m, 0, minus(times(-tau * alpha, gain), at(onCells, own)));
    }
    mesh.add(0, 0, plus(times(drag, gain), at(onCells, -1), at(onCells)));
    for (let m = -2; m <= 2; m++) {
      const weight = minus(times(SMOOTHING[m + 3], at(widths, -1)), times(SMOOTHING[m + 2], at(widths)));
      const [ofU, ofMove] = [monitor.byRise, monitor.byWidth].map((slopes) => times(weight, at(slopes, m + 1)));
      mesh.add(m - 1, negated(ofU), ofMove);
      mesh.add(m + 1, ofU, negated(ofMove));
    }
    const { entries, size } = this.jacobian;
    for (const row of [0, 1, size - 2, size - 1]) entries[row * WIDTH + HALF_WIDTH] = 1;
    this.fillJacobian = workspace.passes([wave, mesh].map((row) => ({ ...inner, effects: row.storedIn(entries) })));
  }

  /** The step runs from t to t + span. */
  begin(t: number, span: number, gain: number): void {
    this.t = t;
    this.numbers[0] = span;
    this.numbers[1] = gain;
  }

  /** Fills `residuals`. Returns the first cell that the change turns inside out, or −1. */
  evaluate(): number {
    const { state, change, forcing, numbers, residuals } = this;
    const { source } = this.problem;
    for (let i = 1; source && i < forcing.length - 1; i++)
      forcing[i] = numbers[0] * source(state.x[i] + change.x[i] / 2, this.t + numbers[0] / 2);
    residuals.fill(0, 0, 2).fill(0, -2);
    this.fillResiduals();
    return Number.isNaN(numbers[2]) ? this.widths.findIndex((width) => !(width > 0)) : -1;
  }

  /**
   * Factors the Jacobian at the change that was evaluated last. It leaves out the slope of the source and the one-sided
   * smoothing at the ends, which costs iterations, not accuracy.
   */
  factor(): void {
    this.fillJacobian();
    this.jacobian.factor();
  }
}

/** The residual and the Jacobian of one moving-mesh step. The scheme's file states the equations. */
import { BandedSolver } from '../../../numerics/banded/solver.js';
import { integerPower } from '../../../numerics/vectors.js';
import type { Problem } from '../../scheme.js';
import { flux } from '../flux-form.js';
import { Monitor } from './monitor.js';

export interface MeshParameters {
  readonly lambda: number;
  readonly tau: number;
  readonly alpha: number;
}

/** Vectors hold the change of u at node i at 2i, and its move at 2i + 1. A mesh row reaches three nodes each way. */
const HALF_WIDTH = 7;
/** The share in a cell's monitor of the Q at the four nodes around it, with a zero on each side. */
const SMOOTHING = Float64Array.of(0, 1 / 8, 3 / 8, 3 / 8, 1 / 8, 0);

export class StepEquations {
  readonly jacobian: BandedSolver;
  /** The step runs from t to t + span. The mesh speed at its end is gain · move − memory. */
  t = 0;
  span = 0;
  gain = 0;
  readonly memory: Float64Array;
  private readonly monitor: Monitor;
  /** Of each cell, at the end and in the middle of the step. */
  private readonly widths: Float64Array;
  private readonly rises: Float64Array;
  private readonly midWidths: Float64Array;
  /** At each node, in the middle of the step: u_x, the change of u at fixed x, the flux, and span · source. */
  private readonly slope: Float64Array;
  private readonly v: Float64Array;
  private readonly g: Float64Array;
  private readonly forcing: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly mesh: MeshParameters,
    private readonly x: Float64Array,
    private readonly u: Float64Array,
  ) {
    const { cells } = problem.grid;
    this.jacobian = new BandedSolver(2 * (cells + 1), HALF_WIDTH);
    this.monitor = new Monitor(cells, mesh.lambda);
    [this.widths, this.rises, this.midWidths] = [0, 1, 2].map(() => new Float64Array(cells));
    [this.slope, this.v, this.g, this.forcing, this.memory] = [0, 1, 2, 3, 4].map(() => new Float64Array(cells + 1));
  }

  /** Returns the first cell that `change` turns inside out, or −1 after writing the residual to `out`. */
  residual(change: Float64Array, out: Float64Array): number {
    const { x, u, widths, rises, midWidths, slope, v, g, forcing, memory, span, gain } = this;
    const { equation, source } = this.problem;
    const cells = widths.length;
    for (let i = 0; i < cells; i++) {
      const stretch = change[2 * i + 3] - change[2 * i + 1];
      widths[i] = x[i + 1] - x[i] + stretch;
      if (!(widths[i] > 0)) return i;
      midWidths[i] = widths[i] - stretch / 2;
      rises[i] = u[i + 1] - u[i] + (change[2 * i + 2] - change[2 * i]);
    }
    for (let i = 1; i < cells; i++) {
      const rise = u[i + 1] - u[i - 1] + (change[2 * i + 2] - change[2 * i - 2]) / 2;
      slope[i] = rise / (midWidths[i - 1] + midWidths[i]);
      if (source) forcing[i] = span * source(x[i] + change[2 * i + 1] / 2, this.t + span / 2);
    }
    for (let i = 0; i <= cells; i++) {
      v[i] = change[2 * i] - slope[i] * change[2 * i + 1];
      g[i] = flux(equation, u[i] + change[2 * i] / 2);
    }
    this.monitor.update(widths, rises);
    const q = this.monitor.onCells;
    const { tau, alpha } = this.mesh;
    const drag = 1 / (cells * cells);
    let behind = (v[1] - v[0]) / midWidths[0];
    for (let i = 1; i < cells; i++) {
      const ahead = (v[i + 1] - v[i]) / midWidths[i];
      const inertia = (midWidths[i - 1] + midWidths[i]) * (v[i] - forcing[i]) - 2 * equation.mu * (ahead - behind);
      out[2 * i] = inertia + span * (g[i + 1] - g[i - 1]);
      behind = ahead;
      const speed = gain * change[2 * i + 1] - memory[i];
      const around = gain * (change[2 * i - 1] + change[2 * i + 3]) - memory[i - 1] - memory[i + 1];
      const pull = q[i] * widths[i] - q[i - 1] * widths[i - 1];
      out[2 * i + 1] = tau * (drag * speed - alpha * (around - 2 * speed)) - pull;
    }
    return -1;
  }

  /**
   * Factors the Jacobian at the `change` of the last residual. The ends are given, so their rows are the identity. It
   * leaves out the slope of the source and the one-sided smoothing at the ends, which costs iterations, not accuracy.
   */
  factor(change: Float64Array): void {
    const { entries, width, size } = this.jacobian;
    entries.fill(0);
    for (const row of [0, 1, size - 2, size - 1]) entries[row * width + HALF_WIDTH] = 1;
    for (let i = 1; i < this.widths.length; i++) {
      this.waveRow(i, change);
      this.meshRow(i);
    }
    this.jacobian.factor();
  }

  private waveRow(i: number, change: Float64Array): void {
    const { u, v, slope, midWidths } = this;
    const { entries, width } = this.jacobian;
    const { a, mu, eps, p } = this.problem.equation;
    // The column of u at node i + m is at centre + 2m, and that of its move follows it.
    const centre = 2 * i * width + HALF_WIDTH;
    for (let m = -1; m <= 1; m++) {
      const j = i + m;
      const at = centre + 2 * m;
      const across = midWidths[m < 0 ? j : i];
      const weight =
        m === 0 ? (midWidths[i - 1] + across) * (1 + (2 * mu) / (midWidths[i - 1] * across)) : (-2 * mu) / across;
      entries[at] += weight;
      entries[at + 1] -= weight * slope[j];
      if (j > 0 && j < midWidths.length) {
        const carried = (weight * change[2 * j + 1]) / (2 * (midWidths[j - 1] + midWidths[j]));
        entries[at - 2] += carried;
        entries[at - 1] -= carried * slope[j];
        entries[at + 2] -= carried;
        entries[at + 3] += carried * slope[j];
      }
      if (m === 0) continue;
      const bend = (m * mu * (v[j] - v[i])) / (across * across);
      entries[at] += (m * this.span * (a + eps * integerPower(u[j] + change[2 * j] / 2, p))) / 2;
      entries[at + 1] += (m * (v[i] - this.forcing[i])) / 2 + bend;
      entries[centre + 1] -= bend;
    }
  }

  private meshRow(i: number): void {
    const { widths, gain } = this;
    const { entries, width } = this.jacobian;
    const { slope, atNodes, onCells } = this.monitor;
    const { lambda, tau, alpha } = this.mesh;
    const cells = widths.length;
    // The column of the move of node i + m is at centre + 2m, and that of its u comes before it.
    const centre = (2 * i + 1) * width + HALF_WIDTH;
    entries[centre - 2] = -tau * alpha * gain - onCells[i - 1];
    entries[centre] = tau * gain * (1 / (cells * cells) + 2 * alpha) + onCells[i - 1] + onCells[i];
    entries[centre + 2] = -tau * alpha * gain - onCells[i];
    for (let j = Math.max(1, i - 2); j <= Math.min(cells - 1, i + 2); j++) {
      const m = j - i;
      const weight = SMOOTHING[m + 3] * widths[i - 1] - SMOOTHING[m + 2] * widths[i];
      const steepen = (weight * lambda * slope[j]) / (atNodes[j] * (widths[j - 1] + widths[j]));
      const at = centre + 2 * m;
      entries[at - 3] -= steepen;
      entries[at - 2] += steepen * slope[j];
      entries[at + 1] += steepen;
      entries[at + 2] -= steepen * slope[j];
    }
  }
}

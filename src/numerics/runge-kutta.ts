import { combine } from './vectors.js';
import type { Workspace } from './wasm/workspace.js';

/** Writes u′ at time t into `out`. */
export type Rate = (u: Float64Array, t: number, out: Float64Array) => void;

/** The largest |ω| dt at which the classical method damps u′ = iωu. */
export const RK4_REACH = 2 * Math.SQRT2;

/** The classical fourth-order Runge–Kutta method. The function that it returns advances u from t to t + dt. */
export function rungeKutta4(u: Float64Array, dt: number, rate: Rate, workspace?: Workspace): (t: number) => void {
  const [slope, stage, total] = [0, 1, 2].map(() => workspace?.zeros(u.length) ?? new Float64Array(u.length));
  function gather(weight: number, reach: number): void {
    combine(total, 1, total, weight, slope);
    combine(stage, 1, u, reach, slope);
  }
  return (t) => {
    total.fill(0);
    rate(u, t, slope);
    gather(1, dt / 2);
    rate(stage, t + dt / 2, slope);
    gather(2, dt / 2);
    rate(stage, t + dt / 2, slope);
    gather(2, dt);
    rate(stage, t + dt, slope);
    combine(total, 1, total, 1, slope);
    combine(u, 1, u, dt / 6, total);
  };
}

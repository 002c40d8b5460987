import { store } from './loops/pass.js';
import { at, cell, plus, times } from './loops/sequence.js';
import type { Workspace } from './wasm/workspace.js';

/** The right-hand side of u′ = f(u, t), on arrays of its own. */
export interface Rate {
  readonly stage: Float64Array;
  readonly slope: Float64Array;
  /** Writes f(stage, t) into `slope`. */
  evaluate(t: number): void;
}

/** The largest |ω| dt at which the classical method damps u′ = iωu. */
export const RK4_REACH = 2 * Math.SQRT2;

/** The classical fourth-order Runge–Kutta method. The function that it returns advances u from t to t + dt. */
export function rungeKutta4(workspace: Workspace, u: Float64Array, dt: number, rate: Rate): (t: number) => void {
  const { stage, slope } = rate;
  const [total, reach] = [workspace.zeros(u.length), workspace.zeros(1)];
  const toStage = store(at(stage), plus(at(u), times(cell(reach, 0), at(slope))));
  const begin = workspace.loop(u.length, store(at(total), at(slope)), toStage);
  const gather = workspace.loop(u.length, store(at(total), plus(at(total), times(2, at(slope)))), toStage);
  const finish = workspace.loop(u.length, store(at(u), plus(at(u), times(dt / 6, plus(at(total), at(slope))))));
  return (t) => {
    stage.set(u);
    rate.evaluate(t);
    reach[0] = dt / 2;
    begin();
    rate.evaluate(t + dt / 2);
    gather();
    rate.evaluate(t + dt / 2);
    reach[0] = dt;
    gather();
    rate.evaluate(t + dt);
    finish();
  };
}

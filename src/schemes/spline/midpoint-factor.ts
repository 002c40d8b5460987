import { plus } from '../../numerics/loops/sequence.js';
import type { ClosedSystem } from './closed-system.js';
import type { CrankNicolson } from './crank-nicolson.js';
import { speedAt } from './nonlinear.js';

/**
 * Crank–Nicolson with the nonlinear term as Z times the time mean of U_x, where Z = eps ((U^n + V)/2)^p and V, the space's
 * level, is the latest estimate of U^{n+1}. `valueWeights` give each row's U. At the nodes, the limit of the iteration is
 * the implicit midpoint rule.
 */
export function midpointFactor(linear: CrankNicolson, valueWeights: Float64Array): ClosedSystem {
  const { space } = linear;
  const halves = valueWeights.map((weight) => weight / 2);
  const mean = plus(linear.ofOldLevel(halves), space.around(halves, space.level));
  return linear.system({ speed: speedAt(space.problem.equation, mean) });
}

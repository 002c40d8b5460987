import type { Equation } from '../../equations/family.js';
import type { WeightTable } from '../../numerics/rbf/weights.js';
import { RK4_REACH } from '../../numerics/runge-kutta.js';
import type { Differences } from './options.js';

/** The largest stable dt for the linear part, from the symbols of the centred stencils. */
export function largestStep({ a, b, c, mu }: Equation, { first, second }: Omit<Differences, 'notices'>): number {
  const half = first.length >> 1;
  const symbol = (table: WeightTable, wave: (angle: number) => number, angle: number): number =>
    table[half].reduce((total, weight, k) => total + weight * wave((k - half) * angle), 0);
  let fastest = 0;
  // The angles shrink geometrically: on a fine grid the fastest wave is long beside h.
  for (let angle = Math.PI; angle > 1e-7; angle *= 0.99) {
    const bend = symbol(second, Math.cos, angle);
    const frequency = (symbol(first, Math.sin, angle) * (a + b * bend)) / (1 - mu * bend + c * bend * bend);
    fastest = Math.max(fastest, Math.abs(frequency));
  }
  return RK4_REACH / fastest;
}

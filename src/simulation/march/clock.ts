import { toDigits } from '../../support/numbers.js';

export type Clock = 'counted' | 'accumulated';

/** The steps taken to reach time t. An accumulated clock adds dt while it reads less than t, and may overshoot. */
export function stepsTo(t: number, dt: number, clock: Clock = 'counted'): number {
  if (clock === 'counted') return Math.round(t / dt);
  let steps = 0;
  for (let reading = 0; reading < t; reading += dt) steps++;
  return steps;
}

/** steps · dt without the binary round-off that would print 0.30000000000000004. */
export function timeAt(steps: number, dt: number): number {
  return toDigits(steps * dt, 15);
}

export function isWhole(ratio: number): boolean {
  return Math.abs(ratio - Math.round(ratio)) <= 1e-9 * ratio;
}

/** What a user should be told about how a case was fitted to the grid and the steps. */
import type { Case } from '../../equations/case.js';
import { maxAbs } from '../../numerics/vectors.js';
import type { Grid, Problem } from '../../schemes/scheme.js';
import { isWhole, stepsTo, timeAt } from '../march/clock.js';

/** The share of the wave's height at an end from which the end, not the scheme, may set the error. */
export const TOUCHING = 1e-3;

export function fitNotices(spec: Pick<Case, 'h' | 'dt' | 'times'>, grid: Grid): string[] {
  const notices: string[] = [];
  if (!isWhole((grid.right - grid.left) / spec.h)) {
    notices.push(`h = ${spec.h} does not divide the domain; the run used ${grid.cells} cells of h = ${grid.h}.`);
  }
  for (const t of spec.times.filter((time) => !isWhole(time / spec.dt))) {
    const nearest = timeAt(stepsTo(t, spec.dt), spec.dt);
    notices.push(`t = ${t} is not a multiple of dt = ${spec.dt}; the sample is at the nearest step, t = ${nearest}.`);
  }
  return notices;
}

export function setUpNotices(spec: Case, { grid, u0, profile, motion, boundary, ends }: Problem): string[] {
  const notices = fitNotices(spec, grid);
  if (ends !== 'held') return notices;
  const height = maxAbs(u0);
  for (const side of ['left', 'right'] as const) {
    const gap = (t: number): number => Math.abs(profile(grid[side], t) - boundary[side]);
    const t = (motion === 'none' ? [0] : [0, ...spec.times]).find((time) => gap(time) > TOUCHING * height);
    if (t === undefined) continue;
    notices.push(
      `At t = ${t} the wave is ${gap(t).toPrecision(2)} from the boundary value at the ${side} end, ` +
        'so the results depend on the treatment of that end. Widen the domain to avoid this.',
    );
  }
  return notices;
}

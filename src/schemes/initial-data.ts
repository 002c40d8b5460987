import type { Problem } from './scheme.js';

/**
 * The initial data at any points of the domain, for a scheme whose nodes are not the grid's: the case's formula, plus
 * whatever `u0` adds to it, interpolated linearly.
 */
export function initialDataAt({ grid, u0, profile }: Problem, points: Float64Array): Float64Array {
  const added = (node: number): number => u0[node] - profile(grid.x[node], 0);
  return points.map((x) => {
    const position = (x - grid.left) / grid.h;
    const cell = Math.max(0, Math.min(grid.cells - 1, Math.floor(position)));
    const share = position - cell;
    return profile(x, 0) + ((1 - share) * added(cell) + share * added(cell + 1));
  });
}

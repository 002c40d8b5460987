import { InputError } from '../support/errors.js';

export const LIMITS = { fewestCells: 8, nodes: 4_194_305, steps: 10_000_000, nodeSteps: 1e11 } as const;

const grouped = (count: number): string => (count < 1e10 ? count.toLocaleString('en-US') : count.toExponential(1));

/** Refuses a run that is too small to mean anything, or would exhaust memory or take many hours. */
export function checkSize(cells: number, steps: number): void {
  if (cells < LIMITS.fewestCells) {
    throw new InputError(`h is too large: the domain must hold at least ${LIMITS.fewestCells} cells, not ${cells}`);
  }
  const sizes = [
    [cells + 1, LIMITS.nodes, 'nodes', 'h'],
    [steps, LIMITS.steps, 'steps', 'dt'],
    [(cells + 1) * steps, LIMITS.nodeSteps, 'nodes × steps', 'h or dt'],
  ] as const;
  for (const [size, limit, unit, remedy] of sizes) {
    if (size <= limit) continue;
    throw new InputError(`the case needs ${grouped(size)} ${unit}; the limit is ${grouped(limit)}. Raise ${remedy}.`);
  }
}

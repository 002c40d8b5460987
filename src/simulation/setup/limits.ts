import { InputError } from '../../support/errors.js';

const LIMITS = { fewestCells: 8, nodes: 4_194_305, steps: 10_000_000, nodeSteps: 1e11 } as const;

/** A field's solver diagonalises a dense matrix over one axis, and keeps some fifty numbers a node. */
const FIELD_LIMITS = { side: 1025, nodes: 1025 ** 2, nodeSteps: 1e10 } as const;

const grouped = (count: number): string => (count < 1e10 ? count.toLocaleString('en-US') : count.toExponential(1));

type Size = readonly [size: number, limit: number, unit: string, remedy: string];

/** Refuses a run that is too small to mean anything, or would exhaust memory or take many hours. */
export function checkSize(cells: number, steps: number): void {
  if (cells < LIMITS.fewestCells) {
    throw new InputError(`h is too large: the domain must hold at least ${LIMITS.fewestCells} cells, not ${cells}`);
  }
  refuseExcess([
    [cells + 1, LIMITS.nodes, 'nodes', 'h'],
    [steps, LIMITS.steps, 'steps', 'dt'],
    [(cells + 1) * steps, LIMITS.nodeSteps, 'nodes × steps', 'h or dt'],
  ]);
}

/** The same for a field with that many cells along each axis. */
export function checkFieldSize(cells: number, dimensions: number, steps: number): void {
  const nodes = (cells + 1) ** dimensions;
  refuseExcess([
    [cells + 1, FIELD_LIMITS.side, 'nodes along an axis', 'h'],
    [nodes, FIELD_LIMITS.nodes, 'nodes', 'h'],
    [nodes * steps, FIELD_LIMITS.nodeSteps, 'nodes × steps', 'h or dt'],
  ]);
  checkSize(cells, steps);
}

function refuseExcess(sizes: readonly Size[]): void {
  for (const [size, limit, unit, remedy] of sizes) {
    if (size <= limit) continue;
    throw new InputError(`the case needs ${grouped(size)} ${unit}; the limit is ${grouped(limit)}. Raise ${remedy}.`);
  }
}

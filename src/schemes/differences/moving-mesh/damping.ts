import { store } from '../../../numerics/loops/pass.js';
import { at, minus, over, plus, type Sequence, stencil, times } from '../../../numerics/loops/sequence.js';
import type { Workspace } from '../../../numerics/wasm/workspace.js';
import type { Nodal } from './equations.js';

/** The share of its gap by which a node may be pulled; 3/8 would remove a sawtooth in one step. */
const STRONGEST = 1 / 4;
const NEIGHBOURS = [-2, -1, 1, 2];
const SAWTOOTH = [1, -4, 6, -4, 1].map((weight) => weight / 16);

/** How far u at a node lies from the cubic through its four neighbours. */
function gapOf({ x, u }: Nodal): Sequence {
  const terms = NEIGHBOURS.map((j) => {
    const from = (node: number): Sequence[] =>
      NEIGHBOURS.filter((k) => k !== j).map((k) => minus(at(x, node), at(x, k)));
    return over(times(at(u, j), ...from(0)), times(...from(j)));
  });
  return minus(at(u), plus(...terms));
}

/**
 * Centred differences do not see a sawtooth in u, and on a mesh that follows a steep wave one grows until the mesh
 * tangles. This takes out the sawtooth in each node's gap, in proportion to the cells that the node has just crossed.
 * A smooth u changes at the rate O(h⁷).
 */
export function sawtoothDamper(workspace: Workspace, state: Nodal, moves: Float64Array, strength: number): () => void {
  const { x, u } = state;
  const [gaps, teeth] = [0, 1].map(() => workspace.zeros(x.length));
  const measure = workspace.passes([
    { first: 2, end: x.length - 2, effects: [store(at(gaps), gapOf(state))] },
    { first: 4, end: x.length - 4, effects: [store(at(teeth), stencil(SAWTOOTH, gaps, -2))] },
  ]);
  return () => {
    measure();
    for (let i = 4; i < x.length - 4; i++)
      u[i] -= Math.min(STRONGEST, (strength * Math.abs(moves[i])) / (x[i + 1] - x[i - 1])) * teeth[i];
  };
}

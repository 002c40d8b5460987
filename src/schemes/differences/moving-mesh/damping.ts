/** The share of its gap by which a node may be pulled; 3/8 would remove a sawtooth in one step. */
const STRONGEST = 1 / 4;

/** How far u at node i lies from the cubic through its four neighbours. */
function gap(x: Float64Array, u: Float64Array, i: number): number {
  let cubic = 0;
  for (let j = i - 2; j <= i + 2; j++) {
    if (j === i) continue;
    let above = u[j];
    let below = 1;
    for (let k = i - 2; k <= i + 2; k++) {
      if (k === i || k === j) continue;
      above *= x[i] - x[k];
      below *= x[j] - x[k];
    }
    cubic += above / below;
  }
  return u[i] - cubic;
}

/**
 * Centred differences do not see a sawtooth in u, and on a mesh that follows a steep wave one grows until the mesh
 * tangles. This takes out the sawtooth in each node's gap, in proportion to the cells that the node has just crossed.
 * A smooth u changes at the rate O(h⁷). The move of node i is at change[2i + 1]; `gaps` is workspace.
 */
export function dampSawtooth(
  x: Float64Array,
  u: Float64Array,
  change: Float64Array,
  strength: number,
  gaps: Float64Array,
): void {
  for (let i = 2; i < x.length - 2; i++) gaps[i] = gap(x, u, i);
  for (let i = 4; i < x.length - 4; i++) {
    const sawtooth = (6 * gaps[i] - 4 * (gaps[i - 1] + gaps[i + 1]) + gaps[i - 2] + gaps[i + 2]) / 16;
    u[i] -= Math.min(STRONGEST, (strength * Math.abs(change[2 * i + 1])) / (x[i + 1] - x[i - 1])) * sawtooth;
  }
}

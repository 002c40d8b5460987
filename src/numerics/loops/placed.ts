import type { Workspace } from '../wasm/workspace.js';

/** A copy that the workspace's loops can work on. */
export function placed(workspace: Workspace, values: ArrayLike<number>): Float64Array {
  const copy = workspace.zeros(values.length);
  copy.set(values);
  return copy;
}

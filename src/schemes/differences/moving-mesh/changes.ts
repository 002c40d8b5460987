/** The loops over the change of u and x in a moving-mesh step. */
import { largestInto, store, sumInto } from '../../../numerics/loops/pass.js';
import { at, cell, minus, plus, times } from '../../../numerics/loops/sequence.js';
import type { Workspace } from '../../../numerics/wasm/workspace.js';
import type { Nodal, StepEquations } from './equations.js';

const PARTS = ['u', 'x'] as const;

export interface ChangeLoops {
  /** The memory becomes `recalled` times the last move, and the change ofLast · last − ofOlder · older. */
  extrapolate(recalled: number, ofLast: number, ofOlder: number): void;
  /** Subtracts the solved residuals. Returns their size, as a share of the height of u or of that length. */
  correct(length: number): number;
  /** Adds the change to the state, and makes it the last one. */
  commit(): void;
}

export function changeLoops(
  workspace: Workspace,
  { memory, residuals }: StepEquations,
  state: Nodal,
  change: Nodal,
  last: Nodal,
  older: Nodal,
): ChangeLoops {
  const nodes = state.x.length;
  const [weights, sizes] = [workspace.zeros(3), workspace.zeros(5)];
  const extrapolate = workspace.loop(
    nodes,
    store(at(memory), times(cell(weights, 0), at(last.x))),
    ...PARTS.map((part) =>
      store(at(change[part]), minus(times(cell(weights, 1), at(last[part])), times(cell(weights, 2), at(older[part])))),
    ),
    largestInto(cell(sizes, 0), at(state.u)),
  );
  const updates = [at(residuals, 0, 2), at(residuals, 1, 2)];
  const corrected = PARTS.map((part, k) => minus(at(change[part]), updates[k]));
  const effects = [
    ...PARTS.map((part, k) => store(at(change[part]), corrected[k])),
    ...[corrected[0], ...updates].map((value, k) => largestInto(cell(sizes, 1 + k), value)),
    // The largest passes over a NaN.
    sumInto(cell(sizes, 4), plus(...updates)),
  ];
  const correct = workspace.passes([{ first: 1, end: nodes - 1, effects }]);
  return {
    extrapolate(recalled, ofLast, ofOlder) {
      weights[0] = recalled;
      weights[1] = ofLast;
      weights[2] = ofOlder;
      extrapolate();
    },
    correct(length) {
      correct();
      return Math.max(sizes[2] / (Math.max(sizes[0], sizes[1]) || 1), sizes[3] / length) + 0 * sizes[4];
    },
    commit: workspace.loop(
      nodes,
      ...PARTS.flatMap((part) => [
        store(at(state[part]), plus(at(state[part]), at(change[part]))),
        store(at(older[part]), at(last[part])),
        store(at(last[part]), at(change[part])),
      ]),
    ),
  };
}

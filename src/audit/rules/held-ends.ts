/** Where a table states the values at which u is held, and that its norms take in the ends, the error there is a floor. */
import { isError, isPosed } from './entries.js';
import { endErrors } from './problem.js';
import { type Fault, figure, nameOf, onStatedGrid, type Rule, shown } from './rule.js';

/** Nodes in single precision move the tail of a wave by less than this share. */
const MARGIN = 0.01;

export const heldEnds: Rule = {
  id: 'held-ends',
  statement: 'no error is smaller than the one at an end where u is held',
  apply({ entries }) {
    const checked = entries
      .filter(isPosed)
      .filter((entry) => isError(entry) && !entry.quoted && entry.problem.reference)
      .filter(({ settings: { t, boundary, sum } }) => t && typeof boundary === 'object' && sum === 'all-nodes');
    if (checked.length === 0) return 'the table does not state both its end values and a norm over all nodes';
    const faults = checked.flatMap((entry): Fault[] => {
      const [{ x, error }] = endErrors(entry.problem, entry.settings.t as number);
      const floor = error * (entry.quantity === 'L2' ? Math.sqrt(entry.problem.h) : 1);
      if (entry.range.high >= (1 - MARGIN) * floor) return [];
      const text =
        `${nameOf(entry)} = ${shown(entry)}, but the stated value at the end x = ${x} lies ${figure(error)} ` +
        `from the exact wave, which alone makes it ${figure(floor)}.`;
      return [{ severity: onStatedGrid(entry).severity, entries: [entry], size: floor / entry.value, text }];
    });
    return { checked, faults };
  },
};

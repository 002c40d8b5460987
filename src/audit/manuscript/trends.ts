/** Rules on how the errors fall. They need to know which columns are errors, and what the text claims. */
import type { Series } from '../../manuscript/roles/panel-fixture.js';
import { isCitation } from '../../manuscript/roles/sources.js';
import { logLogSlope } from '../../support/slope.js';
import type { Entry } from '../rules/entries.js';
import { type Fault, figure, nameOf, type Rule, shown } from '../rules/rule.js';
import { type Claim, claimFor } from './order-claims.js';

/** Below this, an error may be round-off, which does not fall. */
const ROUND_OFF = 1e-11;
/** An order is well below a claim if it lacks this much, and this share of it. */
const SHORT = { by: 0.4, share: 0.2 } as const;

interface Run {
  entry: Entry;
  step: number;
}

/** Each series from its coarsest run to its finest. */
function runsOf(all: readonly Series[], entries: readonly Entry[]): { refined: Series['refined']; runs: Run[] }[] {
  const byPlace = new Map(entries.map((entry) => [`${entry.row} ${entry.id}`, entry]));
  return all.flatMap(({ column, refined, runs: rows }) => {
    const runs = rows.flatMap(({ row, step }) => {
      const entry = byPlace.get(`${row} ${column}`);
      return entry ? [{ entry, step }] : [];
    });
    return runs.length > 1 ? [{ refined, runs: runs.sort((a, b) => b.step - a.step) }] : [];
  });
}

export function fallingErrors(series: readonly Series[]): Rule {
  return {
    id: 'falling-errors',
    statement: 'the errors fall as the grid is refined',
    apply({ entries }) {
      const all = runsOf(series, entries).map(({ runs }) => runs);
      if (all.length === 0) return 'no column of errors runs along h, dt or N';
      const faults = all.flatMap((runs) =>
        runs.slice(1).flatMap(({ entry, step }, i): Fault[] => {
          const { entry: coarse, step: before } = runs[i];
          const size = Math.abs(entry.value / coarse.value);
          if (size < 1 || Math.abs(entry.value) < ROUND_OFF) return [];
          const text =
            `${nameOf(entry)} ${size === 1 ? `stays at ${shown(entry)}` : `rises from ${shown(coarse)} to ${shown(entry)}`}, although the step shrinks by a factor of ` +
            `${figure(before / step)}. Another error may dominate here, such as that of a step which is held fixed.`;
          return [{ severity: 'note', entries: [entry], size, text }];
        }),
      );
      return { checked: all.flat().map(({ entry }) => entry), faults };
    },
  };
}

export function claimedOrder(series: readonly Series[], claims: readonly Claim[]): Rule {
  return {
    id: 'claimed-order',
    statement: 'the errors fall nearly as fast as the text claims',
    apply({ entries }) {
      const own = runsOf(series, entries).filter(
        ({ runs }) =>
          !isCitation(runs[0].entry.settings.source ?? '') &&
          runs.every(({ entry }) => Math.abs(entry.value) > ROUND_OFF),
      );
      // Two runs without a printed order are no study of convergence.
      const fewest = entries.some(({ quantity }) => quantity === 'order') ? 2 : 3;
      const studies = own.filter(({ runs }) => runs.length >= fewest);
      if (studies.length === 0) return 'no column of the own errors runs along h, dt or N';
      const measured = studies.flatMap(({ refined, runs }) => {
        // An order per unknown of an adapted mesh is not an order in h.
        const isAdapted = runs
          .slice(1)
          .every(({ step }, i) => runs[i].step / step > 2.05 && !Number.isInteger(runs[i].step / step));
        const claim = refined === 'unknown' && isAdapted ? undefined : claimFor(claims, refined);
        // The best pair counts, since a series may begin too coarse or end on a floor.
        const orders = runs
          .slice(1)
          .map((run, i) => logLogSlope([runs[i], run].map(({ step, entry }) => [step, entry.value])));
        const best = Math.max(...orders);
        const isShort = claim !== undefined && claim.order - best > Math.max(SHORT.by, SHORT.share * claim.order);
        return claim ? [{ claim, runs, best, at: orders.indexOf(best), isShort }] : [];
      });
      if (measured.length === 0) return 'the text claims no order for what the table refines';
      // A norm of a derivative is rightly lower than the claim, if another column meets it.
      const anyMeets = measured.some(({ isShort }) => !isShort);
      const faults = measured.flatMap(({ claim, runs, best, at, isShort }): Fault[] => {
        const [coarse, fine] = [runs[at], runs[at + 1]];
        if (!isShort || (anyMeets && (fine.entry.quantity === 'other' || fine.entry.quoted))) return [];
        const text =
          `${nameOf(fine.entry)} falls at order ${best.toFixed(2)} at best, from ${shown(coarse.entry)} to ${shown(fine.entry)} for steps in the ratio ` +
          `${figure(coarse.step / fine.step)}. The text says "${claim.words}".`;
        return [{ severity: 'note', entries: [fine.entry], size: claim.order - best, kind: claim.words, text }];
      });
      return { checked: measured.flatMap(({ runs }) => runs.map(({ entry }) => entry)), faults };
    },
  };
}

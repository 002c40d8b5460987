/** How far the cells that differ lie from what was computed. */
import { parsePrinted } from '../support/printed.js';
import { type Cell, differs, textOf } from './audit-result.js';

export interface Discrepancy {
  gap: number;
  /** The gap as a share of the printed value. */
  share: number;
  /** The larger of the two values over the smaller; infinite where one is zero or their signs differ. */
  factor: number;
  /** Whether the computed value lies above the printed one. */
  higher: boolean;
}

function missBetween(printed: number, value: number): Discrepancy {
  const gap = Math.abs(value - printed);
  const ratio = value / printed;
  const factor = ratio > 0 ? Math.max(ratio, 1 / ratio) : Number.POSITIVE_INFINITY;
  return { gap, share: gap / Math.abs(printed), factor, higher: value > printed };
}

/** Two infinite factors subtract to NaN, which leaves the choice to the gap. */
function nearerFirst(first: Discrepancy, second: Discrepancy): number {
  return first.factor - second.factor || first.gap - second.gap;
}

/** That of the nearer reading. Undefined for a cell that holds, is not tested, or has no computed value. */
export function missOf(cell: Cell): Discrepancy | undefined {
  const printed = parsePrinted(textOf(cell))?.value;
  if (!differs(cell) || printed === undefined) return undefined;
  const values = [cell.described, cell.tabulated].flatMap((reading) =>
    reading?.roundOff ? [] : (reading?.value ?? []),
  );
  return values.map((value) => missBetween(printed, value)).sort(nearerFirst)[0];
}

export interface DiscrepancyRange {
  least: Discrepancy;
  median: Discrepancy;
  largest: Discrepancy;
}

/** Over the misses that have a factor, if there are any. */
export function missRange(cells: readonly Cell[]): DiscrepancyRange | undefined {
  const all = cells.flatMap((cell) => missOf(cell) ?? []);
  const comparable = all.filter(({ factor }) => Number.isFinite(factor));
  const misses = (comparable.length > 0 ? comparable : all).sort(nearerFirst);
  const last = misses.length - 1;
  return last < 0 ? undefined : { least: misses[0], median: misses[Math.floor(last / 2)], largest: misses[last] };
}

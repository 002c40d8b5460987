/** The only bounds by which cells and tables are judged. */
import type { CellQuantity } from '../manuscript/fixture.js';
import type { Printed } from '../support/printed.js';

export type Verdict = 'exact' | 'close' | 'differs' | 'untested';

export const BOUNDS = {
  exactRelative: 1e-12,
  normRelative: 0.02,
  orderAbsolute: 0.05,
  otherRelative: 1e-5,
  /** The share of a table's cells that must hold. The rest are isolated misses, such as a misprinted digit. */
  tableShare: 0.85,
  /** One disturbed run is one sample of round-off. Another machine may move a value this many times as far. */
  noiseMultiple: 100,
} as const;

/** Keeps a difference of exactly one unit inside the bound, whichever way its binary form rounds. */
const SLACK = 1 + 1e-9;

export function holds(verdict: Verdict): boolean {
  return verdict === 'exact' || verdict === 'close';
}

/** `digits` counts the significant digits that agree, up to the number printed. */
export function judge(printed: Printed, value: number, quantity: CellQuantity): { verdict: Verdict; digits: number } {
  if (!Number.isFinite(value)) return { verdict: 'differs', digits: 0 };
  const gap = Math.abs(value - printed.value);
  const size = Math.abs(printed.value);
  if (gap <= exactBound(printed, quantity)) return { verdict: 'exact', digits: printed.digits };
  const digits = Math.max(0, Math.min(printed.digits - 1, Math.floor(Math.log10(size / gap))));
  if (gap <= BOUNDS.exactRelative * size) return { verdict: 'exact', digits };
  return { verdict: gap <= closeBound(size, quantity) ? 'close' : 'differs', digits };
}

/** A count is not rounded, so it has no last digit to be unsure of. */
function exactBound({ unit }: Printed, quantity: CellQuantity): number {
  return quantity === 'crest-count' ? 0 : unit * SLACK;
}

/** Whether round-off could carry the value between holding and differing. `noise` is how far it was seen to move it. */
export function hangsOnRoundOff(printed: Printed, value: number, noise: number, quantity: CellQuantity): boolean {
  const bound = Math.max(exactBound(printed, quantity), closeBound(Math.abs(printed.value), quantity));
  return BOUNDS.noiseMultiple * noise > Math.abs(Math.abs(value - printed.value) - bound);
}

function closeBound(size: number, quantity: CellQuantity): number {
  if (quantity === 'order') return BOUNDS.orderAbsolute;
  return size * (quantity === 'L2' || quantity === 'Linf' ? BOUNDS.normRelative : BOUNDS.otherRelative);
}

/** Whether a reading reproduces a table: nearly all of its tested cells hold, and at least half of each column. */
export function reproduces(tested: readonly { column: string; held: boolean }[]): boolean {
  const share = (cells: typeof tested): number => cells.filter(({ held }) => held).length / cells.length;
  const columns = [...new Set(tested.map(({ column }) => column))];
  return (
    share(tested) >= BOUNDS.tableShare &&
    columns.every((id) => share(tested.filter(({ column }) => column === id)) >= 0.5)
  );
}

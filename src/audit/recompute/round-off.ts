/** Takes the verdict from readings that round-off decides, as measured by a run from data disturbed in the last bit. */
import { filledPlaces, type TableFixture } from '../../manuscript/fixture.js';
import type { PoolOptions } from '../../simulation/workers/pool.js';
import { toDigits } from '../../support/numbers.js';
import { type Printed, parsePrinted } from '../../support/printed.js';
import { type AuditedTable, type Cell, differs, quantityAt, type Reading, textOf } from '../audit-result.js';
import { pinKey, readBaseline } from '../baseline.js';
import { hangsOnRoundOff } from '../verdict.js';
import { conclusionsOf } from './outcome.js';
import { planCell } from './reading.js';
import { RunPlan } from './run-plan.js';

type Recomputed = Omit<AuditedTable, 'rules'>;
type Name = 'described' | 'tabulated';

/** A value, and how far the disturbance moved it. */
type Sample = readonly [value: number | null, noise: number];
type Sampler = (cell: Cell, index: number, name: Name) => () => Sample | undefined;

/** A built-in paper was measured when its baseline was written, so that every machine marks the same cells. */
function fromBaseline(table: Recomputed): Sampler | undefined {
  const pins = readBaseline(table.paper).cells;
  if (Object.keys(pins).length === 0) return undefined;
  return (cell, _, name) => () => {
    const pin = pins[pinKey(table, cell, name)];
    return pin && [pin[1], pin[2]];
  };
}

/** Only a cell that differs is worth a further run. */
function fromRuns(fixture: TableFixture, disturbed: RunPlan): Sampler {
  const places = filledPlaces(fixture);
  return (cell, index, name) => {
    const value = cell[name]?.value;
    if (!differs(cell) || typeof value !== 'number') return () => undefined;
    const again = planCell(fixture, places[index], name === 'tabulated' ? (fixture.departures ?? []) : [], disturbed);
    return () => [value, toDigits(Math.abs((again()?.value ?? value) - value), 1)];
  };
}

function marked(table: Recomputed, cell: Cell, reading: Reading, [value, noise]: Sample = [null, 0]): Reading {
  const printed = parsePrinted(textOf(cell)) as Printed;
  if (value === null || !hangsOnRoundOff(printed, value, noise, quantityAt(table, cell).quantity)) return reading;
  return {
    value: reading.value,
    verdict: 'untested',
    digits: 0,
    reason: 'round-off decides the value',
    roundOff: noise,
  };
}

/** `tables` are the results of `planTable` for `fixtures`. One whose disturbed run was interrupted becomes undefined. */
export async function withRoundOff(
  tables: readonly (Recomputed | undefined)[],
  fixtures: readonly TableFixture[],
  options: PoolOptions,
): Promise<{ tables: (Recomputed | undefined)[]; incomplete?: string }> {
  const disturbed = new RunPlan(true);
  const planned = tables.map((table, i) => {
    if (!table) return undefined;
    const sampler = fromBaseline(table) ?? fromRuns(fixtures[i], disturbed);
    return table.cells.map((cell, index) => [sampler(cell, index, 'described'), sampler(cell, index, 'tabulated')]);
  });
  const incomplete = disturbed.cost() > 0 ? await disturbed.settle(options) : undefined;
  const judged = tables.map((table, i) => {
    const samples = planned[i];
    if (!table || !samples || (incomplete !== undefined && table.cells.some(differs))) return undefined;
    const cells = table.cells.map((cell, index) => ({
      ...cell,
      described: marked(table, cell, cell.described, samples[index][0]()),
      ...(cell.tabulated && { tabulated: marked(table, cell, cell.tabulated, samples[index][1]()) }),
    }));
    const { conjectured: _, diagnosis: __, ...rest } = table;
    return { ...rest, ...conclusionsOf(cells, fixtures[i]), cells };
  });
  return { tables: judged, incomplete };
}

/** What the verdicts of its cells say of a table. */
import type { Departure, TableFixture } from '../../manuscript/fixture.js';
import { counted } from '../../support/counted-nouns.js';
import {
  type AuditedTable,
  bestReading,
  type Cell,
  countHeld,
  differs,
  type Finding,
  isTested,
  type Outcome,
  type Reading,
} from '../audit-result.js';
import { holds, reproduces } from '../verdict.js';

type Conclusions = Pick<AuditedTable, 'outcome' | 'conjectured' | 'diagnosis' | 'counts' | 'findings'>;

function isRoundOff({ described, tabulated }: Cell): boolean {
  return described.roundOff !== undefined || tabulated?.roundOff !== undefined;
}

/** The best reading that owes nothing to a departure with a caveat. */
function firmReading(cell: Cell, departures: readonly Departure[]): Reading {
  const isConjectured = departures.some(
    ({ caveat, rows, columns }) =>
      caveat && (rows?.includes(cell.row) ?? true) && (columns?.includes(cell.column) ?? true),
  );
  return isConjectured ? cell.described : bestReading(cell);
}

export function conclusionsOf(
  cells: readonly Cell[],
  { departures = [], diagnosis }: Pick<TableFixture, 'departures' | 'diagnosis'>,
): Conclusions {
  // A cell that round-off decides has no verdict, but neither is it reproduced.
  const computed = cells.filter((cell) => isTested(cell) || isRoundOff(cell));
  const [described, firm, best] = [
    computed.map((cell) => cell.described),
    computed.map((cell) => firmReading(cell, departures)),
    computed.map(bestReading),
  ];
  const suffices = (readings: readonly Reading[]): boolean =>
    reproduces(readings.map(({ verdict }, i) => ({ column: computed[i].column, held: holds(verdict) })));

  let outcome: Outcome = 'does-not';
  if (computed.length === 0) outcome = 'untested';
  else if (suffices(described)) outcome = 'as-described';
  else if (suffices(best)) outcome = 'with-departures';
  const isOpen = outcome !== 'untested' && !suffices(firm);
  const conjectured = countHeld(best) - countHeld(firm);
  return {
    outcome,
    ...(isOpen && outcome === 'with-departures' && { conjectured: true }),
    ...(isOpen && diagnosis && { diagnosis }),
    counts: {
      tested: cells.filter(isTested).length,
      described: countHeld(described),
      best: countHeld(best),
      ...(conjectured > 0 && { conjectured }),
    },
    findings: findingsOn(cells),
  };
}

function findingsOn(cells: readonly Cell[]): Finding[] {
  const note = (rule: string, isMeant: (cell: Cell) => unknown, message: (chosen: Cell[]) => string): Finding[] => {
    const chosen = cells.filter(isMeant);
    if (chosen.length === 0) return [];
    return [
      { rule, severity: 'note', message: message(chosen), cells: chosen.map(({ row, column }) => ({ row, column })) },
    ];
  };
  const ofReadings = (['described', 'tabulated'] as const).flatMap((name) => [
    ...note(
      'divergence',
      (cell) => cell[name]?.diverged,
      ([first]) => `As ${name}, the run ${first[name]?.reason}.`,
    ),
    ...note(
      'round-off',
      (cell) => cell[name]?.roundOff,
      ({ length }) =>
        `As ${name}, round-off decides ${counted(length, 'cell')}: a change in the last bit of the initial data ` +
        'moves the computed values too far for a verdict.',
    ),
  ]);
  const differing = ({ length }: Cell[]): string =>
    `${counted(length, 'cell')} ${length === 1 ? 'differs' : 'differ'} from the recomputed value in every reading.`;
  return [...ofReadings, ...note('recomputation', differs, differing)];
}

/** A table as it was printed, with what became of each of its numbers. */
import { filledPlaces, type Place, type TableFixture } from '../../manuscript/fixture.js';
import { holdsNumber } from '../../manuscript/readers/grid.js';
import { groupBy } from '../../support/collections.js';
import { type AuditedTable, bestReading } from '../audit-result.js';
import type { Entry } from '../rules/entries.js';
import type { AppliedRule } from '../rules/index.js';
import type { CaseGuess, Coverage, ListedTable, Mark, ShownCell, ShownRow } from './manuscript-result.js';
import type { ReadTable, ResultsTable } from './read-tables.js';

const RANKS: readonly Mark[] = ['checked', 'unchecked', 'unread', 'note', 'error'];
/** A number that passes these alone may be anything, so it does not count as checked. */
const SAY_TOO_LITTLE = ['repeated-rows', 'exact-solution', 'invariant-definitions', 'boundary-error'];
const ABOUT_ERRORS = /\berrors?\b|\borders?\b|\brates?\b|convergence|accuracy/i;

const keyOf = ({ row, column }: Place): string => `${row} ${column}`;

function shownRows(
  { source, reading }: ReadTable,
  cellAt: (place: Place) => Omit<ShownCell, 'text'> | undefined,
): ShownRow[] {
  const body = typeof reading === 'string' ? new Set<number>() : reading.bodyRows;
  const first = source.rows.findIndex(({ cells }, i) => body.has(i) || (body.size === 0 && cells.some(holdsNumber)));
  const wide = source.rows.filter(({ cells }) => cells.length > 1);
  const used = new Set(wide.flatMap(({ cells }) => cells.flatMap((text, i) => (text === '' ? [] : [i]))));
  return source.rows.flatMap(({ cells }, row): ShownRow[] => {
    if (cells.every((text) => text === '')) return [];
    const shown = cells.flatMap((text, column) =>
      used.has(column) || cells.length === 1 ? [{ text, ...cellAt({ row, column }) }] : [],
    );
    return [{ cells: shown, ...((row < first || (first < 0 && row === 0)) && { header: true }) }];
  });
}

function whyUnchecked(entry: Entry, isPosed: boolean): string {
  const { id } = entry;
  const { quantity, untested, source, case: spec } = entry.settings;
  if (quantity === 'cpu-time') return 'no rule applies to a CPU time';
  if (quantity === 'order' || id.startsWith('order'))
    return `the orders cannot be followed${untested ? `: ${untested.split('. ')[0]}` : ''}`;
  if (quantity === 'other' && !id.startsWith('error')) return 'the column is not a quantity that the rules know';
  if (entry.value === 0) return 'a zero says nothing of its digits';
  if (quantity === 'other') return 'the errors have no order beside them, and no known norm';
  if (source !== undefined) return 'the number is quoted, and no known paper prints it for this set-up';
  return (
    untested ?? (isPosed || spec !== undefined ? 'no rule applies to it' : 'the rules for it need a case (--case)')
  );
}

export interface Judged {
  audited: AuditedTable;
  fixture: TableFixture;
  entries: readonly Entry[];
  applied: readonly AppliedRule[];
  guess?: CaseGuess;
  standing: string[];
}

/** The places that each rule looked at. */
function checkedBy({ audited, fixture, applied }: Judged): Map<string, Set<string>> {
  const telling = applied.filter(({ outcome }) => !SAY_TOO_LITTLE.includes(outcome.rule));
  const byRule = new Map(telling.map(({ outcome, checked }) => [outcome.rule, new Set(checked.map(keyOf))]));
  const places = filledPlaces(fixture);
  const recomputed = places.filter((_, i) => bestReading(audited.cells[i]).verdict !== 'untested');
  return byRule.set('recomputation', new Set(recomputed.map(keyOf)));
}

export function listedResults(table: ResultsTable, judged: Judged): ListedTable {
  const { origins, omissions } = table.reading.results;
  const { audited, fixture, entries } = judged;
  const byRule = checkedBy(judged);
  const checked = new Set([...byRule.values()].flatMap((keys) => [...keys]));
  const marks = new Map<string, Omit<ShownCell, 'text'>>();
  const mark = (origin: Place | undefined, added: Mark, finding?: number): void => {
    if (!origin) return;
    const { mark: known = added, findings = [] } = marks.get(keyOf(origin)) ?? {};
    const all = [...new Set([...findings, ...(finding === undefined ? [] : [finding])])];
    marks.set(keyOf(origin), {
      mark: RANKS[Math.max(RANKS.indexOf(known), RANKS.indexOf(added))],
      ...(all.length > 0 && { findings: all }),
    });
  };
  for (const entry of entries)
    mark(origins[entry.row][entry.column], checked.has(keyOf(entry)) ? 'checked' : 'unchecked');
  for (const { origin } of omissions) mark(origin, 'unread');
  for (const [i, { severity, rule, cells = [] }] of audited.findings.entries()) {
    for (const { row, column } of cells) {
      const origin = origins[row][fixture.columns.findIndex(({ id }) => id === column)];
      mark(origin, rule === 'recomputation' ? 'error' : severity, i);
    }
  }
  const reasons = [
    ...entries
      .filter((entry) => !checked.has(keyOf(entry)))
      .map((entry) => whyUnchecked(entry, judged.guess !== undefined)),
    ...omissions.map(({ reason }) => reason),
  ];
  const coverage: Coverage = {
    numbers: entries.length + omissions.length,
    checked: checked.size,
    byRule: [...byRule].flatMap(([rule, { size }]) => (size > 0 ? [{ rule, cells: size }] : [])),
    unchecked: groupBy(reasons, (reason) => reason).map((same) => ({ reason: same[0], cells: same.length })),
  };
  const isOrder = ({ quantity }: Entry): boolean => quantity === 'order';
  const missed = groupBy(entries.filter(isOrder), ({ id }) => id).filter(
    (column) => !column.some((entry) => byRule.get('orders')?.has(keyOf(entry))),
  );
  const doubts = missed.map(
    ([{ id }]) =>
      `No order of "${fixture.columns.find((column) => column.id === id)?.label ?? id}" could be set against two errors. Name the columns with --column.`,
  );
  return {
    ...heading(table),
    status: checked.size > 0 ? 'checked' : 'unchecked',
    doubts: [...table.reading.doubts, ...doubts],
    rows: shownRows(table, (place) => marks.get(keyOf(place))),
    notices: table.reading.notices,
    coverage,
    ...(judged.guess && { guess: judged.guess }),
    ...(judged.standing.length > 0 && { standing: judged.standing }),
  };
}

function heading({ id, source }: ReadTable): Pick<ListedTable, 'table' | 'caption' | 'location'> {
  return { table: id, ...(source.caption && { caption: source.caption }), location: source.location };
}

/** `fault` is why the audit of a table that was read failed. */
export function listedWithoutResults(table: ReadTable, fault?: string): ListedTable {
  const { reading, source } = table;
  const base = { ...heading(table), rows: shownRows(table, () => undefined), notices: [] };
  if (typeof reading !== 'string' && fault === undefined) {
    return { ...base, status: 'no-results', reason: reading.results as string, doubts: reading.doubts };
  }
  const reason = fault ?? (reading as string);
  const mayMatter = !source.caption || ABOUT_ERRORS.test(source.caption) || fault !== undefined;
  const doubt = `It may hold errors or orders, and is not checked: ${reason.replace(/\.$/, '')}. Save it as CSV, and audit that.`;
  return { ...base, status: 'unreadable', reason, doubts: mayMatter ? [doubt] : [] };
}

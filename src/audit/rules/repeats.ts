/** Runs with different parameters do not give the same digits, unless the parameters cannot matter. */
import { groupBy } from '../../support/collections.js';
import { definedColumns } from './definitions.js';
import { type Entry, isError, isInvariant, type PrintedTable, parametersOf } from './entries.js';
import { integralOf } from './integrals.js';
import { around, gap } from './interval.js';
import { endErrors } from './problem.js';
import { type Fault, figure, nameOf, type Rule } from './rule.js';

/** Fewer digits could agree by chance. */
const FEWEST_DIGITS = 6;

/** What one row prints of one run. */
export interface Line {
  readonly table: PrintedTable;
  readonly entries: readonly Entry[];
  /** Equal where one method prints the same number. */
  readonly keys: readonly string[];
}

const known = new WeakMap<PrintedTable, Line[]>();

/** Each table of a paper asks for those of all the others. */
export function linesOf(table: PrintedTable): Line[] {
  if (known.has(table)) return known.get(table) as Line[];
  const results = table.entries.filter((entry) => (isError(entry) || isInvariant(entry)) && entry.value !== 0);
  const lines = groupBy(results, (entry) => [entry.row, entry.method, parametersOf(entry)]).map((entries) => ({
    table,
    entries,
    keys: entries.map((entry) =>
      JSON.stringify([entry.method, entry.quantity, entry.value, isInvariant(entry) && entry.settings.t]),
    ),
  }));
  known.set(table, lines);
  return lines;
}

function runOf(entry: Entry): string {
  const { problem, settings } = entry;
  return JSON.stringify(typeof problem === 'string' ? parametersOf(entry) : [problem.key, settings.t, settings.points]);
}

function initialIntegral({ entries }: PrintedTable, entry: Entry): number | undefined {
  const column = definedColumns(entries).find((defined) => defined.entries.some((other) => other === entry));
  return column && typeof entry.problem !== 'string' ? integralOf(entry.problem, column.integrand).value : undefined;
}

/** Whether the change of parameters should have shown in the digits of this entry. */
function mustDiffer(entry: Entry, line: Line, twin: Entry, earlier: Line): boolean {
  const { problem, settings, range } = entry;
  if (isError(entry)) {
    const ends = typeof problem === 'string' ? [] : endErrors(problem, settings.t ?? 0);
    return !ends.some(({ error }) => gap(range, around(error, 1e-3 * error)) === 0);
  }
  const [own, other] = [initialIntegral(line.table, entry), initialIntegral(earlier.table, twin)];
  return (
    own !== undefined &&
    other !== undefined &&
    Math.abs(own - other) > 2 * (range.high - range.low) + 1e-4 * Math.abs(own)
  );
}

function faultOf(line: Line, earlier: Line): Fault[] {
  if (runOf(line.entries[0]) === runOf(earlier.entries[0])) return [];
  const shared = line.entries.flatMap((entry) => {
    const twins = earlier.entries.filter(({ quantity }) => quantity === entry.quantity);
    const twin = twins.find(({ id }) => id === entry.id) ?? twins[0];
    return twin ? [{ entry, twin, same: twin.value === entry.value }] : [];
  });
  const telling = shared.filter(({ entry, twin }) => mustDiffer(entry, line, twin, earlier));
  const digits = telling.reduce((total, { entry }) => total + entry.printed.digits, 0);
  if (digits < FEWEST_DIGITS || !telling.every(({ same }) => same)) return [];
  const entries = shared.flatMap(({ entry, same }) => (same ? [entry] : []));
  const difference = differenceOf(line.entries[0], earlier.entries[0]);
  // Two tables without a case may leave different things unsaid about one run.
  if (difference === '' && typeof line.entries[0].problem === 'string') return [];
  const table = earlier.table === line.table ? '' : `Table ${earlier.table.fixture.table}, `;
  const text =
    `every digit of ${entries.map(nameOf).join(', ')} repeats ${table}${earlier.entries[0].heading}, ` +
    `although ${difference || 'the set-up differs'}.`;
  return [{ severity: 'note', entries, kind: table, size: entries.length, text, wholeRow: true }];
}

function differenceOf(entry: Entry, other: Entry): string {
  const [now, before] = [entry, other].map(({ problem, settings: { t, h, dt, cells, points, equation } }) => ({
    ...(typeof problem === 'string'
      ? { ...equation, h, dt }
      : { ...problem.model.equation, h: problem.h, dt: problem.dt }),
    N: cells ?? points,
    t,
  })) as Record<string, number | undefined>[];
  const changes = Object.keys(now).flatMap((name) => {
    const [value, earlier] = [now[name], before[name]];
    if (value === undefined || earlier === undefined || value === earlier) return [];
    return [`${name} is ${figure(value, 6)} and not ${figure(earlier, 6)}`];
  });
  return changes.join(', ');
}

export const repeatedRows: Rule = {
  id: 'repeated-rows',
  statement: 'no row repeats one that has other parameters',
  apply(table, { siblings }) {
    const lines = siblings.flatMap(linesOf);
    const own = lines.filter((line) => line.table === table);
    if (own.length === 0 || lines.length < 2) return 'there are no two rows of errors or invariants';
    // The first line, for each time, in which a method printed each number.
    const printedIn = new Map<string, Line>();
    const faults = lines.flatMap((line) => {
      const { keys } = line;
      const candidates = new Set(keys.flatMap((key) => printedIn.get(key) ?? []));
      for (const key of keys) if (!printedIn.has(key)) printedIn.set(key, line);
      return line.table === table ? [...candidates].flatMap((earlier) => faultOf(line, earlier)).slice(0, 1) : [];
    });
    return { checked: own.flatMap(({ entries }) => entries), faults };
  },
};

import { builtInCaseNames, loadAnyCase } from '../../equations/case-file.js';
import { InputError } from '../../support/errors.js';
import { unknownName } from '../../support/suggest.js';
import type { LiteratureRow, LiteratureTable } from './comparison-result.js';
import { problemKey, roundedKey } from './problems.js';
import { literatureTables } from './tables.js';
import { isUserResult, nameOf } from './user-rows.js';

function find(tables: readonly LiteratureTable[], wanted: string): LiteratureTable {
  const named = tables.find(({ id }) => id === wanted);
  if (named) return named;
  if (!builtInCaseNames().includes(wanted) && !/[/\\]|\.json$/i.test(wanted)) {
    const ids = tables.map(({ id }) => id);
    throw unknownName('literature table', wanted, ids, '"--literature all --format terminal" shows them all.');
  }
  const key = problemKey(loadAnyCase(wanted));
  const posed = tables.find((table) => problemKey(table.case) === key);
  if (!posed) throw new InputError(`${wanted}: no table in these results is about this problem`);
  return posed;
}

/** Which rows to keep. */
export interface RowFilter {
  h?: number;
  dt?: number;
  times?: readonly number[] | 'all';
}

function narrowed(table: LiteratureTable, { h, dt, times }: RowFilter): LiteratureTable {
  // The user's rows may not know their step.
  const hasStep = (row: LiteratureRow, step: number | null, wanted?: number): boolean =>
    wanted === undefined || (step === null ? row.origin === 'user' : roundedKey(step) === roundedKey(wanted));
  const rows = table.rows
    .filter((row) => hasStep(row, row.h, h) && hasStep(row, row.dt, dt))
    .filter(({ t }) => times === undefined || times === 'all' || times.includes(t))
    .map((row) => (times === undefined ? row : { ...row, main: true }));
  return { ...table, rows };
}

/** Each of `wanted` is "all", a table's id, or any case that poses its problem. A table with no row left is dropped. */
export function chooseLiterature(
  results: readonly { kind: string }[],
  wanted: readonly string[],
  filter: RowFilter = {},
): LiteratureTable[] {
  const tables = literatureTables(results);
  const chosen = [...new Set(wanted.flatMap((name) => (name === 'all' ? tables : find(tables, name))))];
  if (chosen.length === 0) throw new InputError('no table in these results has errors or invariants for a known case');
  const kept = chosen.map((table) => narrowed(table, filter)).filter(({ rows }) => rows.length > 0);
  if (kept.length > 0) return kept;
  const known = (['h', 'dt', 't'] as const).map((name) => {
    const values = chosen.flatMap(({ rows }) => rows.flatMap((row) => row[name] ?? [])).sort((a, b) => a - b);
    return `${name} = ${[...new Set(values.map(roundedKey))].join(', ')}`;
  });
  throw new InputError(`no result has that grid and time; there are results for ${known.join('; ')}`);
}

/** The names of the user's runs and checks that stand in none of the tables. */
export function strayResults(results: readonly { kind: string }[], tables: readonly LiteratureTable[]): string[] {
  const keys = new Set(tables.map((table) => problemKey(table.case)));
  return results
    .filter(isUserResult)
    .filter((result) => !keys.has(problemKey(result.case)))
    .map((result) => `the ${result.kind} of ${nameOf(result)}`);
}

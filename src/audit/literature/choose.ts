import { builtInCaseNames, loadAnyCase } from '../../io/cases.js';
import { InputError } from '../../support/errors.js';
import { unknownName } from '../../support/suggest.js';
import { problemKey } from './problems.js';
import type { LiteratureTable } from './result.js';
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

/** Each of `wanted` is "all", a table's id, or any case that poses its problem. Only tables with one of the `times` stay. */
export function chooseLiterature(
  results: readonly { kind: string }[],
  wanted: readonly string[],
  times: readonly number[] | 'all' = 'all',
): LiteratureTable[] {
  const tables = literatureTables(results);
  const chosen = [...new Set(wanted.flatMap((name) => (name === 'all' ? tables : find(tables, name))))];
  if (chosen.length === 0) throw new InputError('no table in these results has errors or invariants for a known case');
  const timely = chosen.filter(({ rows }) => times === 'all' || rows.some(({ t }) => times.includes(t)));
  if (timely.length > 0) return timely;
  const known = new Set(chosen.flatMap(({ rows }) => rows.map(({ t }) => t)));
  throw new InputError(`no result is for t = ${times}; the times are ${[...known].sort((a, b) => a - b).join(', ')}`);
}

/** The names of the user's runs and checks that stand in none of the tables. */
export function strayResults(results: readonly { kind: string }[], tables: readonly LiteratureTable[]): string[] {
  const keys = new Set(tables.map((table) => problemKey(table.case)));
  return results
    .filter(isUserResult)
    .filter((result) => !keys.has(problemKey(result.case)))
    .map((result) => `the ${result.kind} of ${nameOf(result)}`);
}

/** Regroups an audit by problem, to give the comparison table that papers in the field print. */

import { builtInCase } from '../../equations/case-file.js';
import { INVARIANTS } from '../../equations/family.js';
import type { AnyCase } from '../../equations/field-case.js';
import { groupBy } from '../../support/collections.js';
import { type AuditResult, allTables } from '../audit-result.js';
import { definitionKey } from './columns.js';
import type { LiteratureColumn, LiteratureRow, LiteratureTable, Work } from './comparison-result.js';
import { type PrintedRow, printedRows } from './printed-rows.js';
import { changesFrom, originOf, problemKey, roundedKey } from './problems.js';
import { type Attributed, publishedRows } from './published.js';
import { isUserResult, type UserResult, userRows } from './user-rows.js';
import { bibliographyOf } from './works.js';

type Row = Omit<LiteratureRow, 'main'>;
type Sourced = PrintedRow & { work?: Work };

const QUANTITIES = ['L2', 'Linf', ...INVARIANTS];

/** The first of them, if several are as common. */
function commonest<Item>(items: readonly Item[]): Item {
  return groupBy(items, (item) => item).reduce((best, group) => (group.length > best.length ? group : best))[0];
}

function identityOf(printed: readonly Sourced[]): Pick<LiteratureTable, 'id' | 'title' | 'case'> {
  const [{ spec, base, printing }] = printed;
  const fitting = groupBy(printed, (row) => [row.printing, row.base]).flatMap(([row]) => row.base ?? []);
  const exact = [...new Set(fitting)].filter((name) => problemKey(builtInCase(name)) === problemKey(spec));
  if (exact.length > 0) {
    const id = commonest(fitting.filter((name) => exact.includes(name)));
    return { id, title: builtInCase(id).title ?? id, case: builtInCase(id) };
  }
  if (base === undefined) return { id: printing.paper, title: `The problem of ${printing.paper}`, case: spec };
  const { title = base } = builtInCase(base);
  const changes = changesFrom(builtInCase(base), spec);
  const words = changes.join(', ').replaceAll('=', ' = ') || 'other data';
  return {
    id: [base, ...(changes.length > 0 ? changes : ['changed'])].join(','),
    title: `${title}, but with ${words}`,
    case: spec,
  };
}

function withColumns(printed: readonly Sourced[], spec: AnyCase): [LiteratureColumn[], Attributed[]] {
  const columns = new Map<string, LiteratureColumn>();
  const keys = new Map<string, string>();
  const rows = printed.map((row) => {
    const numbers = row.numbers.map((number) => {
      const { definition } = number;
      const key = keys.get(JSON.stringify(definition)) ?? definitionKey(spec, definition);
      keys.set(JSON.stringify(definition), key);
      const twins = [...columns.values()].filter(({ quantity }) => quantity === definition.quantity).length;
      const column = columns.get(key) ?? {
        id: `${definition.quantity}${twins > 0 ? `-${twins + 1}` : ''}`,
        ...definition,
      };
      columns.set(key, column);
      return [column.id, number] as const;
    });
    return { ...row, numbers: new Map(numbers) };
  });
  const place = ({ quantity }: LiteratureColumn): number => QUANTITIES.indexOf(quantity);
  return [[...columns.values()].sort((first, second) => place(first) - place(second)), rows];
}

/** Each run in the order of its times, and the runs of a work together. */
function arranged(rows: readonly Row[], works: readonly Work[]): LiteratureRow[] {
  const runs = groupBy(rows, ({ origin, work, method, h, dt, domain }) =>
    roundedKey([origin === 'user', work, method, h, dt, domain]),
  ).map((run) => run.sort((first, second) => first.t - second.t));
  const rank = ([{ work }]: Row[]): number => works.findIndex(({ key }) => key === work);
  const ends = (run: Row[]): number => run[run.length - 1].t;
  const usualEnd = commonest(runs.map(ends));
  return runs
    .sort((first, second) => rank(first) - rank(second))
    .flatMap((run) => run.map((row) => ({ ...row, main: row.t === ends(run) || row.t === usualEnd })));
}

function tableOf(printed: readonly Sourced[], users: readonly UserResult[]): LiteratureTable {
  const identity = identityOf(printed);
  const origin = originOf(identity.case);
  const [columns, attributed] = withColumns(printed, identity.case);
  const works = [...new Set(printed.flatMap(({ work }) => work ?? []))].sort(
    (first, second) => (first.year ?? 1e4) - (second.year ?? 1e4) || (first.key < second.key ? -1 : 1),
  );
  const own = users.filter((result) => problemKey(result.case) === problemKey(identity.case));
  const rows = [...own.flatMap((result) => userRows(result, columns, origin)), ...publishedRows(attributed, origin)];
  return { ...identity, columns, rows: arranged(rows, works), works };
}

/** One table for each problem in the audits among `results`, with the runs and checks among them. Most works first. */
export function literatureTables(results: readonly { kind: string }[]): LiteratureTable[] {
  const audits = results.filter((result): result is AuditResult => result.kind === 'audit');
  const users = results.filter(isUserResult);
  const bibliography = bibliographyOf([
    ...new Map(audits.flatMap(({ papers }) => papers).map((paper) => [paper.id, paper])).values(),
  ]);
  const printed = audits
    .flatMap(allTables)
    .flatMap(printedRows)
    .map((row) => ({ ...row, work: bibliography.find(row.printing.paper, row.source) }))
    // A user's table names the methods that it quotes, but cites none.
    .filter(({ work, source }) => work !== undefined || source === undefined);
  const keys = new Map([...new Set(printed.map(({ spec }) => spec))].map((spec) => [spec, problemKey(spec)]));
  const tables = groupBy(printed, ({ spec }) => keys.get(spec)).map((group) => tableOf(group, users));
  return groupBy(tables, ({ id }) => id)
    .flatMap((twins) => twins.map((table, i) => (i === 0 ? table : { ...table, id: `${table.id},${i + 1}` })))
    .sort((first, second) => second.works.length - first.works.length || (first.id < second.id ? -1 : 1));
}

/** One result has one value, in the paper that computed it and in every paper that quotes it. */
import type { Citation, Paper } from '../fixture.js';
import { type Entry, groupBy, isError, isInvariant, isPosed, type PrintedTable } from './entries.js';
import { gap } from './interval.js';
import { type Context, columnName, type Fault, type Rule, shown } from './rule.js';

interface Printing {
  readonly table: PrintedTable;
  readonly entry: Entry;
}

const letters = (text = ''): string =>
  text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z]/g, '');

/** Some journals cite without titles, so a work is known by its authors' surnames and its year. */
function workOf({ authors, year, title }: Citation): string {
  return `${authors.map((name) => letters(name.split(' ').at(-1)))} ${year ?? letters(title)}`;
}

/** Indexes the papers' numbers by the work that computed them, the run and the quantity. */
export function quotationIndex(papers: readonly Paper[], tables: readonly PrintedTable[]): Context['elsewhere'] {
  const byId = new Map(papers.map((paper) => [paper.id, paper]));
  const citationOf = ({ table, entry: { settings } }: Printing): Citation => {
    const own = byId.get(table.paper) as Paper;
    const cited = settings.source === undefined ? undefined : own.references?.[settings.source];
    return cited ? (byId.get(cited.paper ?? '') ?? cited) : own;
  };
  const resultOf = (printing: Printing): string | undefined => {
    const { entry } = printing;
    if (!isPosed(entry) || !(isError(entry) || isInvariant(entry))) return undefined;
    return JSON.stringify([workOf(citationOf(printing)), entry.problem.key, entry.settings.t, entry.quantity]);
  };
  const all = tables.flatMap((table) => table.entries.map((entry) => ({ table, entry })));
  const printings = new Map(
    groupBy(all, (printing) => [resultOf(printing)]).map((group) => [resultOf(group[0]), group]),
  );
  printings.delete(undefined);
  return (table, entry) => {
    const { title } = citationOf({ table, entry });
    // The same authors may have written two works in one year.
    const isSameWork = (other: Citation): boolean => !title || !other.title || letters(title) === letters(other.title);
    const others = printings.get(resultOf({ table, entry })) ?? [];
    return others.filter((other) => other.table.paper !== table.paper && isSameWork(citationOf(other)));
  };
}

export const quotations: Rule = {
  id: 'quotations',
  statement: 'quoted results agree with their source and with other papers that quote them',
  apply(table, { elsewhere }) {
    const quoted = table.entries.filter((entry) => entry.quoted);
    if (quoted.length === 0) return 'the table quotes no results';
    const compared = quoted.map((entry) => ({ entry, others: elsewhere?.(table, entry) ?? [] }));
    const checked = compared.filter(({ others }) => others.length > 0);
    if (checked.length === 0) return 'no other built-in paper is known to print the same results';
    const faults = checked.flatMap(({ entry, others }): Fault[] => {
      const agrees = (other: Printing): boolean => gap(entry.range, other.entry.range) === 0;
      // A work may have several methods, so one agreeing number in a paper is enough. The source outranks the rest.
      const source = others.filter((other) => !other.entry.quoted);
      const witnesses = source.length > 0 ? source : others;
      const differing = witnesses.filter(
        ({ table: { paper } }) => !witnesses.some((other) => other.table.paper === paper && agrees(other)),
      );
      if (differing.length === 0) return [];
      const distance = (other: Printing): number => gap(entry.range, other.entry.range);
      const nearest = differing.reduce((best, other) => (distance(other) < distance(best) ? other : best));
      const { paper, fixture } = nearest.table;
      const text =
        `${columnName(entry)} is quoted as ${shown(entry)}; for the same set-up, Table ` +
        `${fixture.table} of ${paper} ${nearest.entry.quoted ? 'quotes it as' : 'itself has'} ${shown(nearest.entry)}.`;
      return [
        { severity: 'note', entries: [entry], kind: paper, size: distance(nearest) / Math.abs(entry.value), text },
      ];
    });
    return { checked: checked.map(({ entry }) => entry), faults };
  },
};

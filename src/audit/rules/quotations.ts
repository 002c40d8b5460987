/** One result has one value, in the paper that computed it and in every paper that quotes it. */
import type { Paper } from '../fixture.js';
import { type Entry, isError, isInvariant, isPosed, type PrintedTable } from './entries.js';
import { gap } from './interval.js';
import { type Context, type Fault, nameOf, type Rule, shown } from './rule.js';

interface Printing {
  readonly table: PrintedTable;
  readonly entry: Entry;
}

/** Indexes the papers' numbers by the work that computed them, the run and the quantity. */
export function quotationIndex(papers: readonly Paper[], tables: readonly PrintedTable[]): Context['elsewhere'] {
  const resultOf = ({ paper }: PrintedTable, entry: Entry): string | undefined => {
    if (!isPosed(entry) || !(isError(entry) || isInvariant(entry))) return undefined;
    const { source, t } = entry.settings;
    const cited = source === undefined ? { paper } : papers.find(({ id }) => id === paper)?.references?.[source];
    const title = cited && 'title' in cited ? cited.title?.toLowerCase().replace(/[^a-z]/g, '') : undefined;
    const work = cited?.paper ?? title;
    return work && JSON.stringify([work, entry.problem.key, t, entry.quantity]);
  };
  const printings = new Map<string | undefined, Printing[]>();
  for (const table of tables) {
    for (const entry of table.entries) {
      const result = resultOf(table, entry);
      if (result) printings.set(result, [...(printings.get(result) ?? []), { table, entry }]);
    }
  }
  return (table, entry) =>
    (printings.get(resultOf(table, entry)) ?? []).filter((other) => other.table.paper !== table.paper);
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
        `${nameOf(entry)} of ${entry.settings.source} is quoted as ${shown(entry)}; for the same set-up, Table ` +
        `${fixture.table} of ${paper} ${nearest.entry.quoted ? 'quotes it as' : 'itself has'} ${shown(nearest.entry)}.`;
      return [
        { severity: 'note', entries: [entry], kind: paper, size: distance(nearest) / Math.abs(entry.value), text },
      ];
    });
    return { checked: checked.map(({ entry }) => entry), faults };
  },
};

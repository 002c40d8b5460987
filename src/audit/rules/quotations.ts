/** One result has one value, in the paper that computed it and in every paper that quotes it. */

import type { Citation, Paper } from '../../manuscript/fixture.js';
import { groupBy } from '../../support/collections.js';
import { letters } from '../../support/counted-nouns.js';
import { type Entry, isError, isInvariant, isPosed, type PrintedTable } from './entries.js';
import { gap } from './interval.js';
import { type Context, columnName, type Fault, type Rule, shown } from './rule.js';

interface Printing {
  readonly table: PrintedTable;
  readonly entry: Entry;
}

/** Some journals cite without titles, so a work is known by its authors' surnames and its year. */
function workOf({ authors, year, title }: Citation): string {
  return `${authors.map((name) => letters(name.split(' ').at(-1)))} ${year ?? letters(title)}`;
}

/**
 * Finds the numbers of other papers for the same work, run and quantity. The tables of a paper are asked for only if it
 * is that work or cites it.
 */
export function quotationIndex(
  papers: readonly Paper[],
  tablesOf: (paper: string) => PrintedTable[],
): Context['elsewhere'] {
  const byId = new Map(papers.map((paper) => [paper.id, paper]));
  // A paper's own results have no source.
  const works = papers.flatMap((paper) => [
    { paper: paper.id, source: undefined, citation: paper as Citation },
    ...Object.entries(paper.references ?? {}).map(([source, cited]) => ({
      paper: paper.id,
      source,
      citation: byId.get(cited.paper ?? '') ?? cited,
    })),
  ]);
  const namesakes = new Map(
    groupBy(works, ({ citation }) => workOf(citation)).flatMap((group) => group.map((work) => [work, group] as const)),
  );
  const tables = new Map<string, PrintedTable[]>();

  function sameWorks(paper: string, source: string | undefined): typeof works {
    const work = works.find((other) => other.paper === paper && other.source === source);
    const candidates = (work && namesakes.get(work)) ?? [];
    const title = letters(work?.citation.title);
    // The same authors may have written two works in one year, so without a title only other quotations are compared.
    const isOnlyWork = new Set(candidates.flatMap(({ citation }) => letters(citation.title) || [])).size <= 1;
    return candidates.filter((other) => {
      const otherTitle = letters(other.citation.title);
      return (
        other.paper !== paper && (title && otherTitle ? title === otherTitle : isOnlyWork && other.source !== undefined)
      );
    });
  }

  return (own, entry) => {
    if (!isPosed(entry) || !(isError(entry) || isInvariant(entry))) return [];
    const isSameResult = (other: Entry): boolean =>
      other.quantity === entry.quantity &&
      other.settings.t === entry.settings.t &&
      isPosed(other) &&
      other.problem.key === entry.problem.key;
    return sameWorks(own.paper, entry.settings.source).flatMap(({ paper, source }) => {
      if (!tables.has(paper)) tables.set(paper, tablesOf(paper));
      return (tables.get(paper) ?? []).flatMap((table) =>
        table.entries.flatMap((other) =>
          other.settings.source === source && isSameResult(other) ? [{ table, entry: other }] : [],
        ),
      );
    });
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

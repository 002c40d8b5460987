/** Names the tables of a document, and picks the one that --table means. */
import type { Document, DocumentTable } from '../../manuscript/document.js';
import { holdsValues } from '../../manuscript/readers/grid.js';
import { InputError } from '../../support/errors.js';

export interface NamedTable {
  source: DocumentTable;
  /** The document's number for it, or else one that no other table has. */
  id: string;
  /** What --table takes for it. */
  flag: string;
}

const holdsNumbers = ({ rows }: DocumentTable): boolean =>
  rows.some(({ cells, comment }) => !comment && holdsValues(cells));

export function namedTables({ tables }: Document): NamedTable[] {
  const numbered = tables.some(({ number }) => number !== undefined);
  const counted = tables.filter((table) => holdsNumbers(table));
  const taken = new Set<string>();
  let unnumbered = 0;
  return tables.flatMap((source) => {
    if (!counted.includes(source) && !source.unreadable && source.number === undefined) return [];
    const stem = source.number ?? (numbered ? `unnumbered ${++unnumbered}` : `${++unnumbered}`);
    let id = stem;
    for (let part = 2; taken.has(id); part++) id = `${stem} (${part})`;
    taken.add(id);
    return [{ source, id, flag: id === `${counted.indexOf(source) + 1}` ? id : `Table ${id}` }];
  });
}

/** A bare number is a position among the tables that hold numbers. */
export function chosenTable(tables: readonly NamedTable[], wanted: string, file: string): NamedTable {
  const label = wanted.replace(/^tab(?:le|\.)? */i, '');
  const chosen =
    tables.find(({ source }) => source.name === wanted) ??
    tables.filter(({ source }) => holdsNumbers(source))[Number(wanted) - 1] ??
    tables.find(({ id }) => id === label);
  if (chosen) return chosen;
  const list = tables.map(({ source: { name, location }, flag }) => {
    const place = name ?? (location.page ? `page ${location.page}` : location.line && `line ${location.line}`);
    return `${flag.includes(' ') ? `"${flag}"` : flag}${place ? ` (${place})` : ''}`;
  });
  throw new InputError(`${file}: there is no table "${wanted}". Choose with --table: ${list.join(', ')}.`);
}

/** The contract of a rule, and the words that rules share. */
import { groupBy } from '../../support/collections.js';
import { toDigits } from '../../support/numbers.js';
import type { Finding } from '../audit-result.js';
import type { Entry, PrintedTable } from './entries.js';

/** One place where a rule does not hold. */
export interface Fault {
  readonly severity: Finding['severity'];
  /** The first of them names the place. */
  readonly entries: readonly Entry[];
  /** Whole sentences about that place. */
  readonly text: string;
  /** Faults of one kind and severity make one finding, which spells out the largest. */
  readonly kind?: string;
  readonly size?: number;
  /** The text is about all the entries, so it needs no place. */
  readonly wholeColumn?: boolean;
  /** Its place is a row, not a cell. */
  readonly wholeRow?: boolean;
}

export interface Application {
  /** The cells that the rule looked at. */
  readonly checked: readonly Entry[];
  readonly faults: readonly Fault[];
  /** How it read the table, where that is not obvious. */
  readonly reading?: string;
}

/** What lies beyond the table. */
export interface Context {
  /** All tables of its paper, in order, itself included. */
  readonly siblings: readonly PrintedTable[];
  /** For a built-in paper: the numbers of other papers that stand for the same result as this entry. */
  elsewhere?(table: PrintedTable, entry: Entry): { table: PrintedTable; entry: Entry }[];
}

export interface Rule {
  readonly id: string;
  /** What holds if it passes. */
  readonly statement: string;
  /** Returns the reason if it cannot be applied. */
  apply(table: PrintedTable, context: Context): Application | string;
}

/** The table's grid need not be that of a number that it quotes, so such a number never gets an error from it. */
export function onStatedGrid({ quoted, settings }: Entry): Pick<Fault, 'severity'> & { caveat: string } {
  if (quoted) return { severity: 'note', caveat: ' The numbers are quoted, and may come from another set-up.' };
  if (settings.untested) return { severity: 'note', caveat: ' The set-up is not stated in full.' };
  return { severity: 'error', caveat: '' };
}

export function figure(value: number, digits = 3): string {
  const rounded = toDigits(value, digits);
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? rounded.toExponential() : String(rounded);
}

/** The number as printed, with its column's scale undone. */
export function shown({ text, settings: { scale = 1 } }: Entry): string {
  return scale === 1 ? text : `${text} × ${(1 / scale).toExponential(6).replace(/\.?0+e/, 'e')}`;
}

export function nameOf({ id, name }: Entry): string {
  return name ?? id.replace('Linf', 'L∞');
}

/** With the work that it is quoted from. */
export function columnName(entry: Entry): string {
  const { source } = entry.settings;
  return source === undefined || (entry.name ?? entry.id).includes(source)
    ? nameOf(entry)
    : `${nameOf(entry)} of ${source}`;
}

const MOST_PLACES = 4;

export function findingsOf(rule: string, faults: readonly Fault[]): Finding[] {
  return groupBy(faults, ({ severity, kind, entries, wholeColumn }) => [
    severity,
    kind,
    !wholeColumn && entries[0].quoted,
  ]).map((group) => {
    const worst = group.reduce((best, fault) => ((fault.size ?? 0) > (best.size ?? 0) ? fault : best));
    const manyColumns = !worst.wholeRow && new Set(group.map(({ entries }) => entries[0].id)).size > 1;
    const others = groupBy(
      group.flatMap((fault) => (fault === worst ? [] : [fault.entries[0]])),
      ({ row }) => row,
    ).map((row) => row[0].heading + (manyColumns ? ` (${row.map(nameOf).join(', ')})` : ''));
    const unlisted = others.length > MOST_PLACES ? ` and ${others.length - MOST_PLACES} more` : '';
    const likewise = others.length > 0 ? ` Likewise at ${others.slice(0, MOST_PLACES).join('; ')}${unlisted}.` : '';
    return {
      rule,
      severity: worst.severity,
      message: worst.wholeColumn ? worst.text : `At ${worst.entries[0].heading}: ${worst.text}${likewise}`,
      cells: [...new Set(group.flatMap(({ entries }) => entries))].map(({ row, id }) => ({ row, column: id })),
    };
  });
}

/** A table as every format lays it out: each printed row, and under it the readings that were computed. */
import { type AuditedTable, type Cell, type Reading, textOf } from '../../audit/audit-result.js';
import { readingText } from './phrases.js';

export const READINGS = ['described', 'tabulated'] as const;
export type ReadingName = (typeof READINGS)[number];

export interface ComputedLine {
  name: ReadingName;
  /** One for each column, like the cells of a row. */
  entries: ({ reading: Reading; text: string } | undefined)[];
}

export interface LaidOutRow {
  heading: string;
  cells: (Cell | undefined)[];
  computed: ComputedLine[];
}

export function layOut({ rows, columns, cells: all }: AuditedTable): LaidOutRow[] {
  const byRow = rows.map(() => new Map<string, Cell>());
  for (const cell of all) byRow[cell.row]?.set(cell.column, cell);
  return rows.map(({ heading }, row) => {
    const cells = columns.map(({ id }) => byRow[row].get(id));
    const computed = READINGS.flatMap((name) => {
      const entries = cells.map((cell) => {
        const reading = cell?.[name];
        const text = reading && readingText(reading, textOf(cell));
        return text ? { reading, text } : undefined;
      });
      return entries.some(Boolean) ? [{ name, entries }] : [];
    });
    return { heading, cells, computed };
  });
}

export function repairNote({ printed, repair }: Cell): string | undefined {
  return repair && `The text has “${printed}”, read as ${repair.read}. ${repair.reason}`;
}

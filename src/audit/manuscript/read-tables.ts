/** From a file to its tables with their roles. A table that cannot be read costs no other. */

import type { Case } from '../../equations/case.js';
import { loadAnyCase } from '../../equations/case-file.js';
import { completeEquation, INVARIANTS, type InvariantName } from '../../equations/family.js';
import type { Document } from '../../manuscript/document.js';
import { type Results, readTable, type TableReading } from '../../manuscript/roles/read.js';
import { isOwnLabel } from '../../manuscript/roles/sources.js';
import { densityOf } from '../../simulation/measure/quantities.js';
import { InputError, within } from '../../support/errors.js';
import { unknownName } from '../../support/suggest.js';
import { chosenTable, type NamedTable, namedTables } from './selection.js';
import type { TableAuditOptions } from './user-table.js';

export interface ReadTable extends NamedTable {
  /** Or why it could not be read. */
  reading: TableReading | string;
}

export type ResultsTable = NamedTable & { reading: TableReading & { results: Results } };

export function holdsResults<Table extends ReadTable>(table: Table): table is Table & ResultsTable {
  return typeof table.reading !== 'string' && typeof table.reading.results !== 'string';
}

export function checkFlags({ integrand = {}, ratio }: TableAuditOptions): void {
  if (ratio !== undefined && !(ratio > 1)) throw new InputError(`--ratio must be above 1, not ${ratio}`);
  for (const [name, formula] of Object.entries(integrand)) {
    within('--integrand', () => {
      if (!INVARIANTS.includes(name as InvariantName)) throw unknownName('invariant', name, INVARIANTS);
      densityOf(completeEquation({ mu: 1, eps: 1 }), name as InvariantName, formula);
    });
  }
}

export function readNamedTable(table: NamedTable, options: TableAuditOptions): ReadTable {
  if (table.source.unreadable !== undefined) return { ...table, reading: table.source.unreadable };
  const spec = options.case === undefined ? undefined : (loadAnyCase(options.case, options) as Case);
  try {
    return { ...table, reading: readTable(table.source, { ...options, case: spec }) };
  } catch (error) {
    if (!(error instanceof InputError) || error.message.startsWith('--')) throw error;
    return { ...table, reading: error.message };
  }
}

export function readTables(document: Document, options: TableAuditOptions): ReadTable[] {
  const all = namedTables(document);
  const chosen = options.table === undefined ? all : [chosenTable(all, options.table, document.file)];
  return chosen.map((table) => readNamedTable(table, options));
}

/** A flag that no table answers to is a mistake. */
export function checkFlagsWereUsed(tables: readonly ReadTable[], { column = {}, own }: TableAuditOptions): void {
  const named = tables.flatMap(({ reading }) => (typeof reading === 'string' ? [] : [reading.named]));
  if (named.length === 0) return;
  const stray = Object.keys(column).find((name) => !named.some(({ columns }) => columns.includes(name)));
  if (stray !== undefined) {
    throw new InputError(
      `--column: ${tables[0].source.location.file} has no column "${stray}"; give a heading, or a position from 1`,
    );
  }
  const labels = [...new Set(named.flatMap((one) => one.labels))];
  if (own !== undefined && !labels.some((label) => isOwnLabel(label, own)))
    throw unknownName('label for --own:', own, labels);
}

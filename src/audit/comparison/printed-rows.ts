/** Takes an audited table apart into its results: one method on one grid at one time. */
import { densitiesOf, INVARIANTS } from '../../equations/family.js';
import { type AnyCase, isFieldCase } from '../../equations/field-case.js';
import { caseOf, settingsAt } from '../../literature/settings.js';
import { type Place, type Settings, type TableFixture, touches } from '../../manuscript/fixture.js';
import { isNorm } from '../../simulation/measure/quantities.js';
import { type Printed, parsePrinted } from '../../support/printed.js';
import { type AuditedTable, type Cell, type Reading, textOf } from '../audit-result.js';
import type { Definition } from './columns.js';
import type { LiteratureValue, Printing } from './comparison-result.js';

export interface PrintedNumber extends LiteratureValue {
  printed: string;
  /** One unit of the last digit. */
  unit: number;
  definition: Definition;
}

export interface PrintedRow {
  printing: Printing;
  /** The name of the case that the table builds on. */
  base?: string;
  /** With the row's own grid and time. */
  spec: AnyCase;
  h: number | null;
  dt: number | null;
  source?: string;
  method: string;
  numbers: PrintedNumber[];
  notes: string[];
}

export function placeOf({ paper, table }: Printing): string {
  return `${paper}:${table}`;
}

/** The printed digits, with the point moved by the table's power of ten. */
function unscaled(text: string, { value, digits, unit }: Printed, scale: number): string {
  const compact = text.replaceAll(' ', '');
  if (scale === 1) return compact;
  return value === 0
    ? (0).toFixed(Math.min(20, Math.max(0, Math.round(-Math.log10(unit / scale)))))
    : (value / scale).toExponential(Math.min(20, digits - 1));
}

function definitionOf(
  { quantity, integrand, reference, sum, rateFrom }: Settings,
  spec: AnyCase,
): Definition | undefined {
  if (quantity === undefined || rateFrom !== undefined) return undefined;
  const weight = sum === 'unweighted' && quantity !== 'Linf' && { unweighted: true as const };
  if (isNorm(quantity)) return { quantity, ...(reference && { reference }), ...weight };
  const invariant = INVARIANTS.find((name) => name === quantity);
  if (!invariant) return undefined;
  return {
    quantity: invariant,
    integrand: integrand ?? (isFieldCase(spec) ? undefined : densitiesOf(spec.equation)[invariant]),
    ...weight,
  };
}

function numberOf(cell: Cell, scale: number, definition: Definition): PrintedNumber {
  const text = textOf(cell);
  const printed = parsePrinted(text) as Printed;
  const plain = (reading: Reading): Reading => ({ ...reading, value: reading.value && reading.value / scale });
  const { described, tabulated } = cell;
  return {
    value: printed.value / scale,
    printed: unscaled(text, printed, scale),
    ...(described.verdict !== 'untested' && { described: plain(described) }),
    ...(tabulated && tabulated.value !== described.value && { tabulated: plain(tabulated) }),
    unit: printed.unit / scale,
    definition,
  };
}

function partsOf(label = ''): string[] {
  return label.split(',').flatMap((part) => part.trim() || []);
}

/** For a paper's own results the scheme; for quoted ones, what the labels say beside the source and the quantity. */
function methodOf({ rows, columns }: TableFixture, { row, column }: Place, settings: Settings): string {
  const { source, scheme, options = {}, h, points } = settings;
  if (source === undefined) {
    const chosen = Object.entries(options).map(([name, value]) => `${name} = ${value}`);
    // Where both are stated, h and the domain do not give N.
    const size = h !== undefined && points !== undefined ? [`N = ${points}`] : [];
    return [scheme ?? rows[row].label ?? [], chosen, size].flat().join(', ');
  }
  const { id, label = id } = columns[column];
  const words = columns[column].source === undefined ? (rows[row].label ?? '') : label.replace(/^\S+/, '');
  // What the paper's own rows say too is about the problem, not the method.
  const common = rows.flatMap((other) => (other.source === undefined ? partsOf(other.label) : []));
  return partsOf(words.replace(source, ''))
    .filter((part) => !common.includes(part))
    .join(', ');
}

const GRID = { h: ['h', 'cells', 'points'], dt: ['dt'] } as const;

/** Where each of a paper's own numbers has its step beside it, the case's step says nothing about a quoted one. */
function stepIsStated(
  fixture: TableFixture,
  step: keyof typeof GRID,
  own: readonly Place[],
): (place: Place) => boolean {
  const isBeside = ({ row, column }: Place): boolean =>
    GRID[step].some((name) => name in fixture.rows[row] || name in fixture.columns[column]);
  const varies = own.length > 0 && own.every(isBeside);
  return (place) => !varies || isBeside(place);
}

function notesOn(table: AuditedTable, fixture: TableFixture, cell: Cell, place: Place, departs: boolean): string[] {
  // A fault in a quoted number is never more than a note, and no recomputation would show it.
  const faults = table.findings.filter(
    ({ severity, cells }) =>
      (severity === 'error' || !cell.own) &&
      cells?.some(({ row, column }) => row === cell.row && column === cell.column),
  );
  const departures = departs ? table.departures.filter((departure) => touches(departure, fixture, place)) : [];
  return [
    ...departures.map(({ phrase, caveat }) => `Departure: ${phrase}${caveat ? ` (${caveat})` : ''}.`),
    ...faults.map(({ rule }) => `See the finding of the rule "${rule}" on ${placeOf(table)}.`),
  ];
}

export function printedRows(table: AuditedTable): PrintedRow[] {
  const fixture: TableFixture = {
    ...table,
    format: 1,
    remarks: [],
    figures: [],
    rows: table.rows.map(({ heading: _, ...row }) => ({ ...row, printed: [] })),
  };
  const at = ({ row, column }: Cell): Place => ({
    row,
    column: table.columns.findIndex(({ id }) => id === column),
  });
  const own = table.cells.filter((cell) => cell.own).map(at);
  const [hasH, hasDt] = [stepIsStated(fixture, 'h', own), stepIsStated(fixture, 'dt', own)];
  const specs = new Map<string, AnyCase>();
  const rows = new Map<string, PrintedRow[]>();
  for (const cell of table.cells) {
    const place = at(cell);
    const settings = settingsAt(fixture, place);
    const { case: base, equation, initial, boundary, domain, h, cells, points, dt, t, source } = settings;
    if (base === undefined || t === undefined || settings.solution === 'exact' || (settings.untested && cell.own))
      continue;
    const run = JSON.stringify([base, equation, initial, boundary, domain, h, cells, points, dt, t, settings.scheme]);
    const spec = specs.get(run) ?? caseOf(settings);
    specs.set(run, spec);
    const definition = definitionOf(settings, spec);
    if (!definition) continue;
    const number = numberOf(cell, settings.scale ?? 1, definition);
    const method = methodOf(fixture, place, settings);
    const key = JSON.stringify([cell.row, run, source, method]);
    const alike = rows.get(key) ?? [];
    rows.set(key, alike);
    // Two columns of one quantity that nothing tells apart are two results.
    let row = alike.find(({ numbers }) => numbers.every((other) => other.definition.quantity !== definition.quantity));
    if (!row) {
      row = {
        printing: { paper: table.paper, table: table.table },
        base: typeof base === 'string' ? base : undefined,
        spec,
        h: hasH(place) ? spec.h : null,
        dt: hasDt(place) ? spec.dt : null,
        source,
        method,
        numbers: [],
        notes: settings.untested ? [`The set-up is not stated in full: ${settings.untested}.`] : [],
      };
      alike.push(row);
    }
    row.numbers.push(number);
    row.notes.push(...notesOn(table, fixture, cell, place, number.tabulated !== undefined));
  }
  return [...rows.values()].flat();
}

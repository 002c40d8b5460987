/** The types of fixtures/papers. fixtures/schemas describes each field. */
import type { Boundary } from '../equations/case.js';
import type { Equation } from '../equations/family.js';
import type { AnyCase } from '../equations/field-case.js';
import type { OptionValues } from '../schemes/options.js';
import type { Clock } from '../simulation/march/clock.js';
import type { Measurement, Quantity } from '../simulation/measure/quantities.js';
import type { View } from '../simulation/picture/picture.js';
import type { Conventions } from '../simulation/setup/prepare.js';

export type CellQuantity = Quantity | 'order' | 'cpu-time' | 'other';

/** What a cell holds: the table's settings, then its row's, then its column's, then its departures'. */
export interface Settings extends Omit<Measurement, 'quantity'>, Omit<Conventions, 'jitter'> {
  case?: string | AnyCase;
  scheme?: string;
  options?: OptionValues;
  equation?: Partial<Equation>;
  initial?: object;
  boundary?: Partial<Boundary>;
  domain?: [number, number];
  h?: number;
  cells?: number;
  points?: number;
  count?: 'cells' | 'nodes';
  dt?: number;
  t?: number;
  clock?: Clock;
  period?: 'domain' | 'points-times-h';
  quantity?: CellQuantity;
  rateFrom?: number;
  scale?: number;
  of?: string;
  against?: 'h' | 'dt' | 'cells' | 'points' | 'step';
  step?: number;
  source?: string;
  untested?: string;
}

export interface Repair {
  printed: string;
  read: string;
  reason: string;
}

export type PrintedCell = string | Repair | null;

export interface Column extends Settings {
  id: string;
  label?: string;
}

export interface Row extends Settings {
  label?: string;
  printed: PrintedCell[];
}

/** Indices of rows and ids of columns; all of them unless given. */
export interface Scope {
  rows?: number[];
  columns?: string[];
}

/** Why a departure explains nothing: it stands in for an unknown method, or its value was chosen to fit the cells. */
export type Caveat = 'stand-in' | 'fitted';

export interface Departure extends Scope {
  name: string;
  value: unknown;
  evidence: string;
  caveat?: Caveat;
}

/** Why a table does not reproduce. `text` gives the evidence. */
export type Diagnosis = { text: string } & (
  | { kind: 'impossible'; rules: string[] }
  | { kind: 'underspecified'; missing: string[] }
  | { kind: 'unexplained' }
);

export interface Remark extends Scope {
  text: string;
}

/** Asks for a picture of the run behind one cell, as described, up to the cell's time. */
export interface FigureSpec {
  title: string;
  row: number;
  column: string;
  views: View[];
}

/** The `table` of the figures that a paper gives in its running text. */
export const RUNNING_TEXT = 'text';

export interface TableFixture {
  format: 1;
  table: string;
  title: string;
  setup: Settings;
  keys?: string[];
  columns: Column[];
  rows: Row[];
  departures?: Departure[];
  assumptions?: string[];
  remarks?: Remark[];
  diagnosis?: Diagnosis;
  figures?: FigureSpec[];
}

export interface Citation {
  authors: string[];
  title?: string;
  journal?: string;
  year?: number;
  doi?: string;
}

export interface Paper extends Citation {
  format: 1;
  id: string;
  title: string;
  equation: string;
  transcription: string;
  references?: Record<string, Citation & { paper?: string }>;
  misprints?: string[];
}

/** A place in a table, by the indices of its row and column. */
export interface Place {
  row: number;
  column: number;
}

export function touches({ rows, columns }: Scope, fixture: TableFixture, { row, column }: Place): boolean {
  return (rows?.includes(row) ?? true) && (columns?.includes(fixture.columns[column].id) ?? true);
}

/** The places that hold a number, row by row. */
export function filledPlaces(fixture: TableFixture): Place[] {
  return fixture.rows.flatMap(({ printed }, row) =>
    printed.flatMap((cell, column) => (cell === null ? [] : [{ row, column }])),
  );
}

/** The cell's text, after its repair if it has one. */
export function textAt(fixture: TableFixture, { row, column }: Place): string {
  const cell = fixture.rows[row].printed[column];
  return typeof cell === 'string' ? cell : (cell?.read ?? '');
}

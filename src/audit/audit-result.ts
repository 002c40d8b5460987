/** The JSON result of an audit. */

import type { CellQuantity, Column, Departure, Diagnosis, Paper, Row, Settings } from '../manuscript/fixture.js';
import type { ResultHeader } from '../support/result-header.js';
import type { AuditedClaim } from './claims/claim.js';
import type { Manuscript } from './manuscript/manuscript-result.js';
import type { Figure } from './recompute/figures.js';
import { holds, type Verdict } from './verdict.js';

export interface Reading {
  /** In the units of the printed number, so multiplied by its column's scale. */
  value: number | null;
  verdict: Verdict;
  /** Significant digits that agree. */
  digits: number;
  /** Why there is no value. */
  reason?: string;
  diverged?: true;
  /** Only where round-off decides the value, which is then untested: how far it moved with the last bit of the data. */
  roundOff?: number;
}

export interface Cell {
  /** An index into the table's rows. */
  row: number;
  /** The id of its column. */
  column: string;
  printed: string;
  /** For damaged text: what it was read as, and why. */
  repair?: { read: string; reason: string };
  /** True for the paper's own results, false for those that it quotes. */
  own: boolean;
  described: Reading;
  /** Only in tables with departures. */
  tabulated?: Reading;
  remark?: string;
}

export interface Finding {
  rule: string;
  severity: 'error' | 'note';
  message: string;
  cells?: Pick<Cell, 'row' | 'column'>[];
}

/** What one rule made of one table. */
export interface RuleOutcome {
  rule: string;
  /** What holds if it passed. */
  statement: string;
  state: 'passed' | 'found' | 'not-applied';
  /** How many cells it looked at. */
  cells: number;
  /** Why it could not be applied. */
  reason?: string;
  /** How it read the table, where the table does not say. */
  reading?: string;
}

/** The result of a search for departures. Those that it found are among the table's. */
export interface Explanation {
  found: boolean;
  message: string;
  /** The mean number of matching digits before the search, and with what it found. */
  digitsBefore: number;
  digitsAfter: number;
  /** The cells that differed before the search. */
  differed: number;
  /** How many readings it computed. */
  candidates: number;
  /** False if the time ran out first. */
  complete: boolean;
}

/** The tabulated reading with and without one departure, over the cells that it changes. */
export interface Worth {
  cells: number;
  /** The cells that match to more digits, or get a better verdict, with it. */
  improved: number;
  /** Mean matching digits. */
  digitsWith: number;
  digitsWithout: number;
  /** The cells that are exact or close. */
  heldWith: number;
  heldWithout: number;
}

export interface AuditedDeparture extends Departure {
  /** Completes "computed with ...". */
  phrase: string;
  worth?: Worth;
}

export type Outcome = 'as-described' | 'with-departures' | 'does-not' | 'untested';

export interface AuditedTable {
  paper: string;
  table: string;
  title: string;
  outcome: Outcome;
  /** The outcome is reached only through a departure with a caveat, so the table is not explained. */
  conjectured?: true;
  /** Where the table does not reproduce or is conjectured, and its fixture says why. */
  diagnosis?: Diagnosis;
  /**
   * The computable cells, and how many of them hold as described and in their best reading. Of the last, `conjectured`
   * hold only under a departure with a caveat.
   */
  counts: { tested: number; described: number; best: number; conjectured?: number };
  setup: Settings;
  columns: Column[];
  /** `heading` tells the rows apart: their label and the values of the table's keys. */
  rows: (Omit<Row, 'printed'> & { heading: string })[];
  cells: Cell[];
  departures: AuditedDeparture[];
  assumptions: string[];
  /** Remarks on the whole table. Those on some of its cells stand in the cells. */
  remarks: string[];
  findings: Finding[];
  rules: RuleOutcome[];
  /** Pictures of its runs, where the fixture asks for them. */
  figures?: Figure[];
  /** Only where one was asked for and a cell was not exact. */
  explanation?: Explanation;
}

export interface AuditResult extends ResultHeader<'audit'> {
  papers: (Omit<Paper, 'format'> & { claims?: AuditedClaim[] })[];
  tables: AuditedTable[];
  /** The figures that papers give in their running text, laid out like tables. */
  texts: AuditedTable[];
  /** For a user's file: how it was read. */
  notices?: string[];
  /** For a user's files: every table as printed, and how far it was checked. */
  manuscripts?: Manuscript[];
  /** Present if the audit did not finish. */
  partial?: { reason: string; missing: string[] };
}

export function allTables({ tables, texts }: AuditResult): AuditedTable[] {
  return [...tables, ...texts];
}

/** Whether a user's table fails: it has an error, or a cell differs under the departures that it came with. */
export function fails({ findings, cells, explanation }: AuditedTable): boolean {
  const wasExplained = explanation?.found === true && explanation.differed > 0;
  return wasExplained || cells.some(differs) || findings.some(({ severity }) => severity === 'error');
}

const RANKS: Readonly<Record<Verdict, number>> = { untested: 0, differs: 1, close: 2, exact: 3 };

export function isBetter(reading: Reading, other: Reading): boolean {
  return (RANKS[reading.verdict] - RANKS[other.verdict] || reading.digits - other.digits) > 0;
}

export function bestReading({ described, tabulated }: Cell): Reading {
  return tabulated && !isBetter(described, tabulated) ? tabulated : described;
}

export function isTested(cell: Cell): boolean {
  return bestReading(cell).verdict !== 'untested';
}

export function differs(cell: Cell): boolean {
  return bestReading(cell).verdict === 'differs';
}

/** The number as printed, after its repair if it has one. */
export function textOf({ printed, repair }: Cell): string {
  return repair?.read ?? printed;
}

export function quantityAt(
  { setup, rows, columns }: Pick<AuditedTable, 'setup' | 'rows' | 'columns'>,
  cell: Cell,
): { quantity: CellQuantity; scale: number } {
  const column = columns.find(({ id }) => id === cell.column);
  const { quantity = 'other', scale = 1 } = { ...setup, ...rows[cell.row], ...column };
  return { quantity, scale };
}

export function countHeld(readings: readonly Reading[]): number {
  return readings.filter(({ verdict }) => holds(verdict)).length;
}

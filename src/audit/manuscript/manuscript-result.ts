/** What the audit of a user's files adds to the result: every table as printed, and how far it was checked. */
import type { Location } from '../../manuscript/document.js';

/** `unread` is a number, or a damaged one, that the audit could not place. A step or a label has no mark. */
export type Mark = 'checked' | 'note' | 'error' | 'unchecked' | 'unread';

export interface ShownCell {
  text: string;
  mark?: Mark;
  /** Indices into the findings of the audited table. */
  findings?: number[];
}

export interface ShownRow {
  cells: ShownCell[];
  header?: true;
}

export interface Coverage {
  /** The table's results; its steps, times and labels do not count. */
  numbers: number;
  checked: number;
  /** A number may count under several rules. */
  byRule: { rule: string; cells: number }[];
  unchecked: { reason: string; cells: number }[];
}

/** The built-in case that a table seems to be about. */
export interface CaseGuess {
  case: string;
  evidence: string[];
  /** The arguments of `wavecheck` that audit the table with that case. */
  command: string[];
}

export interface ListedTable {
  /** Its `table` in the result, if it holds results, and what `--table` takes. */
  table: string;
  caption?: string;
  location: Location;
  /** A table is `unchecked` if it holds results to which no rule applies. */
  status: 'checked' | 'unchecked' | 'no-results' | 'unreadable';
  /** Why it has no results, or could not be read. */
  reason?: string;
  /** What should have been checked and was not, with the flag that helps. Any of these rules out exit code 0. */
  doubts: string[];
  rows: ShownRow[];
  /** Which reading of the table was taken. */
  notices: string[];
  coverage?: Coverage;
  guess?: CaseGuess;
  /** Where its errors stand among the published ones for the same set-up. */
  standing?: string[];
}

export interface Manuscript {
  /** The `paper` of its tables in the result. */
  name: string;
  file: string;
  title?: string;
  /** Why the file could not be read. */
  unreadable?: string;
  notices: string[];
  tables: ListedTable[];
}

/** Every result that has been published for one problem, beside its recomputation. */
import type { InvariantName } from '../../equations/family.js';
import type { AnyCase } from '../../equations/field-case.js';
import type { Citation } from '../../manuscript/fixture.js';
import type { Norm } from '../../simulation/measure/quantities.js';
import type { Reading } from '../audit-result.js';

export interface Work extends Citation {
  /** Its BibTeX key. */
  key: string;
  /** "Esen and Kutluay (2006)" */
  name: string;
  /** Its id, if it is a built-in paper. */
  paper?: string;
}

/** Numbers that are defined differently stand in different columns. */
export interface LiteratureColumn {
  id: string;
  quantity: Norm | InvariantName;
  /** What an invariant integrates. */
  integrand?: string;
  /** The function from which an error is measured, where that is not the problem's own wave. */
  reference?: string;
  /** Whether the sum lacks the factor h. */
  unweighted?: true;
}

export interface Printing {
  paper: string;
  table: string;
}

/** No number here carries a table's power of ten. */
export interface LiteratureValue {
  value: number;
  /** The digits as printed. A saved run has none. */
  printed?: string;
  /** Only where the number was recomputed; `tabulated` only where departures change it. */
  described?: Reading;
  tabulated?: Reading;
}

export interface Setup {
  /** Null where the table that quotes the result does not state it. */
  h: number | null;
  dt: number | null;
  domain: [number, number];
  /** Where the first wave starts, if not where it does in the table's case. */
  x0?: number;
  t: number;
}

/** One method on one grid at one time. */
export interface LiteratureRow extends Setup {
  /** 'own' is printed by the work that computed it, 'quoted' only by others, and 'user' is a result that was passed in. */
  origin: 'own' | 'quoted' | 'user';
  /** The key of the work that computed it. */
  work?: string;
  /** A scheme with its options, the quoting table's name for a variant, or the user's file. May be empty. */
  method: string;
  printedIn: Printing[];
  /** By the id of the column. */
  values: Record<string, LiteratureValue>;
  /** Whether a short table shows it: it is its run's last time, or the time at which most runs end. */
  main: boolean;
  /** The departures behind `tabulated`, faults that the rules found, and other values that other tables print. */
  notes: string[];
}

export interface LiteratureTable {
  /** The name of the built-in case, followed by whatever the papers changed in it. */
  id: string;
  title: string;
  case: AnyCase;
  columns: LiteratureColumn[];
  /** The user's first, then by work and grid. */
  rows: LiteratureRow[];
  works: Work[];
}

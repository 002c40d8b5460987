/** What a paper claims of its method, as fixtures/schemas/claims.schema.json describes it, and what became of it. */
import type { Equation } from '../../equations/family.js';
import type { OptionValues } from '../../schemes/options.js';
import type { Law, Order } from '../../verify/verify-result.js';

export interface ClaimedRun {
  scheme: string;
  options?: OptionValues;
  h?: number;
  dt?: number;
}

export interface Claim extends ClaimedRun {
  about: Law | 'growth-factor' | 'accuracy';
  statement: string;
  place: string;
  case?: string;
  order?: Order;
  formula?: { re: string; im: string };
  than?: Partial<ClaimedRun>;
  norm?: 'L2' | 'Linf';
  grids?: { h: number; dt: number; equation?: Partial<Equation> }[];
  fails?: true;
  proviso?: string;
  beside?: { label: string } & Partial<Pick<Claim, 'options' | 'h' | 'dt' | 'formula' | 'than' | 'grids'>>;
  remark?: string;
  untested?: string;
}

export interface Measured {
  /** 'holds' means that the test did not refute it. */
  verdict: 'holds' | 'refuted' | 'untested';
  /** What was measured, or why nothing was. */
  measured: string;
  /** For a refuted claim: the command that shows it. */
  counterexample?: string;
  /** What the same test finds under other conditions. It has no part in the verdict. */
  aside?: string;
}

export type AuditedClaim = Pick<Claim, 'about' | 'statement' | 'place' | 'scheme' | 'remark' | 'proviso'> & Measured;

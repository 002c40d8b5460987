/** What `verify` returns: plain data, with all that a report needs in order to draw it. */
import type { Case, Ends } from '../equations/case.js';
import type { InvariantName } from '../equations/family.js';
import type { ResultHeader } from '../support/result-header.js';

export const LAWS = [
  'conservation',
  'stability',
  'order-space',
  'order-time',
  'accuracy',
  'boundary',
  'spectrum',
] as const;
export type Law = (typeof LAWS)[number];

export type Order = number | 'spectral';

export interface Failure {
  expected: string;
  measured: string;
  /** The cause, where one was measured; otherwise where to look. */
  cause: string;
  /** Present only if the cause was measured. */
  diagnosis?: Diagnosis;
}

export interface Diagnosis {
  kind: string;
  coefficient?: string;
}

/** Thrown by a law that has nothing to say of this subject on this case. */
export class Inapplicable extends Error {
  override readonly name: string = 'Inapplicable';
}

/** One run of a refinement. Errors are L∞ over the output times. */
export interface GridError {
  h: number;
  dt: number;
  /** From the true solution. */
  error: number;
  /** From the run before. */
  difference: number | null;
  /** From this difference and the one before. */
  order: number | null;
}

export interface OrderEvidence {
  claimed: Order | null;
  /** Null where the differences are at the floor from the start. */
  observed: number | null;
  /** Differences below this show round-off, printed digits or an inner tolerance. */
  floor: number;
  grids: GridError[];
}

/** h and dt refined together, and extrapolated to zero. */
export interface LimitEvidence {
  grids: GridError[];
  /** Between the extrapolated and the true solution. */
  distance: number;
  allowed: number;
}

export interface DriftEvidence {
  invariant: InvariantName;
  /** Whether this is a discrete sum that the scheme claims to keep to round-off. */
  exact: boolean;
  /** Whether the drift is from the decay that nu causes. */
  decays?: boolean;
  /** The growth in unit time that the inflow causes, which is not counted as drift. */
  inflow: number;
  /** Each drift is a share of the integral of the density's modulus. */
  grids: { h: number; dt: number; drift: number }[];
  /** Between the two finest grids; null where the drift is below the floor. */
  order: number | null;
  floor: number;
}

export interface Mode {
  /** The wavenumber times h. */
  theta: number;
  /** The largest |g| among the roots. */
  modulus: number;
  uncertainty: number;
  /** The principal root first, then the parasitic ones. */
  roots: { modulus: number; angle: number }[];
  /** The angle by which the principal root lags in a step, and the exact ω dt. */
  phase: number;
  exactPhase: number;
  /** phase / exactPhase − 1; null where the exact mode stands still. */
  phaseError: number | null;
}

export interface GrowthEvidence {
  /** 'spectral-radius', from the growth of a long run, where the step has no Fourier modes. */
  method: 'fourier' | 'spectral-radius';
  /** The frozen a + eps u^p. */
  speed: number;
  h: number;
  dt: number;
  largest: number;
  uncertainty: number;
  modes: Mode[];
}

/** The eigenvalues of the whole linear step on a small grid, ends included. */
export interface SpectrumEvidence {
  /** The frozen a + eps u^p. */
  speed: number;
  h: number;
  dt: number;
  cells: number;
  radius: number;
  uncertainty: number;
  /** Where the mode with that modulus lives. */
  place: 'left' | 'right' | 'interior';
  /** Of the eigenvalues that stand clear of the noise, the greatest first. */
  moduli: number[];
  /** Whether that mode grows by more than round-off and a stated weak instability explain. */
  growing?: boolean;
}

export interface StepLimit {
  h: number;
  /** The largest dt that was found stable; 0 if none was. */
  dt: number;
  /** Whether the search ended at `dt` without meeting a limit. */
  open: boolean;
  claimed: number | null;
}

/** The case at its own steps, and at the other steps that show whether its error is that of those steps. */
export interface AccuracyEvidence {
  truth: 'exact' | 'reference';
  /** Those of the case's times at which the true solution is known. */
  times: number[];
  /** At each time: the error that refinement need not remove, from round-off, the ends and the reference. */
  floors: number[];
  /** The case's own first. Errors are L∞, one for each time. */
  runs: { h: number; dt: number; errors: number[] }[];
}

export interface BoundaryEvidence {
  ends: Ends;
  /** `gap` is the distance from the end values, or on a period from the same wave away from the seam. */
  grids: { h: number; dt: number; gap: number; allowed: number }[];
}

/** A law applied to one case. */
export interface Trial {
  name: string;
  /** The problem as it was drawn or given. The evidence has the h and dt of each run. */
  case: Case;
  summary: string;
  failure?: Failure;
  order?: OrderEvidence;
  limit?: LimitEvidence;
  drifts?: DriftEvidence[];
  growth?: GrowthEvidence[];
  largestStep?: StepLimit;
  spectra?: SpectrumEvidence[];
  accuracy?: AccuracyEvidence;
  boundary?: BoundaryEvidence;
}

export type Verdict = Omit<Trial, 'name' | 'case'>;

export interface Check {
  scheme: string;
  law: Law;
  passed: boolean;
  /** 'not-run' is a crash, a time-out, a garbled answer, an interruption, or a failure that a repeat did not confirm. */
  status: 'passed' | 'failed' | 'not-run';
  summary: string;
  /** If the check failed, the last one is the failure, shrunk where it was drawn at random. */
  trials: Trial[];
  /** Those of the failure. */
  cause?: string;
  diagnosis?: Diagnosis;
  /** The command that repeats a check that did not pass. */
  replay?: string;
}

export interface NotApplicable {
  scheme: string;
  law: Law;
  reason: string;
}

export interface VerifyResult extends ResultHeader<'verify'> {
  seed: number;
  /** Whether there are checks, and all of them passed. */
  passed: boolean;
  checks: Check[];
  /** Neither passed nor failed, so not among the checks. */
  notApplicable: NotApplicable[];
  /** What was inferred about an outside solver, a sentence each. */
  notes?: string[];
  partial?: { reason: string };
}

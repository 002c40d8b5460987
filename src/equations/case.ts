import type { Equation } from './family.js';

/** A solitary wave, given by its full speed or its amplitude. With c ≠ 0 both may be left out. */
export interface SolitaryData {
  kind: 'solitary';
  speed?: number;
  amplitude?: number;
  x0?: number;
}

/** amplitude · exp(−((x − x0)/width)²) */
export interface GaussianData {
  kind: 'gaussian';
  amplitude?: number;
  x0?: number;
  width?: number;
}

/** amplitude/2 · (1 − tanh((x − x0)/width)), with |x| for x when it is `localised`. */
export interface BoreData {
  kind: 'bore';
  amplitude: number;
  x0?: number;
  width: number;
  localised?: boolean;
}

/** A formula in x. */
export interface FormulaData {
  kind: 'formula';
  formula: string;
}

/** A formula in x and t that is made exact by a source term derived from it. */
export interface ManufacturedData {
  kind: 'manufactured';
  formula: string;
}

export interface SumData {
  kind: 'sum';
  terms: (SolitaryData | GaussianData | BoreData | FormulaData)[];
}

export type InitialData = SolitaryData | GaussianData | BoreData | FormulaData | ManufacturedData | SumData;

/** The values at which u is held at the two ends. */
export interface Boundary {
  left: number;
  right: number;
}

/** u is held at constant values, follows the exact solution at the ends, or has the domain as its period. */
export type Ends = 'held' | 'exact' | 'periodic';

/** Lets a program read `boundary?.left` whatever the kind of boundary. */
type NoValues = { readonly [Side in keyof Boundary]?: undefined };

/** A problem for the one-dimensional family. A case file may also spell it in the ways of typed-case.ts. */
export interface Case {
  format?: 1;
  title?: string;
  equation: Partial<Equation>;
  initial: InitialData;
  /** The exact solution, as a formula in x and t. */
  exact?: string;
  /** Held at zero at both ends unless given; a bore holds its amplitude on the left. */
  boundary?: Partial<Boundary> | (Ends & NoValues);
  domain: [number, number];
  h: number;
  dt: number;
  times: number[];
}

export function endsOf({ boundary }: Pick<Case, 'boundary'>): Ends {
  return typeof boundary === 'string' ? boundary : 'held';
}

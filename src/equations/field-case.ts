/** Problems on an interval, a square or a cube, with the solution prescribed on the whole boundary. */
import type { Case } from './case.js';

/** u_t + (a + eps u^p)(u_x + u_y + u_z) − mu Δu_t = source. Omitted coefficients are 0, and p is 1. */
export interface RlwField {
  kind: 'rlw';
  dimensions: number;
  a?: number;
  mu: number;
  eps?: number;
  p?: number;
}

/** Extended Fisher–Kolmogorov:  u_t + gamma Δ²u − Δu + u³ − u = source. */
export interface EfkField {
  kind: 'efk';
  dimensions: number;
  gamma: number;
}

export type FieldEquation = RlwField | EfkField;

/** A field problem as a case file holds it. Its formulas are in t and as many of x, y, z as it has dimensions. */
export interface FieldCase extends Pick<Case, 'format' | 'title' | 'h' | 'dt' | 'times'> {
  equation: FieldEquation;
  /**
   * u at t = 0. An 'exact' formula solves the equation as it stands, a 'manufactured' one through a source derived from
   * it; errors are measured from either.
   */
  initial: { kind: 'formula' | 'exact' | 'manufactured'; formula: string };
  /** u and, for EFK, Δu on the boundary: those of the initial formula unless given. */
  boundary?: { u?: string; laplacian?: string };
  source?: string;
  /** The interval of every axis. */
  domain: [number, number];
}

export type AnyCase = Case | FieldCase;

export function isFieldCase<Spec extends Pick<AnyCase, 'equation'>>(
  spec: Spec,
): spec is Extract<Spec, Pick<FieldCase, 'equation'>> {
  return 'kind' in spec.equation;
}

/** "2D RLW" */
export function fieldName({ kind, dimensions }: FieldEquation): string {
  return `${dimensions}D ${kind.toUpperCase()}`;
}

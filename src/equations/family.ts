/**
 * The RLW family:  u_t + a u_x + b u_xxx + c u_xxxxt − mu u_xxt + eps u^p u_x = source.
 *
 * With P = 1 − mu ∂² + c ∂⁴ it reads P u_t = −∂ (δH/δu), so without a source it keeps
 *   I1 = ∫ u,
 *   I2 = ∫ u² + mu u_x² + c u_xx²,
 *   I3 = H = ∫ a u²/2 − b u_x²/2 + eps u^(p+2) / ((p+1)(p+2)).
 */
export interface Equation {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly mu: number;
  readonly eps: number;
  /** A positive integer. */
  readonly p: number;
}

export const INVARIANTS = ['I1', 'I2', 'I3'] as const;
export type InvariantName = (typeof INVARIANTS)[number];

/** The densities of the invariants, as formulas in u, ux, uxx and the coefficients. */
export const DENSITIES: Readonly<Record<InvariantName, string>> = {
  I1: 'u',
  I2: 'u^2 + mu*ux^2 + c*uxx^2',
  I3: 'a*u^2/2 - b*ux^2/2 + eps*u^(p+2)/((p+1)*(p+2))',
};

/** Omitted coefficients are 0, and p is 1. */
export function completeEquation({ a = 0, b = 0, c = 0, mu = 0, eps = 0, p = 1 }: Partial<Equation>): Equation {
  return { a, b, c, mu, eps, p };
}

/** The symbol of P at wavenumber k. */
export function inertia({ mu, c }: Equation, k: number): number {
  return 1 + mu * k * k + c * k ** 4;
}

/** The frequency of exp(i(kx − ωt)) with u^p frozen at `level`^p. */
export function frequency(equation: Equation, k: number, level = 0): number {
  const { a, b, eps, p } = equation;
  return ((a + eps * level ** p) * k - b * k ** 3) / inertia(equation, k);
}

/** The usual name of this member of the family. */
export function memberName({ a, b, c, mu, eps, p }: Equation): string {
  if (eps === 0) return 'linear';
  if (c !== 0 || b !== 0) {
    const name = [c !== 0 && 'Rosenau', b !== 0 && 'KdV', mu !== 0 && 'RLW'].filter(Boolean).join('-');
    return p === 1 ? name : `generalized ${name}`;
  }
  if (mu === 0) return 'non-dispersive';
  const prefix = ['', 'M'][p - 1] ?? 'G';
  return prefix + (a === 0 ? 'EW' : 'RLW');
}

/**
 * The RLW family:
 *   u_t + a u_x + b u_xxx + d u_xxxxx − nu u_xx + c u_xxxxt − mu u_xxt + eps u^p u_x + eps2 u^p2 u_x = source.
 *
 * With P = 1 − mu ∂² + c ∂⁴ it reads P u_t = −∂ (δH/δu) + nu u_xx, so without a source or nu it keeps
 *   I1 = ∫ u,
 *   I2 = ∫ u² + mu u_x² + c u_xx²,
 *   I3 = H = ∫ a u²/2 − b u_x²/2 + d u_xx²/2 + eps u^(p+2) / ((p+1)(p+2)) + eps2 u^(p2+2) / ((p2+1)(p2+2)).
 * With nu it keeps I1 alone, and dI2/dt = −2 nu ∫ u_x².
 */
import { integerPower } from '../numerics/vectors.js';

export interface Equation {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly mu: number;
  readonly eps: number;
  /** A positive integer, as is p2. */
  readonly p: number;
  readonly d: number;
  readonly nu: number;
  readonly eps2: number;
  readonly p2: number;
}

/** The term that each coefficient stands before. */
export const TERMS = {
  a: 'u_x',
  b: 'u_xxx',
  d: 'u_xxxxx',
  nu: 'u_xx',
  c: 'u_xxxxt',
  mu: 'u_xxt',
  eps: 'u^p u_x',
  eps2: 'u^p2 u_x',
} as const;

/** A solver is given these only if it says that it takes them, so that none can drop one unseen. */
export const FURTHER_TERMS = ['d', 'nu', 'eps2'] as const;
export type FurtherTerm = (typeof FURTHER_TERMS)[number];

export const INVARIANTS = ['I1', 'I2', 'I3'] as const;
export type InvariantName = (typeof INVARIANTS)[number];

/** The densities of the invariants without the further terms, as formulas in u, ux, uxx and the coefficients. */
export const DENSITIES: Readonly<Record<InvariantName, string>> = {
  I1: 'u',
  I2: 'u^2 + mu*ux^2 + c*uxx^2',
  I3: 'a*u^2/2 - b*ux^2/2 + eps*u^(p+2)/((p+1)*(p+2))',
};

/** The density of −dI2/dt. */
export const DISSIPATION = '2*nu*ux^2';

/** The same with those further terms that the equation has. */
export function densitiesOf({ d, eps2 }: Partial<Equation>): Readonly<Record<InvariantName, string>> {
  const further = [d && ' + d*uxx^2/2', eps2 && ' + eps2*u^(p2+2)/((p2+1)*(p2+2))'];
  return { ...DENSITIES, I3: DENSITIES.I3 + further.filter(Boolean).join('') };
}

export function keptInvariants({ nu }: Partial<Equation>): readonly InvariantName[] {
  return nu ? ['I1'] : INVARIANTS;
}

/** Omitted coefficients are 0, p is 1 and p2 is 2. */
export function completeEquation(given: Partial<Equation>): Equation {
  const { a = 0, b = 0, c = 0, mu = 0, eps = 0, p = 1, d = 0, nu = 0, eps2 = 0, p2 = 2 } = given;
  return { a, b, c, mu, eps, p, d, nu, eps2, p2 };
}

/** For programs and files: the six first coefficients always, and a further one only where it counts. */
export function statedEquation({ d, nu, eps2, p2, ...first }: Equation): Partial<Equation> {
  return { ...first, ...(d !== 0 && { d }), ...(nu !== 0 && { nu }), ...(eps2 !== 0 && { eps2, p2 }) };
}

/** The symbol of P at wavenumber k. */
export function inertia({ mu, c }: Equation, k: number): number {
  return 1 + mu * k * k + c * k ** 4;
}

/** The factor of u_x where u is `level`. */
export function advection({ a, eps, p, eps2, p2 }: Equation, level: number): number {
  return a + eps * level ** p + eps2 * level ** p2;
}

/** The f of (eps u^p + eps2 u^p2) u_x = f_x. */
export function nonlinearFlux({ eps, p, eps2, p2 }: Equation, u: number): number {
  const second = eps2 === 0 ? 0 : (eps2 / (p2 + 1)) * integerPower(u, p2);
  return u * ((eps / (p + 1)) * integerPower(u, p) + second);
}

/** The frequency of exp(i(kx − ωt)) with u frozen at `level`. */
export function frequency(equation: Equation, k: number, level = 0): number {
  const { b, d } = equation;
  return (advection(equation, level) * k - b * k ** 3 + d * k ** 5) / inertia(equation, k);
}

/** The rate at which nu damps that mode. */
export function damping(equation: Equation, k: number): number {
  return (equation.nu * k * k) / inertia(equation, k);
}

/** The usual name of this member of the family. */
export function memberName(equation: Equation): string {
  const { eps, eps2, nu } = equation;
  if (eps === 0 && eps2 === 0) return 'linear';
  const name = inviscidName(equation);
  if (nu === 0) return name;
  return name === 'non-dispersive' ? 'Burgers' : `${name}-Burgers`;
}

function inviscidName({ a, b, c, d, mu, eps, p, eps2, p2 }: Equation): string {
  const both = eps !== 0 && eps2 !== 0;
  const power = eps === 0 ? p2 : p;
  if (c !== 0 || b !== 0 || d !== 0) {
    const dispersion = d !== 0 ? 'Kawahara' : b !== 0 && !both && 'KdV';
    const name = [c !== 0 && 'Rosenau', both && 'Gardner', dispersion, mu !== 0 && 'RLW'].filter(Boolean).join('-');
    return power === 1 ? name : `generalized ${name}`;
  }
  if (mu === 0) return 'non-dispersive';
  const prefix = both ? 'Gardner-' : (['', 'M'][power - 1] ?? 'G');
  return prefix + (a === 0 ? 'EW' : 'RLW');
}

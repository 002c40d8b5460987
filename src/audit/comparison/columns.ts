/** Tells apart the quantities that papers print under one name. */
import { completeEquation, INVARIANTS, type InvariantName } from '../../equations/family.js';
import { type AnyCase, isFieldCase } from '../../equations/field-case.js';
import { denseLu } from '../../numerics/dense/lu.js';
import { compile } from '../../numerics/formula/compile.js';
import { densityOf } from '../../simulation/measure/quantities.js';
import { Breakdown } from '../../support/errors.js';
import type { LiteratureColumn } from './comparison-result.js';

export type Definition = Omit<LiteratureColumn, 'id'>;

/** Values of u, ux and uxx with no relation between them. Densities that agree on all of them are equal. */
const STATES = [
  [0.31, 0.73, 1.19],
  [0.97, 0.23, 0.41],
  [1.37, 1.09, 0.17],
  [0.59, 1.51, 0.83],
  [1.13, 0.47, 1.43],
  [0.11, 0.89, 0.67],
];

function sampled(spec: AnyCase, quantity: InvariantName, integrand?: string): number[] | undefined {
  if (isFieldCase(spec)) return undefined;
  const density = compile(densityOf(completeEquation(spec.equation), quantity, integrand), ['u', 'ux', 'uxx']);
  return STATES.map(([u, ux, uxx]) => density(u, ux, uxx));
}

/** Equal for definitions that give the same number, however they are written and whatever they are called. */
export function definitionKey(spec: AnyCase, { quantity, integrand, reference, unweighted }: Definition): string {
  const isError = quantity === 'L2' || quantity === 'Linf';
  const density = isError ? undefined : sampled(spec, quantity, integrand)?.map((value) => value.toPrecision(9));
  return JSON.stringify([density ?? [quantity, integrand], reference?.replaceAll(' ', ''), unweighted]);
}

/** The column's integral from the family's own three, where it is a combination of those and the domain's length. */
export function fromInvariants(
  spec: AnyCase,
  { quantity, integrand }: Definition & { quantity: InvariantName },
  integrals: Record<InvariantName, number>,
): number | undefined {
  const wanted = sampled(spec, quantity, integrand);
  if (!wanted) return integrals[quantity];
  const basis = [STATES.map(() => 1), ...INVARIANTS.map((name) => sampled(spec, name) as number[])];
  const weights = Float64Array.from(wanted.slice(0, basis.length));
  try {
    const lu = denseLu(basis.length);
    lu.factor(Float64Array.from(basis.flatMap((_, state) => basis.map((density) => density[state]))));
    lu.solve(weights);
  } catch (error) {
    if (error instanceof Breakdown) return undefined;
    throw error;
  }
  const combined = (parts: readonly number[]): number => parts.reduce((sum, part, i) => sum + weights[i] * part, 0);
  const fits = wanted.every(
    (value, state) => Math.abs(combined(basis.map((density) => density[state])) - value) < 1e-9,
  );
  return fits ? combined([spec.domain[1] - spec.domain[0], ...INVARIANTS.map((name) => integrals[name])]) : undefined;
}

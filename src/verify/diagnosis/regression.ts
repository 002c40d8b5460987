/** The terms of an equation as columns, and least squares on them. */
import { Matrix, solve } from 'ml-matrix';
import { type Equation, TERMS } from '../../equations/family.js';
import type { Field, Rate } from './rates.js';

/** factor · ∂^order field */
export interface Term {
  readonly coefficient: keyof typeof TERMS;
  readonly field: Field;
  readonly order: number;
  readonly factor: number;
}

export interface Fit {
  readonly weights: number[];
  /** What is left of the target, and its share. */
  readonly rest: Float64Array;
  readonly left: number;
}

export const norm = (values: Float64Array): number => Math.hypot(...values);

/** Richardson's extrapolation, which removes an error of second order in h. */
export const extrapolate = (coarse: Float64Array, fine: Float64Array): Float64Array =>
  fine.map((value, j) => (4 * value - coarse[j]) / 3);

/** All that the family has beside u_t. Those that the equation lacks have the factor 0. */
export function familyTerms({ a, b, c, d, mu, nu, eps, p, eps2, p2 }: Equation): Term[] {
  return [
    { coefficient: 'a', field: 'u', order: 1, factor: a },
    { coefficient: 'nu', field: 'u', order: 2, factor: -nu },
    { coefficient: 'b', field: 'u', order: 3, factor: b },
    { coefficient: 'd', field: 'u', order: 5, factor: d },
    { coefficient: 'eps', field: { power: p + 1 }, order: 1, factor: eps / (p + 1) },
    { coefficient: 'eps2', field: { power: p2 + 1 }, order: 1, factor: eps2 / (p2 + 1) },
    { coefficient: 'mu', field: 'rate', order: 2, factor: -mu },
    { coefficient: 'c', field: 'rate', order: 4, factor: c },
  ];
}

export const statedTerms = (equation: Equation): Term[] => familyTerms(equation).filter(({ factor }) => factor !== 0);

export const powerWords = (power: number): string => (power === 0 ? 'u_x' : power === 1 ? 'u u_x' : `u^${power} u_x`);

export function termWords({ coefficient, field }: Term): string {
  return typeof field === 'string' ? TERMS[coefficient] : powerWords(field.power - 1);
}

export function columnOf(rate: Rate, { field, order, factor }: Term): Float64Array {
  return rate.weak(field, order).map((value) => factor * value);
}

/** The left-hand side of the stated equation, which is zero for its solutions. */
export function residualOf(rate: Rate, equation: Equation): Float64Array {
  const columns = statedTerms(equation).map((term) => columnOf(rate, term));
  return rate.weak('rate', 0).map((value, j) => columns.reduce((sum, column) => sum + column[j], value));
}

export function regress(target: Float64Array, columns: readonly Float64Array[]): Fit {
  const sizes = columns.map((column) => norm(column) || 1);
  const matrix = new Matrix(Array.from(target, (_, j) => columns.map((column, k) => column[j] / sizes[k])));
  const weights = solve(matrix, Matrix.columnVector([...target]), true)
    .to1DArray()
    .map((weight, k) => weight / sizes[k]);
  const rest = target.map((value, j) => columns.reduce((sum, column, k) => sum - weights[k] * column[j], value));
  return { weights, rest, left: norm(rest) / norm(target) };
}

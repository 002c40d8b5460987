/** The equation that the solver really solves: the weight of each term, as h tends to zero. */
import type { Equation } from '../../equations/family.js';
import type { Rate } from './rates.js';
import { columnOf, extrapolate, norm, regress, residualOf, type Term } from './regression.js';

/** As a multiple of the term's stated factor. */
export interface Weight {
  readonly term: Term;
  /** On each of the three grids. */
  readonly measured: number[];
  /** From the two coarser grids and from the two finer, without the error of second order. */
  readonly extrapolated: number[];
  /** Without the error of first order too; and how far that may be off. */
  readonly limit: number;
  readonly doubt: number;
  /** Whether the fit leaves next to nothing. Several free weights can mimic much else fairly well. */
  readonly isExact: boolean;
}

/** The share of u_t that a fit may leave on the finest grid, and the share of the stated equation's residual. */
const LEFT = { ofRate: 0.01, ofResidual: 0.1, ifExact: 1e-3 };
/** The least departure from 1 that is named, and by how many times it must pass its doubt. */
const LEAST = 5e-4;
export const CERTAIN = 4;

/** The shapes of the error of a one-sided stencil, which would otherwise spoil the weights. */
function offCentre(terms: Term[]): Term[] {
  const isTerm = ({ field, order }: Term): boolean =>
    terms.some((each) => each.field === field && each.order === order);
  const slopes = terms.flatMap(({ field, ...term }) =>
    typeof field === 'object' ? [{ ...term, field: { ...field, ofSlope: true }, order: 0 }] : [],
  );
  return [...terms.map((term) => ({ ...term, order: term.order + 1 })).filter((term) => !isTerm(term)), ...slopes];
}

/** Undefined if these terms do not explain the solver's rate of change. */
export function weightsOf(rates: readonly Rate[], equation: Equation, terms: Term[]): Weight[] | undefined {
  const all = [...terms, ...offCentre(terms)];
  const residuals = rates.map((rate) => residualOf(rate, equation));
  const fits = rates.map((rate, g) =>
    regress(
      residuals[g],
      all.map((term) => columnOf(rate, term)),
    ),
  );
  const rest = Math.min(norm(fits[2].rest), norm(extrapolate(fits[1].rest, fits[2].rest)));
  const left = rest / norm(residuals[2]);
  if (!(left <= LEFT.ofResidual) || rest > LEFT.ofRate * norm(rates[2].weak('rate', 0))) return undefined;
  return terms.map((term, k) => {
    const measured = fits.map(({ weights }) => 1 - weights[k]);
    const [coarse, fine] = [0, 1].map((g) => (4 * measured[g + 1] - measured[g]) / 3);
    const doubt = Math.abs(fine - coarse) + rest / norm(columnOf(rates[2], term));
    return {
      term,
      measured,
      extrapolated: [coarse, fine],
      limit: 2 * fine - coarse,
      doubt,
      isExact: left < LEFT.ifExact,
    };
  });
}

export const isOff = ({ limit, doubt }: Weight): boolean => Math.abs(limit - 1) > Math.max(LEAST, CERTAIN * doubt);

export const isNear = ({ limit, doubt }: Weight, weight: number): boolean =>
  Math.abs(limit - weight) <= Math.max(2 * doubt, 2 * LEAST, 0.02 * Math.min(Math.abs(limit - 1), Math.abs(limit)));

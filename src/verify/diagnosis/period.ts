/** A wrong h or period stretches x, and so puts one factor on every derivative in x. */
import type { Equation } from '../../equations/family.js';
import { brief } from '../number-format.js';
import type { Cause } from './cause.js';
import type { Rate } from './rates.js';
import { columnOf, extrapolate, regress, residualOf, statedTerms } from './regression.js';
import { isOff, type Weight } from './weights.js';

/** The share of the residual that a stretch may leave, and how far its count of cells may be from a whole number. */
const LEFT = 0.15;
const SLACK = 0.2;

/** A stretch of some cells in N, which fades as the grid is refined. */
export function miscountedPeriod(rates: readonly Rate[], equation: Equation): Cause | undefined {
  const residuals = rates.map((rate) => residualOf(rate, equation));
  const [first, ...others] = statedTerms(equation).map((term) =>
    columnOf(rates[2], { ...term, factor: term.order * term.factor }),
  );
  if (!first) return undefined;
  const effect = first.map((value, j) => others.reduce((sum, column) => sum + column[j], value));
  const countOf = (residual: Float64Array, cells: number): number => {
    const { weights, left } = regress(residual, [effect]);
    return left < LEFT ? -weights[0] * cells : Number.NaN;
  };
  // Extrapolation leaves a third of an error of first order, as it is on the coarser grid.
  const pairs = [
    [1, 2].map((g) => countOf(residuals[g], rates[g].cells)),
    [0, 1].map((g) => countOf(extrapolate(residuals[g], residuals[g + 1]), 3 * rates[g].cells)),
  ];
  const counts = pairs.find(
    ([coarse, fine]) => Math.abs(fine - Math.round(fine)) < SLACK && Math.abs(coarse - fine) < 2 * SLACK,
  );
  const cells = Math.round(counts?.[1] ?? 0);
  if (cells === 0) return undefined;
  const amount = `${Math.abs(cells) === 1 ? 'one cell' : `${Math.abs(cells)} cells`} too ${cells > 0 ? 'short' : 'long'}`;
  const message = `Its period or interval is ${amount}, so x is stretched: it takes h or the length from a wrong count of nodes.`;
  return { kind: 'period', message };
}

/** A stretch that stays. It can be told from a factor on dt only if the terms differ in their order. */
export function stretchedPeriod(weights: Weight[]): Cause | undefined {
  if (new Set(weights.map(({ term }) => term.order)).size < 2 || !weights.every(isOff)) return undefined;
  const stretches = [1, 0].flatMap((pair) =>
    weights.map(({ extrapolated, term }) => extrapolated[pair] ** (1 / term.order)),
  );
  const [stretch] = stretches;
  const slack = 0.1 * Math.min(stretch, Math.abs(stretch - 1));
  if (!stretches.every((each) => Math.abs(each - stretch) <= slack)) return undefined;
  const message = `x is stretched: each derivative in x is ${brief(stretch)} of the true one. Check the period, h and the wavenumbers.`;
  return { kind: 'period', message };
}

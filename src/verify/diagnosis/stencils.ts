/**
 * A residual that scales with h. A faulty stencil for the m-th derivative of f leaves a multiple of h^(i − m) ∂^i f, so
 * the shape of the residual gives f and i, and its growth from one grid to the next gives m.
 */
import type { Equation } from '../../equations/family.js';
import type { Cause } from './cause.js';
import type { Rate } from './rates.js';
import { columnOf, extrapolate, norm, regress, residualOf, statedTerms, type Term, termWords } from './regression.js';

/** The share of the residual that a shape may leave, and how many times more any other must leave. */
const LEFT = 0.06;
const APART = 3;
/** How far an exponent of h may be from a whole number. */
const SLACK = 0.25;
/** As a share of u_t: a smaller residual may be the error in time, or noise. */
const LEAST = 1e-6;

/** The terms that one stencil may serve: each alone, and those of one order together. */
function suspectsOf(equation: Equation): Term[][] {
  const terms = statedTerms(equation);
  const first = terms.filter(({ order }) => order === 1);
  return [...terms.map((term) => [term]), ...(first.length > 1 ? [first] : [])];
}

function columnsOf(rate: Rate, terms: Term[], order: number): Float64Array[] {
  const shape = (next: number): Float64Array =>
    terms
      .map((term) => columnOf(rate, { ...term, order: next }))
      .reduce((sum, column) => sum.map((value, j) => value + column[j]));
  // A nonlinear term has two shapes of second order, such as u u_xx and u_x².
  const slopes = terms.flatMap(({ field }) =>
    typeof field === 'object' && order >= 1 && order <= 3
      ? [rate.weak({ ...field, ofSlope: true }, Math.max(0, order - 2))]
      : [],
  );
  return [shape(order), shape(order + 1), ...slopes];
}

export interface StencilFault {
  readonly cause: Cause;
  readonly diverges: boolean;
}

/** `claimed` is the order in space that the solver should have. A slight fault shows only without the error in h². */
export function stencilCause(rates: readonly Rate[], equation: Equation, claimed: number): StencilFault | undefined {
  const finer = rates.slice(1);
  const extrapolated = finer.map(
    (rate, g): Rate => ({ ...rate, weak: (...of) => extrapolate(rates[g].weak(...of), rate.weak(...of)) }),
  );
  return faultOn(finer, equation, claimed) ?? faultOn(extrapolated, equation, Math.min(claimed, 2));
}

/** On two grids. */
function faultOn(rates: readonly Rate[], equation: Equation, claimed: number): StencilFault | undefined {
  const residuals = rates.map((rate) => residualOf(rate, equation));
  if (!(norm(residuals[1]) > LEAST * norm(rates[1].weak('rate', 0)))) return undefined;
  const found = suspectsOf(equation).flatMap((terms) => {
    const [{ order: derivative }] = terms;
    const orders = Array.from({ length: derivative + Math.min(Math.ceil(claimed), 5) }, (_, i) => i);
    return orders
      .filter((order) => order !== derivative)
      .flatMap((order) => {
        const columns = rates.map((rate) => columnsOf(rate, terms, order));
        const fits = columns.map((each, g) => regress(residuals[g], each));
        const sizes = fits.map(({ weights }, g) =>
          Math.hypot(
            ...weights.map((weight, k) => (k === 1 ? 0 : (weight * norm(columns[g][k])) / norm(columns[g][0]))),
          ),
        );
        const accuracy = Math.log2(sizes[0] / sizes[1]);
        const isLeading = Math.abs(fits[1].weights[1]) * norm(columns[1][1]) < 0.4 * norm(residuals[1]);
        return isLeading && Math.abs(accuracy - (order - derivative)) < SLACK
          ? [{ terms, accuracy: order - derivative, left: fits[1].left }]
          : [];
      });
  });
  const [best, ...others] = found.sort((first, second) => first.left - second.left);
  if (!best || best.left > LEFT) return undefined;
  // A group fits whenever its greatest member does.
  const rivals = others.filter(({ left }) => left < APART * best.left + 1e-4);
  const named = [...new Set([best, ...rivals].flatMap(({ terms }) => terms))];
  if (named.length > best.terms.length + 1 || rivals.some(({ accuracy }) => accuracy !== best.accuracy))
    return undefined;
  const subject = `The stencil of the ${named.map(termWords).join(rivals.length > 0 ? ' or the ' : ' and the ')} term`;
  const message =
    best.accuracy < 0
      ? `${subject} is no approximation of it: its error grows like 1/h${best.accuracy < -1 ? `^${-best.accuracy}` : ''}. Check its weights, signs and indices.`
      : `${subject} is only of order ${best.accuracy}${best.accuracy % 2 === 1 ? ', as if it were off centre' : ''}.`;
  return {
    cause: { kind: 'stencil', coefficient: named.map(({ coefficient }) => coefficient).join(), message },
    diverges: best.accuracy < 0,
  };
}

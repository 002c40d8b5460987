/** The equation that the solver really solves: the weight of each term, as h tends to zero. */
import type { Equation } from '../../equations/family.js';
import { brief } from '../number-format.js';
import type { Cause } from './cause.js';
import type { Rate } from './rates.js';
import { columnOf, familyTerms, norm, regress, residualOf, statedTerms, type Term, termWords } from './regression.js';

interface Weight {
  readonly term: Term;
  /** Less the stated 1, on each of the three grids. */
  readonly excess: number[];
  /** The same at h = 0, and how far that may be off. */
  readonly limit: number;
  readonly doubt: number;
}

/** The share of u_t that a fit may leave on the finest grid, and the share of the stated equation's residual. */
const LEFT = { ofRate: 0.01, ofResidual: 0.1 };
/** The least excess that is named, and by how many times it must pass its doubt. */
const LEAST = 2e-3;
const CERTAIN = 4;
const HIGHEST_POWER = 5;

/** The next derivative of each term takes up the error of a one-sided stencil. */
function weightsOf(rates: readonly Rate[], equation: Equation, terms: Term[]): Weight[] | undefined {
  const isTerm = ({ field, order }: Term): boolean =>
    terms.some((each) => each.field === field && each.order === order);
  const all = [...terms, ...terms.map((term) => ({ ...term, order: term.order + 1 })).filter((term) => !isTerm(term))];
  const residuals = rates.map((rate) => residualOf(rate, equation));
  const fits = rates.map((rate, g) =>
    regress(
      residuals[g],
      all.map((term) => columnOf(rate, term)),
    ),
  );
  const [finest, { left }] = [rates[2], fits[2]];
  if (!(left <= LEFT.ofResidual) || left * norm(residuals[2]) > LEFT.ofRate * norm(finest.weak('rate', 0)))
    return undefined;
  return terms.map((term, k) => {
    const excess = fits.map(({ weights }) => -weights[k]);
    // Richardson's extrapolation, for an error of second order and then for one of first.
    const [coarse, fine] = [0, 1].map((g) => (4 * excess[g + 1] - excess[g]) / 3);
    const noise = (left * norm(residuals[2])) / norm(columnOf(finest, term));
    return { term, excess: [coarse, fine], limit: 2 * fine - coarse, doubt: Math.abs(fine - coarse) + noise };
  });
}

const isOff = ({ limit, doubt }: Weight): boolean => Math.abs(limit) > Math.max(LEAST, CERTAIN * doubt);

const isNear = ({ limit, doubt }: Weight, weight: number): boolean =>
  Math.abs(1 + limit - weight) <= Math.max(2 * doubt, LEAST, 0.02 * Math.abs(limit));

/** With no more digits than were measured. */
function weightWords({ excess, doubt }: Weight): string {
  const weight = 1 + excess[1];
  const digits = Math.max(3, Math.ceil(1 - Math.log10(Math.abs(excess[1]))));
  return brief(weight, doubt > 0.01 * Math.abs(weight) ? 2 : digits);
}

function termsCause(off: Weight[]): Cause {
  const groups = off.filter((each, i) => !off.slice(0, i).some((earlier) => isNear(each, 1 + earlier.limit)));
  const sentences = groups.map((first) => {
    const alike = off.filter((each) => each === first || (!groups.includes(each) && isNear(each, 1 + first.limit)));
    const names = alike.map(({ term }) => termWords(term)).join(' and ');
    const [subject, verb] = alike.length > 1 ? [`${names} terms`, 'are'] : [`${names} term`, 'is'];
    if (isNear(first, 0)) return `The ${subject} ${verb} missing.`;
    if (isNear(first, -1)) return `The sign of the ${subject} is reversed.`;
    return `The ${subject} ${verb} ${weightWords(first)} of the stated ${alike.length > 1 ? 'ones' : 'one'}.`;
  });
  return { kind: 'term', coefficient: off.map(({ term }) => term.coefficient).join(), message: sentences.join(' ') };
}

/** If every derivative in x is off by one factor, that factor less 1. */
function stretchOf(weights: Weight[], excessOf: (weight: Weight) => number): number | undefined {
  const stretches = weights.map((each) => (1 + excessOf(each)) ** (1 / each.term.order) - 1);
  const [first] = stretches;
  return stretches.every((each) => Math.abs(each - first) <= 0.1 * Math.abs(first)) ? first : undefined;
}

function periodCause(weights: Weight[], rates: readonly Rate[]): Cause | undefined {
  // The extrapolation leaves a third of an excess of first order, as it is on the coarser grid of each pair.
  const [coarse, fine] = [0, 1].map((g) => (stretchOf(weights, ({ excess }) => 3 * excess[g]) ?? 0) * rates[g].cells);
  const cells = Math.round(fine);
  if (cells !== 0 && [coarse, fine].every((each) => Math.abs(each - cells) < 0.2)) {
    const amount = `${Math.abs(cells) === 1 ? 'one cell' : `${Math.abs(cells)} cells`} too ${cells > 0 ? 'short' : 'long'}`;
    const message = `Its period is ${amount}: x is stretched by ${Math.abs(cells)}/N. A period of N nodes is N h long, and N + 1 nodes with both ends are N h apart.`;
    return { kind: 'period', message };
  }
  const hasOrders = new Set(weights.map(({ term }) => term.order)).size > 1;
  const stretch = hasOrders && weights.every(isOff) ? stretchOf(weights, ({ excess }) => excess[1]) : undefined;
  if (stretch === undefined) return undefined;
  const message = `x is stretched: each derivative in x is ${brief(1 + stretch)} of the true one. Check the period, h and the wavenumbers.`;
  return { kind: 'period', message };
}

function speedCause(weights: Weight[]): Cause | undefined {
  const moving = weights.filter(({ term }) => term.field !== 'rate');
  const isUniform = weights.every((each) =>
    moving.includes(each) ? isOff(each) && isNear(each, 1 + moving[0].limit) : !isOff(each),
  );
  if (!isUniform || moving.length < 2 || isNear(moving[0], 0)) return undefined;
  const terms = `all of ${moving.map(({ term }) => termWords(term)).join(', ')}`;
  const message = isNear(moving[0], -1)
    ? `The wave runs backward in time: the sign is reversed on ${terms}.`
    : `The wave moves at ${weightWords(moving[0])} of its true pace: that factor stands on dt, or on ${terms}.`;
  return { kind: 'speed', message };
}

/** A term that the equation does not have, beside those that it has or in place of the nonlinear one. */
function foreignCause(rates: readonly Rate[], equation: Equation): Cause | undefined {
  const stated = statedTerms(equation);
  const powers = Array.from({ length: HIGHEST_POWER }, (_, i) => i + 1).filter(
    (power) => !stated.some(({ field }) => typeof field === 'object' && field.power === power + 1),
  );
  const foreign: Term[] = [
    ...familyTerms(equation)
      .filter(({ factor, field }) => factor === 0 && typeof field === 'string')
      .map((term) => ({ ...term, factor: 1 })),
    { coefficient: 'a', field: 'u', order: 0, factor: 1 },
    ...powers.map(
      (power): Term => ({ coefficient: 'eps', field: { power: power + 1 }, order: 1, factor: 1 / (power + 1) }),
    ),
  ];
  const causes = foreign.flatMap((term): Cause[] => {
    const weights = weightsOf(rates, equation, [...stated, term]);
    const added = weights?.pop();
    if (!weights || !added || !(Math.abs(added.limit) > 2 * CERTAIN * added.doubt)) return [];
    const share = (Math.abs(added.limit) * norm(columnOf(rates[2], term))) / norm(residualOf(rates[2], equation));
    const [lost, ...more] = weights.filter((each) => !isNear(each, 1));
    const size = brief(added.excess[1]);
    const words = term.order === 0 ? 'u' : termWords(term);
    if (!lost && share > 0.5)
      return [
        {
          kind: 'term',
          coefficient: term.order === 0 ? undefined : term.coefficient,
          message: `It solves an equation with a further term, ${size} ${words}, on the left.`,
        },
      ];
    if (!lost || more.length > 0 || !isNear(lost, 0)) return [];
    const isPower = typeof lost.term.field === 'object' && term.order === 1;
    const message = `It has ${size} ${words} in place of the ${termWords(lost.term)} term${isPower ? ': the power of u is wrong' : ''}.`;
    return [{ kind: isPower ? 'power' : 'term', coefficient: lost.term.coefficient, message }];
  });
  return causes.length === 1 ? causes[0] : undefined;
}

export function weightsCause(rates: readonly Rate[], equation: Equation): Cause | undefined {
  const weights = weightsOf(rates, equation, statedTerms(equation));
  const period = weights && periodCause(weights, rates);
  if (period) return period;
  const off = weights?.filter(isOff) ?? [];
  const foreign = foreignCause(rates, equation);
  if (foreign || !weights || off.length === 0) return foreign;
  // A weight that is far from 1 and yet in doubt shows that the fit has not found the equation.
  if (weights.some((each) => !isOff(each) && Math.abs(each.limit) > 0.1)) return undefined;
  return speedCause(weights) ?? termsCause(off);
}

/** Says what the measured weights mean: a term, a power, the period or the pace. */
import type { Equation } from '../../equations/family.js';
import { brief } from '../number-format.js';
import type { Cause } from './cause.js';
import { miscountedPeriod, stretchedPeriod } from './period.js';
import type { Rate } from './rates.js';
import { columnOf, familyTerms, norm, residualOf, statedTerms, type Term, termWords } from './regression.js';
import { CERTAIN, isNear, isOff, type Weight, weightsOf } from './weights.js';

const HIGHEST_POWER = 5;

/** With no more digits than were measured. */
function weightWords({ extrapolated: [, weight], doubt }: Weight): string {
  const digits = Math.max(3, Math.ceil(1 - Math.log10(Math.abs(weight - 1))));
  return brief(weight, doubt > 0.01 * Math.abs(weight) ? 2 : digits);
}

function offTerms(off: Weight[]): Cause | undefined {
  const firsts = off.map((each) => off.find((other) => isNear(each, other.limit)) as Weight);
  if (new Set(firsts).size > 1 && !off[0].isExact) return undefined;
  const sentences = [...new Set(firsts)].map((first) => {
    const names = off.filter((_, i) => firsts[i] === first).map(({ term }) => termWords(term));
    const [subject, verb] = names.length > 1 ? [`${names.join(' and ')} terms`, 'are'] : [`${names} term`, 'is'];
    if (isNear(first, 0)) return `The ${subject} ${verb} missing.`;
    if (isNear(first, -1)) return `The sign of the ${subject} is reversed.`;
    return `The ${subject} ${verb} ${weightWords(first)} of the stated ${names.length > 1 ? 'ones' : 'one'}.`;
  });
  return { kind: 'term', coefficient: off.map(({ term }) => term.coefficient).join(), message: sentences.join(' ') };
}

/** One term whose weight doubles or halves with each grid. */
function powerOfSpacing(weights: Weight[]): Cause | undefined {
  const [odd, ...more] = weights.filter(
    ({ measured }) => Math.abs(measured[2] - 1) > 0.1 || Math.abs(measured[1] - 1) > 0.1,
  );
  if (!odd || more.length > 0 || odd.measured[2] < 1e-5) return undefined;
  const exponents = [0, 1].map((g) => Math.log2(odd.measured[g + 1] / odd.measured[g]));
  const power = Math.round(exponents[1]);
  if (power === 0 || !exponents.every((each) => Math.abs(each - power) < 0.1)) return undefined;
  const factor = Math.abs(power) === 1 ? 'h' : `h^${Math.abs(power)}`;
  const message = `The ${termWords(odd.term)} term has a wrong power of h: it is ${power > 0 ? 'divided' : 'multiplied'} by ${factor} once too often.`;
  return { kind: 'term', coefficient: odd.term.coefficient, message };
}

/** The weights are relative to that of u_t, so a factor common to many terms belongs elsewhere. */
function commonFactor(weights: Weight[]): Cause | undefined {
  const moving = weights.filter(({ term }) => term.field !== 'rate');
  const [first] = moving;
  const shares = (each: Weight): boolean => isOff(each) && isNear(each, first.limit);
  const inert = weights.filter((each) => !moving.includes(each));
  if (!first || !moving.every(shares)) return undefined;
  if (inert.length > 0 && inert.every(shares)) {
    return {
      kind: 'term',
      coefficient: 'u_t',
      message: `The u_t term is ${brief(1 / first.extrapolated[1])} of the stated one.`,
    };
  }
  if (inert.some(isOff)) return undefined;
  const terms = moving.map(({ term }) => termWords(term)).join(' and ');
  const pace = isNear(first, -1) ? 'runs backward in time' : `moves at ${weightWords(first)} of its true pace`;
  const message = `The wave ${pace}: that ${isNear(first, -1) ? 'sign' : 'factor'} stands on dt, or on ${terms}.`;
  return { kind: 'speed', coefficient: moving.map(({ term }) => term.coefficient).join(), message };
}

/** A term that the equation does not have, beside those that it has or in place of one. */
function foreignTerm(rates: readonly Rate[], equation: Equation): Cause | undefined {
  const stated = statedTerms(equation);
  const powers = Array.from({ length: HIGHEST_POWER }, (_, i) => i + 2).filter(
    (power) => !stated.some(({ field }) => typeof field === 'object' && field.power === power),
  );
  const foreign: Term[] = [
    ...familyTerms(equation).flatMap((term) =>
      term.factor === 0 && typeof term.field === 'string' ? [{ ...term, factor: 1 }] : [],
    ),
    { coefficient: 'a', field: 'u', order: 0, factor: 1 },
    ...powers.map((power): Term => ({ coefficient: 'eps', field: { power }, order: 1, factor: 1 / power })),
  ];
  const causes = foreign.flatMap((term): Cause[] => {
    const weights = weightsOf(rates, equation, [...stated, term]);
    const added = weights?.pop();
    if (!weights || !added || !(Math.abs(added.limit - 1) > 2 * CERTAIN * added.doubt)) return [];
    const share = (Math.abs(added.limit - 1) * norm(columnOf(rates[2], term))) / norm(residualOf(rates[2], equation));
    const [lost, ...more] = weights.filter((each) => !isNear(each, 1));
    const words = `${brief(added.extrapolated[1] - 1)} ${term.order === 0 ? 'u' : termWords(term)}`;
    if (!lost && share > 0.5) {
      const message = `It solves an equation with a further term, ${words}, on the left.`;
      return [{ kind: 'term', coefficient: term.order === 0 ? undefined : term.coefficient, message }];
    }
    if (!lost || more.length > 0 || !isNear(lost, 0) || share < 0.01) return [];
    const isPower = typeof lost.term.field === 'object' && term.order === 1;
    const message = `It has ${words} in place of the ${termWords(lost.term)} term${isPower ? ': the power of u is wrong' : ''}.`;
    return [{ kind: isPower ? 'power' : 'term', coefficient: lost.term.coefficient, message }];
  });
  return causes.length === 1 ? causes[0] : undefined;
}

/** A linear term with one factor |k| too many or too few. */
function powerOfWavenumber(rates: readonly Rate[], equation: Equation): Cause | undefined {
  const stated = statedTerms(equation);
  for (const [k, term] of stated.entries()) {
    const { field, order, coefficient } = term;
    for (const power of field === 'u' || field === 'rate' ? [order - 1, order + 1] : []) {
      const other: Term = { ...term, field: field === 'u' ? 'u-turned' : 'rate-turned', order: power };
      const weights = weightsOf(rates, equation, [...stated, other]);
      const added = weights?.pop();
      if (!added?.isExact || !isOff(added) || !weights?.every((each, i) => isNear(each, i === k ? 0 : 1))) continue;
      return {
        kind: 'term',
        coefficient,
        message: `The ${termWords(term)} term has k^${power} in place of k^${order}.`,
      };
    }
  }
  return undefined;
}

export function termsCause(rates: readonly Rate[], equation: Equation): Cause | undefined {
  const weights = weightsOf(rates, equation, statedTerms(equation));
  const found =
    miscountedPeriod(rates, equation) ??
    (weights && (stretchedPeriod(weights) ?? powerOfSpacing(weights))) ??
    foreignTerm(rates, equation) ??
    powerOfWavenumber(rates, equation);
  const off = weights?.filter(isOff) ?? [];
  if (found || !weights || off.length === 0) return found;
  // A weight far from 1 and yet in doubt, or a u that hardly moves, shows that the fit has not found the equation.
  const isStill = weights.every((each) => each.term.field === 'rate' || Math.abs(each.limit) < 0.02);
  if (isStill || weights.some((each) => !isOff(each) && Math.abs(each.limit - 1) > 0.1)) return undefined;
  return commonFactor(weights) ?? (off.length < weights.length || off.length === 1 ? offTerms(off) : undefined);
}

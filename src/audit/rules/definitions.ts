/** Recognises from its numbers which integral a column of invariants holds. */
import { DENSITIES, densitiesOf, type InvariantName } from '../../equations/family.js';
import { groupBy } from '../../support/collections.js';
import { isConserved } from './conserved.js';
import { type Entry, type InvariantEntry, isInvariant, isPosed, type Posed } from './entries.js';
import { integralOf } from './integrals.js';
import { gap } from './interval.js';

/** (p+1)(p+2)/eps times the Hamiltonian, and the same less a multiple of I2. Both begin with u^(p+2). */
const MONIC = 'u^(p+2) + (p+1)*(p+2)/(2*eps)*(a*u^2 - b*ux^2)';
const WITHOUT_SQUARE = 'u^(p+2) - (p+1)*(p+2)/(2*eps)*((a*mu + b)*ux^2 + a*c*uxx^2)';

function multiples(integrand: string, factors: readonly string[]): string[] {
  return factors.map((factor) => `${factor}*(${integrand})`);
}

/** The integrands that papers print under each name, the plainest first. Not all of them are invariants. */
export const USUAL: Readonly<Record<InvariantName, readonly string[]>> = {
  I1: [DENSITIES.I1, 'u/2', 'u + 1'],
  I2: [
    DENSITIES.I2,
    `(${DENSITIES.I2})/2`,
    '(u + 1)^2 + mu*ux^2',
    'u^2',
    'u^2/2',
    'u^2 + ux^2',
    'u^2 + uxx^2',
    'u^2 + ux^2 + uxx^2',
  ],
  I3: [
    'u^3 + 3*u^2',
    'u^4 - mu*ux^2',
    'u^4 - 6*mu/eps*ux^2',
    'u^(p+2)',
    DENSITIES.I3,
    MONIC,
    WITHOUT_SQUARE,
    ...multiples(DENSITIES.I3, ['2', '(p+1)', '(p+1)*(p+2)', '1/eps', '-1']),
    ...multiples(WITHOUT_SQUARE, ['eps/((p+1)*(p+2))', '2*eps/((p+1)*(p+2))', '-eps/((p+1)*(p+2))', 'eps', '1/(p+2)']),
    '(u + 1)^3',
    'u^4',
    'u^3',
  ],
};

/** Later values may have drifted this far from the integral that they are. */
const DRIFT = 0.05;

export interface DefinedColumn {
  readonly entries: readonly Posed<InvariantEntry>[];
  /** The integrand that fits the numbers; failing that, the stated or the family's own. */
  readonly integrand: string;
  /** Whether any integrand fits. */
  readonly fits: boolean;
  /** Whether it is the one that the table states or, if it states none, the family's own. */
  readonly asStated: boolean;
}

export function isInitial({ settings }: Entry): boolean {
  return settings.t === 0;
}

/** How far the entry lies outside what sums of the initial data can give, relative to their size. */
export function excess({ problem, range }: Posed, integrand: string): number {
  const integral = integralOf(problem, integrand);
  return gap(range, integral.range) / integral.size;
}

function define(entries: readonly Posed<InvariantEntry>[]): DefinedColumn {
  const [{ quantity, settings, problem }] = entries;
  const stated = settings.integrand ?? densitiesOf(problem.model.equation)[quantity];
  const integrand = fittingIntegrand(entries, stated);
  return {
    entries,
    integrand: integrand ?? stated,
    fits: integrand !== undefined,
    asStated: (integrand ?? stated) === stated,
  };
}

function fittingIntegrand(entries: readonly Posed<InvariantEntry>[], stated: string): string | undefined {
  const [{ quantity, settings }] = entries;
  const initial = entries.filter(isInitial);
  const fitting =
    (chosen: readonly Posed[], tolerance = 0) =>
    (form: string) =>
      2 * chosen.filter((entry) => excess(entry, form) <= tolerance).length > chosen.length;
  const [fitsFirst, fitsMost] = [fitting(initial), fitting(entries)];
  // Later values that only just fit, where the first only just does not, belong to a form that we do not know.
  const fitsLater = (form: string): boolean => fitsMost(form) && !initial.some((entry) => isNearMiss(entry, form));
  if (fitsFirst(stated) || fitsLater(stated)) return stated;
  // Without a first row, a drifted value of the integral that the table defines is likelier than another integral.
  if (initial.length === 0 && settings.integrand !== undefined && fitting(entries, DRIFT)(stated)) return stated;

  const models = [...new Set(entries.map(({ problem }) => problem.model))];
  const isKept = (form: string): boolean => models.every(({ equation }) => isConserved(equation, form));
  // Authors do not agree on which is the second invariant and which the third.
  const names = quantity === 'I1' ? [quantity] : ([quantity, quantity === 'I2' ? 'I3' : 'I2'] as const);
  const hamiltonian = densitiesOf(models[0].equation).I3;
  const lists = names.map((name) => USUAL[name].map((form) => form.replace(DENSITIES.I3, hamiltonian)));
  const kept = lists.map((forms) => forms.filter(isKept));
  const all = [...kept, lists[0]];
  // A single wave keeps every integral, invariant or not.
  const steady = models.every(({ motion }) => motion === 'exact') && entries.length > 1 ? all : kept;
  const stages: [(readonly string[])[], (form: string) => boolean][] = [
    [all, (form) => fitsFirst(form) && fitsMost(form)],
    [steady, fitsLater],
    [all, fitsFirst],
    [initial.length > 0 ? [] : [[stated, ...kept[0]]], (form) => entries.some((entry) => excess(entry, form) <= DRIFT)],
  ];
  for (const [tiers, fits] of stages) {
    const candidates = tiers.find((forms) => forms.some(fits))?.filter(fits);
    if (candidates) return nearest(entries, candidates);
  }
  return undefined;
}

/** Whether the entry lies outside the range of the sums, but by less than they differ among themselves. */
export function isNearMiss(entry: Posed, integrand: string): boolean {
  const { range } = integralOf(entry.problem, integrand);
  const miss = gap(entry.range, range);
  return miss > 0 && miss < range.high - range.low;
}

/** Of forms that are equal for this equation, the first. */
function nearest(entries: readonly Posed[], integrands: readonly string[]): string {
  const distances = integrands.map((form) =>
    entries.reduce((least, { problem, value }) => {
      return Math.min(least, Math.abs(value - integralOf(problem, form).value));
    }, Number.POSITIVE_INFINITY),
  );
  const least = Math.min(...distances);
  return integrands[distances.findIndex((distance) => distance <= least + 1e-10 * Math.abs(entries[0].value))];
}

const known = new WeakMap<readonly Entry[], DefinedColumn[]>();

/** The invariants of a table whose problem is known, by column and by the work that they come from. */
export function definedColumns(entries: readonly Entry[]): DefinedColumn[] {
  const columns =
    known.get(entries) ??
    groupBy(entries.filter(isInvariant).filter(isPosed), ({ id, quantity, settings }) => [
      id,
      quantity,
      settings.source,
      settings.integrand,
    ]).map(define);
  known.set(entries, columns);
  return columns;
}

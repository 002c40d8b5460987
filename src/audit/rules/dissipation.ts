/** With nu > 0, dI2/dt = −2 nu ∫ u_x². So I2 falls, and at first at the rate that the initial data give. */
import { DENSITIES, DISSIPATION } from '../../equations/family.js';
import { definedColumns } from './definitions.js';
import type { Entry, Posed } from './entries.js';
import { integralOf } from './integrals.js';
import { difference, gap } from './interval.js';
import { isClosed, withFirsts } from './invariants.js';
import { type Fault, figure, nameOf, type Rule, shown } from './rule.js';

/** While I2 has lost less than this share, the first rate gives the loss within `FACTOR`. */
const EARLY = 0.1;
const FACTOR = 2;
/** A scheme may itself change I2 by this share. */
const DRIFT = 1e-3;

function faultOf(entry: Posed, first: Entry): Fault[] {
  const { problem, settings } = entry;
  const { value } = integralOf(problem, DENSITIES.I2);
  const expected = (integralOf(problem, DISSIPATION).value * (settings.t as number) * first.value) / value;
  const isEarly = expected < EARLY * first.value;
  const allowed = {
    low: Math.min(expected, EARLY * first.value) / (isEarly ? FACTOR : FACTOR ** 2),
    high: isEarly ? FACTOR * expected : first.value,
  };
  const size = gap(difference(first.range, entry.range), allowed) / first.value;
  if (!(size > DRIFT)) return [];
  const text =
    `${nameOf(entry)} goes from ${shown(first)} to ${shown(entry)}, but with nu = ${problem.model.equation.nu} it decays: ` +
    `at first by ${figure(expected / (settings.t as number))} in unit time.`;
  return [{ severity: 'note', entries: [entry], size, text }];
}

export const dissipation: Rule = {
  id: 'dissipation',
  statement: 'I2 decays as the term in nu demands',
  apply({ entries }) {
    const pairs = definedColumns(entries)
      .filter(({ integrand }) => integrand.includes(DENSITIES.I2))
      .flatMap((column) => [...withFirsts(column.entries)] as [Posed, Entry][])
      .filter(([{ problem, settings }]) => problem.model.equation.nu > 0 && isClosed(problem) && settings.t);
    if (pairs.length === 0) return 'the table has no I2 from t = 0 on, of a closed problem with nu > 0';
    return { checked: pairs.map(([entry]) => entry), faults: pairs.flatMap(([entry, first]) => faultOf(entry, first)) };
  },
};

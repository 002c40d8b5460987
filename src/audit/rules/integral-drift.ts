/** By the Cauchy–Schwarz inequality, ∫ f(u) differs from that of the exact solution v by at most ‖f′(v)‖·L2. */
import type { Profile } from '../../equations/model.js';
import { compile } from '../../numerics/formula/compile.js';
import { differentiate } from '../../numerics/formula/differentiate.js';
import { dependsOn, type Expression } from '../../numerics/formula/expression.js';
import { densityOf } from '../../simulation/measure/quantities.js';
import { type DefinedColumn, definedColumns, excess, isInitial } from './definitions.js';
import { type Entry, type Posed, pairsOf } from './entries.js';
import { type Integral, integralOf, nodalSum, singlePrecision } from './integrals.js';
import { around, gap } from './interval.js';
import { gridOf, normReadings } from './norm-readings.js';
import { type Fault, figure, nameOf, onStatedGrid, type Rule, shown } from './rule.js';

/** The column's density, if it holds no derivative and its value at t = 0 shows that it is the one that was summed. */
function plainDensity({ entries, integrand }: DefinedColumn): Expression | undefined {
  const initial = entries.filter(isInitial);
  if (initial.length === 0 || initial.some((entry) => excess(entry, integrand) > 0)) return undefined;
  const density = densityOf(entries[0].problem.model.equation, 'I1', integrand);
  return dependsOn(density, 'ux') || dependsOn(density, 'uxx') ? undefined : density;
}

/** The most that errors of this norm move the integral, in the most lenient reading of the norm. */
function allowed({ problem, settings }: Posed, l2: Entry, density: Expression): number {
  const factors = normReadings(l2).map((reading) => reading.factors(gridOf(l2), l2)?.[0] ?? 0);
  const norm = Math.max(...factors) * l2.range.high;
  const largestError = norm / Math.sqrt(problem.h / 2);
  const slope = compile(differentiate(density, 'u'), ['u']);
  const steepest: Profile = (x, t) => {
    const exact = problem.model.profile(x, t);
    return Math.max(...[-largestError, 0, largestError].map((error) => slope(exact + error) ** 2));
  };
  const { sum, ends } = nodalSum(problem, steepest, settings.t as number);
  return Math.sqrt(sum + ends) * norm;
}

/** What sums of the exact wave can give. A table that says how it sums takes the nodes of its L2, not cell means. */
function sumsOf(
  { problem, settings }: Posed,
  integrand: string,
  density: Expression,
  t: number,
): Omit<Integral, 'size'> {
  if (settings.sum === undefined || settings.sum === 'unweighted') return integralOf(problem, integrand, t);
  const of = compile(density, ['u']);
  const { sum, size, ends } = nodalSum(problem, (x) => of(problem.model.profile(x, t)), t);
  return { value: sum, range: around(sum, ends + singlePrecision(problem) * size) };
}

function faultOf(entry: Posed, l2: Entry, integrand: string, density: Expression): Fault[] {
  const [now, first] = [entry.settings.t as number, 0].map((t) => sumsOf(entry, integrand, density, t));
  // On a periodic or a longer interval the integral keeps its first value.
  const least = Math.min(gap(entry.range, now.range), gap(entry.range, first.range));
  const most = least > 0 ? allowed(entry, l2, density) : 0;
  if (!(least > most)) return [];
  const { severity, caveat } = onStatedGrid(entry);
  const text =
    `${nameOf(entry)} = ${shown(entry)} is at least ${figure(least, 2)} from ∫ ${integrand} of the exact solution, ` +
    `${figure(now.value, 7)}, but ${nameOf(l2)} = ${shown(l2)} allows ${figure(most, 2)} at most.${caveat}`;
  return [{ severity, entries: [entry, l2], size: least / most, text }];
}

export const integralDrift: Rule = {
  id: 'integral-drift',
  statement: 'integrals of powers of u drift no further than L2 allows',
  apply({ entries }) {
    const norms = new Map(['I2', 'I3'].flatMap((name) => pairsOf(entries, name, 'L2')));
    const usable = definedColumns(entries).flatMap((column) => {
      const density = plainDensity(column);
      return column.entries.flatMap((entry) => {
        const l2 = norms.get(entry);
        const isFromWave = entry.problem.model.motion === 'exact' && l2?.settings.reference === undefined;
        return density && l2 && l2.value > 0 && entry.settings.t && isFromWave ? [{ entry, l2, column, density }] : [];
      });
    });
    if (usable.length === 0) return 'the table has no integral of powers of u from t = 0 on, with L2 from a known wave';
    return {
      checked: usable.flatMap(({ entry, l2 }) => [entry, l2]),
      faults: usable.flatMap(({ entry, l2, column, density }) => faultOf(entry, l2, column.integrand, density)),
    };
  },
};

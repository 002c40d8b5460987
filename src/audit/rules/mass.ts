/** By the Cauchy–Schwarz inequality, I1 differs from the mass of the exact solution by at most √length·L2. */
import { groupBy } from '../../support/collections.js';
import { definedColumns, isInitial } from './definitions.js';
import { type Entry, isPosed, type Posed, pairsOf, parametersOf, whyUnposed } from './entries.js';
import { integralOf, nodalSum, singlePrecision } from './integrals.js';
import { around, difference, gap, type Interval, times, widened } from './interval.js';
import { breach, gridOf, type NormReading, normReadings } from './norm-readings.js';
import { normPairs } from './norms.js';
import { lengthOf } from './problem.js';
import { type Fault, figure, nameOf, onStatedGrid, type Rule, shown } from './rule.js';

interface Balance {
  readonly mass: Posed;
  readonly l2: Entry;
  /** The mass of the exact solution. */
  readonly exact: number;
  /** The least that I1 can be from it, over the usual sums and the printed digits. */
  readonly least: number;
}

/** I1 less the exact mass. The end nodes may count in full or not at all, and may have been held at their first values. */
function surplusOf({ problem, range, settings }: Posed): { exact: number; surplus: Interval } {
  const { model, domain, h, reference = model.profile } = problem;
  const { sum, size, ends } = nodalSum(problem, reference, settings.t as number);
  const held = h * (Math.abs(model.profile(domain[0], 0)) + Math.abs(model.profile(domain[1], 0)));
  const frozen = settings.sum === undefined ? held : 0;
  return { exact: sum, surplus: difference(range, around(sum, ends + frozen + singlePrecision(problem) * size)) };
}

/**
 * The printed drift may be that of the exact mass in the interval. It may also be none, as on a periodic or a longer
 * interval. A column that is off by the same amount from t = 0 on has no drift; another rule reports its first value.
 */
function balanceOf([mass, l2]: [Posed, Entry], first: Posed | undefined): Balance {
  const { exact, surplus } = surplusOf(mass);
  const { range, size } = integralOf(mass.problem, 'u');
  // Without a first row, a sum that is off by one node in N from the start cannot be told from a drift.
  const share = mass.problem.h / lengthOf(mass.problem);
  const starts = first
    ? [widened(first.range, singlePrecision(mass.problem) * size)]
    : [1, 1 - share, 1 + share].map((factor) => times(range, factor));
  const offsets = [around(0, 0), ...(first ? [surplusOf(first).surplus] : [])];
  return {
    mass,
    l2,
    exact,
    least: Math.min(...starts.map((start) => gap(mass.range, start)), ...offsets.map((offset) => gap(surplus, offset))),
  };
}

function allowed({ l2 }: Balance, reading: NormReading): number {
  const grid = gridOf(l2);
  const [factor] = reading.factors(grid, l2) ?? [0];
  return Math.sqrt((grid.nodes as number) * (grid.h as number)) * factor * l2.range.high;
}

function faultsOf(balances: readonly Balance[], entries: readonly Entry[]): Fault[] {
  const [stated, ...others] = normReadings(balances[0].l2);
  const broken = (reading: NormReading): Balance[] => balances.filter((one) => one.least > allowed(one, reading));
  const faulty = broken(stated);
  if (faulty.length === 0) return [];
  const own = new Set(balances.map(({ l2 }) => l2));
  const pairs = normPairs(entries).filter(([l2]) => own.has(l2));
  const rescue = others.find(
    (reading) => broken(reading).length === 0 && pairs.every((pair) => breach(reading, pair) <= 1),
  );
  return faulty.map((balance) => {
    const { mass, l2, exact, least } = balance;
    const { severity, caveat } = onStatedGrid(mass);
    return {
      severity: rescue ? 'note' : severity,
      entries: [mass, l2],
      size: least / allowed(balance, stated),
      text:
        `${nameOf(mass)} = ${shown(mass)} is at least ${figure(least, 2)} from the mass of the exact solution, ` +
        `${figure(exact, 7)}, but ${nameOf(l2)} = ${shown(l2)} allows ${figure(allowed(balance, stated), 2)} at most.` +
        (rescue ? ` The numbers are possible if L2 is ${rescue.words}.` : caveat),
    };
  });
}

export const massDrift: Rule = {
  id: 'mass-drift',
  statement: 'I1 drifts no further than L2 allows',
  apply({ entries }) {
    const pairs = pairsOf(entries, 'I1', 'L2').filter(([mass, l2]) => mass.settings.t && l2.value > 0);
    if (pairs.length === 0) return 'the table has no I1 with its L2 after t = 0';
    if (!pairs.some(([mass]) => isPosed(mass))) return whyUnposed(pairs.flat());
    const masses = new Set<Entry>(
      definedColumns(entries).flatMap((column) => (column.integrand === 'u' ? column.entries : [])),
    );
    const usable = pairs.flatMap(([mass, l2]): [Posed, Entry][] =>
      masses.has(mass) && isPosed(l2) && l2.problem.reference ? [[{ ...mass, problem: l2.problem }, l2]] : [],
    );
    if (usable.length === 0) return 'I1 is not ∫ u, or there is no exact solution';
    const runOf = (entry: Entry): string => JSON.stringify([entry.id, entry.method, parametersOf(entry, 't')]);
    const firsts = new Map(entries.filter(isInitial).map((entry) => [runOf(entry), entry]));
    const balances = usable.map((pair) => {
      const first = firsts.get(runOf(pair[0]));
      return balanceOf(pair, first && { ...first, problem: pair[0].problem });
    });
    return {
      checked: usable.flat(),
      faults: groupBy(balances, ({ l2 }) => [l2.id, l2.method]).flatMap((column) => faultsOf(column, entries)),
    };
  },
};

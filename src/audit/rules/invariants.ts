/** The rules on columns of invariants: what they are, where they start, and where they go. */
import { groupBy } from '../../support/collections.js';
import { isConserved } from './conserved.js';
import { type DefinedColumn, definedColumns, excess, isInitial, isNearMiss } from './definitions.js';
import { type Entry, isInvariant, isPosed, type Posed, parametersOf, whyUnposed } from './entries.js';
import { integralOf } from './integrals.js';
import { gap, times } from './interval.js';
import { lengthOf, NO_PROBLEM, type Problem } from './problem.js';
import { columnName, type Fault, figure, nameOf, onStatedGrid, type Rule, shown } from './rule.js';

const NONE = 'the table has no invariants';
/** Constants typed to four digits move an integral by this share, so a smaller excess gets a note. */
const TRIFLE = 1e-4;
/** A later value is far from the first when it has moved by this share. */
const FAR = 0.01;

function readingOf(columns: readonly DefinedColumn[]): string {
  const recognised = columns.filter(({ asStated }) => !asStated);
  return [...new Set(recognised.map(({ entries, integrand }) => `${nameOf(entries[0])} is ∫ ${integrand}`))].join('; ');
}

/** A sum with another weight than h, if that is what the entry is. */
function otherWeight({ problem, range, settings }: Posed, integrand: string): string | undefined {
  const nodes = settings.points ?? settings.cells ?? Math.round(lengthOf(problem) / problem.h);
  const miscounted = 'as when N counts the nodes in one place and the cells in another';
  const weights: [number, string][] = [
    [1 / problem.h, 'It is the sum without the factor h.'],
    [1 - 1 / nodes, `It is 1 − 1/${nodes} times that, ${miscounted}.`],
    [1 + 1 / nodes, `It is 1 + 1/${nodes} times that, ${miscounted}.`],
  ];
  return weights.find(([factor]) => gap(range, times(integralOf(problem, integrand).range, factor)) === 0)?.[1];
}

/** A third invariant has too many forms for us to know them all. */
function isUnknown({ fits, entries: [{ quantity, settings }] }: DefinedColumn): boolean {
  return !fits && quantity === 'I3' && settings.integrand === undefined;
}

function initialFault(entry: Posed, column: DefinedColumn): Fault[] {
  const { integrand } = column;
  const size = excess(entry, integrand);
  if (!(size > 0)) return [];
  const { value } = integralOf(entry.problem, integrand);
  const isNear = size < TRIFLE || isNearMiss(entry, integrand);
  const weight = isNear ? undefined : otherWeight(entry, integrand);
  const unknown = isUnknown(column);
  const { severity, caveat } = onStatedGrid(entry);
  const cause = unknown
    ? 'No usual form of this invariant fits either.'
    : 'No usual sum on the grid gives the printed value.';
  return [
    {
      severity: weight || unknown || isNear ? 'note' : severity,
      entries: [entry],
      kind: weight,
      size,
      text:
        `${nameOf(entry)} is printed as ${shown(entry)}, but ∫ ${integrand} of the initial data is ` +
        `${figure(value, 7)} on [${entry.problem.domain.join(', ')}]. ${weight ?? cause + caveat}`,
    },
  ];
}

export const initialInvariants: Rule = {
  id: 'initial-invariants',
  statement: 'the invariants at t = 0 are the integrals of the initial data',
  apply({ entries }) {
    const invariants = entries.filter(isInvariant);
    if (invariants.length === 0) return NONE;
    const initial = invariants.filter(isInitial);
    if (initial.length === 0) return 'the table has no invariants at t = 0';
    if (!initial.some(isPosed)) return whyUnposed(initial);
    const columns = definedColumns(entries);
    return {
      checked: initial.filter(isPosed),
      faults: columns.flatMap((column) =>
        column.entries.filter(isInitial).flatMap((entry) => initialFault(entry, column)),
      ),
      reading: readingOf(columns),
    };
  },
};

/** Whether nothing flows in or out, apart from the tails of a wave. */
export function isClosed({ model: { source, ends, boundary } }: Problem): boolean {
  return source === undefined && Math.abs(boundary.left - boundary.right) <= (ends === 'exact' ? TRIFLE : 0);
}

function driftFault(entry: Entry, size: number, from: string): Fault[] {
  if (!(size > FAR)) return [];
  const text = `${nameOf(entry)} is ${shown(entry)}, ${size < 1 ? `at least ${Math.floor(1000 * size) / 10} %` : 'far'} from ${from}.`;
  return [{ severity: 'note', entries: [entry], size, text }];
}

function driftFromData(entry: Posed, { integrand }: DefinedColumn): Fault[] {
  const { problem, range, settings } = entry;
  const { value, size } = integralOf(problem, integrand);
  const drift = excess(entry, integrand);
  if (drift <= FAR || otherWeight(entry, integrand)) return [];
  // A wave that leaves the domain takes its share of the integral with it.
  const leaves = problem.model.motion !== 'none' && settings.t !== undefined;
  const left = leaves ? gap(range, integralOf(problem, integrand, settings.t).range) / size : drift;
  return driftFault(entry, Math.min(drift, left), `${figure(value, 7)}, the integral of the initial data`);
}

/** Later entries, each with the one at t = 0 of its column and run. */
export function withFirsts(entries: readonly Entry[]): Map<Entry, Entry> {
  const series = groupBy(entries, (entry) => [entry.id, entry.method, parametersOf(entry, 't')]);
  return new Map(
    series.flatMap((run) => {
      const first = run.find(isInitial);
      return first ? run.filter((entry) => !isInitial(entry)).map((entry) => [entry, first] as const) : [];
    }),
  );
}

/** Whether I1 rises along a straight line, as it does behind a bore and as no error of a scheme would make it. */
function showsInflow(firsts: ReadonlyMap<Entry, Entry>): boolean {
  const masses = [...firsts].filter(([{ quantity }]) => quantity === 'I1');
  const rates = masses.map(([{ value, settings }, first]) => (value - first.value) / (settings.t ?? Number.NaN));
  const grows = masses.some(([{ value }, first]) => value > 1.2 * first.value);
  return grows && rates.length > 1 && rates.every((rate) => Math.abs(rate / rates[0] - 1) < 0.05);
}

export const invariantDrift: Rule = {
  id: 'invariant-drift',
  statement: `later invariants stay within ${100 * FAR} % of their initial values`,
  apply({ entries }) {
    const invariants = entries.filter(isInvariant);
    if (invariants.length === 0) return NONE;
    const firsts = withFirsts(invariants);
    const fromFirst = (entry: Entry, first: Entry): Fault[] =>
      driftFault(entry, gap(entry.range, first.range) / Math.abs(first.value), `${shown(first)}, its value at t = 0`);
    // Without a case, nothing tells how large a value near zero should count as.
    const isOpen = showsInflow(firsts);
    const unposed = [...firsts].filter(
      ([{ problem }, first]) => problem === NO_PROBLEM.unnamed && first.printed.digits > 2 && !isOpen,
    );
    const posed = definedColumns(entries).flatMap((column) =>
      column.entries
        .filter((entry) => !isInitial(entry) && isClosed(entry.problem))
        .filter(({ problem }) => isConserved(problem.model.equation, column.integrand))
        .map((entry) => ({ entry, column, first: firsts.get(entry) })),
    );
    const checked = [...unposed.map(([entry]) => entry), ...posed.map(({ entry }) => entry)];
    if (checked.length === 0) {
      if (!invariants.some(isPosed))
        return isOpen ? 'I1 grows at a steady rate, as behind a bore' : whyUnposed(invariants);
      return 'the table has no later values of an integral that its problem keeps';
    }
    const faults = posed.flatMap(({ entry, column, first }) => {
      if (isUnknown(column) && !first) return [];
      const far = driftFromData(entry, column);
      // A column that starts at another value has been reported for that.
      const startsElsewhere = first && excess(first as Posed, column.integrand) > 0;
      return far.length > 0 && startsElsewhere ? fromFirst(entry, first) : far;
    });
    const unknown = definedColumns(entries).filter((column) => isUnknown(column) && !column.entries.some(isInitial));
    for (const { entries: cells } of unknown.filter((column) => posed.some((one) => one.column === column))) {
      const text = `${columnName(cells[0])} is far from every usual form of this invariant for the initial data.`;
      faults.push({ severity: 'note', entries: cells, kind: text, text, wholeColumn: true });
    }
    return { checked, faults: [...unposed.flatMap(([entry, first]) => fromFirst(entry, first)), ...faults] };
  },
};

function notKept(columns: readonly DefinedColumn[]): Fault[] {
  // The rule "dissipation" judges an I2 that only nu changes.
  const judged = ({ model: { equation } }: Problem, quantity: string): Problem['model']['equation'] =>
    quantity === 'I2' && equation.nu !== 0 ? { ...equation, nu: 0 } : equation;
  const lost = columns.flatMap(({ entries, integrand, asStated }) =>
    groupBy(entries, ({ problem }) => problem.model.equation)
      .filter(([{ problem, quantity }]) => !isConserved(judged(problem, quantity), integrand))
      .map((cells) => ({
        cells,
        words: `${columnName(cells[0])} ${asStated ? 'stands for' : 'has the values of'} ∫ ${integrand}`,
        integrand,
      })),
  );
  if (lost.length === 0) return [];
  const clauses = groupBy(lost, ({ integrand }) => integrand).map(([{ words }]) => words);
  const text = `${clauses.join(' and ')}, which this equation does not keep.`;
  return [{ severity: 'note', entries: lost.flatMap(({ cells }) => cells), kind: 'not kept', text, wholeColumn: true }];
}

function notAsDefined({ entries, integrand, asStated }: DefinedColumn): Fault[] {
  const [{ settings, quantity }] = entries;
  const stated = settings.integrand ?? (quantity === 'I1' ? 'u' : undefined);
  if (asStated || stated === undefined) return [];

  const text = `${columnName(entries[0])} has the values of ∫ ${integrand}, not of ∫ ${stated}.`;
  return [{ severity: 'note', entries, kind: text, text, wholeColumn: true }];
}

export const invariantDefinitions: Rule = {
  id: 'invariant-definitions',
  statement: 'the equation keeps the integrals that are given as invariants',
  apply({ entries }) {
    const invariants = entries.filter(isInvariant);
    if (invariants.length === 0) return NONE;
    if (!invariants.some(isPosed)) return whyUnposed(invariants);
    const columns = definedColumns(entries).filter(
      ({ fits, entries: [{ settings }] }) => fits || settings.integrand !== undefined,
    );
    if (columns.length === 0) return 'the table does not define its invariants, and no usual form fits them';
    const checked = columns.flatMap((column) => column.entries);
    return { checked, faults: [...notKept(columns), ...columns.flatMap(notAsDefined)], reading: readingOf(columns) };
  },
};
